import { SqlError } from '../base/errors/sql-error';
import { sqlTypeName } from '../base/types/type-names';
import { constantExpression } from './constants';
import { Cursor } from './cursor';
import { END, QUOTED_NAME } from './lexer';
import type { ObjectNameSyntax } from './syntax/clauses';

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
  const name = cursor.parenthesized(constantExpression);
  if (!name) return [''];
  try {
    if (name.type.kind !== 'string')
      throw new SqlError('NOT_A_CONSTANT_STRING.WRONG_TYPE', { type: sqlTypeName(name.type) });
    if (name.value === null) throw new SqlError('NOT_A_CONSTANT_STRING.NULL', {});
    const inner = new Cursor(name.value as string, cursor.settings);
    const parts = dottedName(inner);
    if (inner.peek() !== END) throw inner.unexpected();
    return parts;
  } catch (error) {
    if (error instanceof SqlError) error.span = cursor.spanFrom(start);
    throw error;
  }
}
