import { isUtf8 } from 'node:buffer';
import { SqlError } from '../base/errors/sql-error';
import { castOptions } from '../base/types/casts/cast-options';
import { valueCaster } from '../base/types/casts/cast-value';
import { isDatetime } from '../base/types/type-traits';
import type { Expression } from './expression';

/** Turns casts of a literal into a literal. One that fails stays a cast, since perhaps no row will reach it. */
export function foldCasts(expression: Expression): Expression {
  if (expression.kind !== 'cast') return expression;
  const input = foldCasts(expression.input);
  if (input.kind !== 'literal') return expression;
  const { type, text, span, mode, settings } = expression;
  // Not folded: whether invalid bytes may become U+FFFD depends on how the query uses them.
  if (type.kind === 'string' && input.value instanceof Uint8Array && !isUtf8(input.value)) return expression;
  try {
    const value = valueCaster(input.type, type, castOptions(mode, settings))(input.value);
    // A word such as `today` is read later, when the statement's time is known.
    if (value === null && input.value !== null && isDatetime(type)) return expression;
    return { kind: 'literal', value, type, text, span };
  } catch (error) {
    if (error instanceof SqlError) return expression;
    throw error;
  }
}
