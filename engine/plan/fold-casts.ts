import { SqlError } from '../errors/sql-error';
import { sessionTimeZone } from '../settings/definitions/datetime';
import { valueCaster } from '../types/casts/cast-value';
import { isDatetime } from '../types/type-traits';
import type { Expression } from './expression';

/** Turns casts of a literal into a literal. One that fails stays a cast, since perhaps no row will reach it. */
export function foldCasts(expression: Expression): Expression {
  if (expression.kind !== 'cast') return expression;
  const input = foldCasts(expression.input);
  if (input.kind !== 'literal') return expression;
  const { type, text, span, mode, settings } = expression;
  try {
    const value = valueCaster(input.type, type, { mode, timeZone: settings.get(sessionTimeZone) })(input.value);
    // A word such as `today` is read later, when the statement's time is known.
    if (value === null && input.value !== null && isDatetime(type)) return expression;
    return { kind: 'literal', value, type, text, span };
  } catch (error) {
    if (error instanceof SqlError) return expression;
    throw error;
  }
}
