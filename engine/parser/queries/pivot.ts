import type { Cursor } from '../cursor';
import { selectItem } from '../expressions/primary';
import { atTableAlias } from '../lookahead';
import { dottedName, identifier } from '../names';
import type { NameSyntax } from '../syntax/expression';
import type { RelationSyntax, UnpivotSyntax } from '../syntax/query';
import { expression } from '../expressions/operators';

/** A PIVOT or UNPIVOT clause. */
export function pivot(cursor: Cursor, input: RelationSyntax): RelationSyntax {
  if (cursor.peek() === 'UNPIVOT') return unpivot(cursor, input);
  const { start } = cursor;
  cursor.expect('PIVOT', '(');
  const aggregates = cursor.list(() => ({ expression: expression(cursor), aliases: aggregateAlias(cursor) }));
  cursor.expect('FOR');
  const columns = oneOrList(cursor, column);
  cursor.expect('IN');
  const values = cursor.parenthesizedList(selectItem);
  cursor.expect(')');
  return { kind: 'pivot', input, aggregates, columns, values, span: cursor.spanFrom(start) };
}

function unpivot(cursor: Cursor, input: RelationSyntax): RelationSyntax {
  const { start } = cursor;
  cursor.expect('UNPIVOT');
  const includeNulls = cursor.accept('INCLUDE', 'NULLS');
  if (!includeNulls) cursor.accept('EXCLUDE', 'NULLS');
  cursor.expect('(');
  const hasSets = cursor.peek() === '(';
  const valueNames = oneOrList(cursor, identifier);
  cursor.expect('FOR');
  const labelName = identifier(cursor);
  cursor.expect('IN');
  const groups = cursor.parenthesizedList(() => ({
    columns: hasSets ? cursor.parenthesizedList(column) : [column(cursor)],
    label: cursor.accept('AS') || cursor.atName() ? identifier(cursor) : undefined,
  }));
  cursor.expect(')');

  const span = cursor.spanFrom(start);
  const result: UnpivotSyntax = { kind: 'unpivot', input, includeNulls, valueNames, labelName, groups, span };
  if (!cursor.accept('AS') && !atTableAlias(cursor)) return result;
  return { kind: 'aliased', input: result, alias: identifier(cursor), span: cursor.spanFrom(start) };
}

function aggregateAlias(cursor: Cursor): string[] {
  return cursor.accept('AS') || (cursor.atName() && cursor.peek() !== 'FOR') ? [identifier(cursor)] : [];
}

function oneOrList<T>(cursor: Cursor, item: (cursor: Cursor) => T): T[] {
  return cursor.peek() === '(' ? cursor.parenthesizedList(item) : [item(cursor)];
}

function column(cursor: Cursor): NameSyntax {
  const { start } = cursor;
  return { kind: 'name', parts: dottedName(cursor), span: cursor.spanFrom(start) };
}
