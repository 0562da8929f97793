import { SqlError } from '../../base/errors/sql-error';
import { findRelation, isTemporary, wrongKind } from '../../catalog/lookup';
import type { DropTableSyntax } from '../../parser/syntax/table';
import type { DropViewSyntax } from '../../parser/syntax/view';
import type { RoutedStatement } from '../../spark/statement';
import { ownedFolders } from '../../tables/files/locations';
import { keptByDrop } from '../../tables/files/shared-folders';
import { dropTemporaryView } from './views';

/** DROP TABLE and DROP VIEW. Either drops a temporary view. */
export async function dropRelation(
  syntax: DropTableSyntax | DropViewSyntax,
  statement: RoutedStatement,
): Promise<void> {
  const relation = await findRelation(syntax.name, 'drop', statement);
  if (!relation) {
    if (syntax.ifExists) return;
    throw new SqlError('TABLE_OR_VIEW_NOT_FOUND', { name: syntax.name.parts }, syntax.name.span);
  }
  if (isTemporary(relation)) return dropTemporaryView(relation, statement);
  const dropsView = syntax.kind === 'dropView';
  if (dropsView !== (relation.kind === 'view')) throw wrongKind(relation, dropsView ? 'DROP VIEW' : 'DROP TABLE');
  const { access, warehouse, cache } = statement;
  const dropFolders = ownedFolders(relation);
  try {
    await warehouse.commit({
      catalog: [{ kind: 'dropTable', name: relation }],
      dropFolders,
      keepPaths: await keptByDrop(dropFolders, { table: relation }, statement),
      expectTables: [relation],
    });
  } catch (error) {
    // IF EXISTS also covers a table that another statement dropped a moment ago.
    if (!syntax.ifExists || (await access.findTable(relation, 'drop'))) throw error;
  }
  await cache.forget([relation]);
}
