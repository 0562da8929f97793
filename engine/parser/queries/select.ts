import type { Cursor } from '../cursor';
import { setQuantifier } from '../expressions/calls';
import { expression } from '../expressions/operators';
import { primary, selectItem } from '../expressions/primary';
import { windowClause } from '../expressions/windows';
import { identifier } from '../names';
import type { RelationSyntax, SelectSyntax } from '../syntax/query';
import { groupByClause } from './grouping';
import { fromClause, withLateralViews } from './relations';
import { atTransform, transformClause } from './transform';

export const atSelect = (cursor: Cursor): boolean => ['SELECT', 'MAP', 'REDUCE'].includes(cursor.peek());

/** `leadingFrom` is the relation of a FROM that came before SELECT. */
export function select(cursor: Cursor, leadingFrom?: RelationSyntax): SelectSyntax {
  const { start } = cursor;
  const projection = atTransform(cursor) ? transformClause(cursor) : selectClause(cursor);
  const from = leadingFrom ?? (cursor.peek() === 'FROM' ? fromClause(cursor) : undefined);
  return {
    kind: 'select',
    ...projection,
    from: withLateralViews(cursor, from),
    where: cursor.accept('WHERE') ? expression(cursor) : undefined,
    groupBy: cursor.accept('GROUP', 'BY') ? groupByClause(cursor) : undefined,
    having: cursor.accept('HAVING') ? expression(cursor) : undefined,
    windows: windowClause(cursor),
    span: cursor.spanFrom(start),
  };
}

export function selectAllFrom(from: RelationSyntax): SelectSyntax {
  const { span } = from;
  const items = [{ expression: { kind: 'star', qualifier: [], span }, aliases: [] }] as const;
  return { kind: 'select', distinct: false, items, from, windows: [], span };
}

function selectClause(cursor: Cursor): Pick<SelectSyntax, 'distinct' | 'items'> {
  cursor.expect('SELECT');
  while (cursor.accept('/*+')) skipHints(cursor);
  return { distinct: setQuantifier(cursor) === 'DISTINCT', items: cursor.list(selectItem) };
}

/** Hints only steer Spark's execution, so they are checked and dropped. */
function skipHints(cursor: Cursor): void {
  do {
    identifier(cursor);
    if (cursor.peek() === '(') cursor.parenthesizedList(primary);
  } while (cursor.accept(',') || cursor.atName());
  cursor.expect('*/');
}
