import { SqlError } from '../../base/errors/sql-error';
import { orderByOrdinal } from '../../base/settings/definitions/language';
import type { QuerySyntax } from '../../parser/syntax/query';
import type { Column, SortKey } from '../../plan/expression';
import { reference } from '../../plan/expression';
import { findKind } from '../../plan/expression-tree';
import { resolveAll, resolveExpression } from '../expressions/resolve-expression';
import { sortKey } from '../expressions/windows';
import type { Scope } from '../scope';
import { isKeywordAll, ordinalOf } from './group-by';

/** The clauses that follow a query's body. */
export type Ordering = Pick<QuerySyntax, 'orderBy' | 'sortBy' | 'distributeBy' | 'windows'>;

export const NO_ORDERING: Ordering = { orderBy: [], sortBy: [], distributeBy: [], windows: [] };

/** There is one partition here, so SORT BY orders all rows, and DISTRIBUTE BY is only checked. */
export async function resolveSortKeys(ordering: Ordering, output: readonly Column[], scope: Scope): Promise<SortKey[]> {
  await resolveAll(ordering.distributeBy, scope);
  const items = [...ordering.orderBy, ...ordering.sortBy];
  if (
    isKeywordAll(
      items.map((item) => item.expression),
      scope,
    )
  ) {
    return output.map((column) => sortKey(reference(column), items[0]));
  }
  const keys: SortKey[] = [];
  for (const item of items) {
    const position = scope.context.statement.settings.get(orderByOrdinal) ? ordinalOf(item.expression) : undefined;
    if (position !== undefined && !output[position - 1]) {
      throw new SqlError('ORDER_BY_POS_OUT_OF_RANGE', { position, count: output.length }, item.expression.span);
    }
    const expression =
      position === undefined ? await resolveExpression(item.expression, scope) : reference(output[position - 1]);
    const generator = findKind(expression, 'generator');
    if (generator)
      throw new SqlError(
        'UNSUPPORTED_GENERATOR.OUTSIDE_SELECT',
        { call: generator.text, clause: 'ORDER BY' },
        generator.span,
      );
    keys.push(sortKey(expression, item));
  }
  return keys;
}
