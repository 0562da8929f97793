import { SqlError } from '../../base/errors/sql-error';
import type { Cursor } from '../cursor';
import { atOperand } from '../lookahead';
import { identifier } from '../names';
import type { CallSyntax, ExpressionSyntax, NamedArgumentSyntax } from '../syntax/expression';
import { expression } from './operators';
import { sortItem, windowReference } from './windows';

const TAKE_NULL_TREATMENT_INSIDE = new Set(['first', 'last', 'any_value']);

/** DISTINCT or ALL, unless the word is a column's name. */
export function setQuantifier(cursor: Cursor): 'DISTINCT' | 'ALL' | undefined {
  return atOperand(cursor, 1) && cursor.peek(1) !== 'FROM' ? cursor.acceptOneOf('DISTINCT', 'ALL') : undefined;
}

/** The arguments after a function's name, and the clauses that may follow them. */
export function functionCall(cursor: Cursor, name: readonly string[], start: number): CallSyntax {
  cursor.expect('(');
  const distinct = setQuantifier(cursor) === 'DISTINCT';
  const args = callArguments(cursor, name);
  const ignoresNulls = TAKE_NULL_TREATMENT_INSIDE.has(name.join('.').toLowerCase()) && cursor.accept('IGNORE', 'NULLS');
  cursor.expect(')');
  return {
    kind: 'call',
    name,
    ...args,
    ...(distinct && { distinct }),
    ...(ignoresNulls && { ignoreNulls: true }),
    ...callClauses(cursor),
    span: cursor.spanFrom(start),
  };
}

/** What stands between the parentheses of a call. */
export function callArguments(cursor: Cursor, name: readonly string[]): Pick<CallSyntax, 'args' | 'namedArgs'> {
  if (cursor.peek() === ')') return { args: [] };
  const atNamed = (): boolean => cursor.peek(1) === '=>';
  const args = atNamed() ? [] : cursor.sequence(argument, () => cursor.peek(2) !== '=>' && cursor.accept(','));
  if (args.length > 0 && !cursor.accept(',')) return { args };
  const namedArgs = cursor.list((): NamedArgumentSyntax => {
    if (!atNamed())
      throw new SqlError('UNEXPECTED_POSITIONAL_ARGUMENT', { name: name.join('.') }, argument(cursor).span);
    const parameter = identifier(cursor);
    cursor.skip();
    return { name: parameter, value: argument(cursor) };
  });
  return { args, namedArgs };
}

function argument(cursor: Cursor): ExpressionSyntax {
  const { start } = cursor;
  if (cursor.peek() === 'TABLE' && atOperand(cursor, 1)) {
    cursor.skip();
    throw cursor.unsupported('a table as the argument of a function', start);
  }
  return expression(cursor);
}

function callClauses(cursor: Cursor): Partial<CallSyntax> {
  const clauses: { -readonly [Key in keyof CallSyntax]?: CallSyntax[Key] } = {};
  if (cursor.accept('WITHIN', 'GROUP', '(')) {
    cursor.expect('ORDER', 'BY');
    clauses.withinGroup = [sortItem(cursor)];
    cursor.expect(')');
  }
  if (cursor.accept('FILTER', '(', 'WHERE')) {
    clauses.filter = expression(cursor);
    cursor.expect(')');
  }
  if (cursor.accept('IGNORE', 'NULLS')) clauses.ignoreNulls = true;
  else if (cursor.accept('RESPECT', 'NULLS')) clauses.ignoreNulls = false;
  if (cursor.peek() === 'OVER' && !cursor.atBoundary(1) && cursor.peek(1) !== 'FROM') {
    cursor.skip();
    clauses.over = windowReference(cursor);
  }
  return clauses;
}
