import type { Cursor } from '../cursor';
import { expression } from '../expressions/operators';
import { atSubquery } from '../lookahead';
import type { ExpressionSyntax } from '../syntax/expression';
import type { GroupBySyntax, GroupItemSyntax } from '../syntax/query';

/** What follows GROUP BY. */
export function groupByClause(cursor: Cursor): GroupBySyntax {
  const items = cursor.list(
    (): GroupItemSyntax => optionalAnalytics(cursor) ?? { kind: 'set', expressions: [expression(cursor)] },
  );
  if (items.some((item) => item.kind !== 'set')) return { items };

  const keys = items.flatMap((item) => (item.kind === 'set' ? item.expressions : []));
  if (cursor.accept('WITH')) {
    const kind = cursor.expectOneOf('ROLLUP', 'CUBE') === 'ROLLUP' ? 'rollup' : 'cube';
    return { items: [{ kind, sets: keys.map((key) => [key]) }] };
  }
  if (!cursor.accept('GROUPING', 'SETS')) return { items };
  return { items: [{ kind: 'groupingSets', items: cursor.parenthesizedList(plainSet) }], declared: keys };
}

function optionalAnalytics(cursor: Cursor): GroupItemSyntax | undefined {
  const { start } = cursor;
  if (cursor.accept('GROUPING', 'SETS')) {
    const items = cursor.parenthesizedList(() => cursor.nested(optionalAnalytics) ?? plainSet(cursor));
    return { kind: 'groupingSets', items };
  }
  const keyword = cursor.peek(1) === '(' ? cursor.acceptOneOf('ROLLUP', 'CUBE') : undefined;
  if (!keyword) return undefined;
  const sets = cursor.parenthesizedList(groupingSet);
  if (sets.some((set) => set.length === 0)) throw cursor.invalid(`${keyword} cannot hold an empty set`, start);
  return { kind: keyword === 'ROLLUP' ? 'rollup' : 'cube', sets };
}

const plainSet = (cursor: Cursor): GroupItemSyntax => ({ kind: 'set', expressions: groupingSet(cursor) });

function groupingSet(cursor: Cursor): ExpressionSyntax[] {
  if (cursor.accept('(', ')')) return [];
  const isList = cursor.peek() === '(' && cursor.atBoundary(cursor.after(0)) && !atSubquery(cursor);
  return isList ? cursor.parenthesizedList(expression) : [expression(cursor)];
}
