import { SqlError } from '../errors/sql-error';
import { Cursor } from './cursor';
import { expression } from './expressions/operators';
import { END, QUOTED_NAME } from './lexer';
import type { ObjectNameSyntax } from './syntax/clauses';
import type { ExpressionSyntax } from './syntax/expression';

export function identifier(cursor: Cursor): string {
  if (!cursor.atName()) throw cursor.unexpected('a name');
  if (cursor.peek() !== QUOTED_NAME) return cursor.take();
  const text = cursor.take();
  return text.slice(1, -1).replaceAll(text[0] + text[0], text[0]);
}

/** A name in a place where no minus sign can follow, so that `my-table` can get an error of its own. */
export function standaloneIdentifier(cursor: Cursor): string {
  const { start } = cursor;
  const name = identifier(cursor);
  if (!(cursor.peek() === '-' && cursor.atName(1))) return name;
  while (cursor.peek() === '-' && cursor.atName(1)) cursor.skip(2);
  throw new SqlError('INVALID_IDENTIFIER', { name: cursor.textFrom(start) }, cursor.spanFrom(start));
}

export const identifierList = (cursor: Cursor): string[] => cursor.parenthesizedList(standaloneIdentifier);

export function dottedName(cursor: Cursor): string[] {
  const parts = [standaloneIdentifier(cursor)];
  while (cursor.accept('.')) parts.push(standaloneIdentifier(cursor));
  return parts;
}

/** A dotted name, or `IDENTIFIER('…')`. */
export function objectName(cursor: Cursor): ObjectNameSyntax {
  const { start } = cursor;
  const parts = cursor.at('IDENTIFIER', '(') ? identifierClause(cursor) : dottedName(cursor);
  return { parts, span: cursor.spanFrom(start) };
}

export function identifierClause(cursor: Cursor): string[] {
  const { start } = cursor;
  cursor.expect('IDENTIFIER');
  const text = constantString(cursor.parenthesized(expression));
  if (text === undefined) throw new SqlError('NOT_A_CONSTANT_STRING', {}, cursor.spanFrom(start));
  try {
    const inner = new Cursor(text, cursor.settings);
    const parts = dottedName(inner);
    if (inner.peek() !== END) throw inner.unexpected();
    return parts;
  } catch (error) {
    if (error instanceof SqlError) error.span = cursor.spanFrom(start);
    throw error;
  }
}

/** The value of a string literal, or of a concatenation of such. */
export function constantString(syntax: ExpressionSyntax): string | undefined {
  if (syntax.kind === 'literal') return typeof syntax.value === 'string' ? syntax.value : undefined;
  if (syntax.kind !== 'call' || !['||', 'concat'].includes(syntax.name.join('.').toLowerCase())) return undefined;
  const pieces = syntax.args.map(constantString);
  return pieces.includes(undefined) ? undefined : pieces.join('');
}
