import type { Table, ViewDefinition } from '../../../metastore/catalog';
import type { Settings } from '../../base/settings/settings';
import { quoteNameIfNeeded } from '../../base/types/type-names';
import { commentClause } from '../../catalog/fields';
import { requireStored } from '../../catalog/lookup';
import { CATALOG_NAME } from '../../catalog/names';
import type { CatalogStatement } from '../../catalog/statement';
import type { CommandOf } from '../../parser/syntax/statement';
import type { RowsOutcome } from '../../plan/result';
import type { Clause } from '../../tables/create-clauses';
import { block, propertiesClause, shownName, sourceClauses } from '../../tables/create-clauses';
import { providerOf } from '../../tables/providers';
import { unsupportedOperation } from '../../tables/table-errors';
import { textColumn } from '../text-rows';

export async function showCreateTable(
  { name, asSerde }: CommandOf<'showCreateTable'>,
  statement: CatalogStatement,
): Promise<RowsOutcome> {
  const table = await requireStored(name, 'describe', 'SHOW CREATE TABLE', statement);
  const lines = clausesOf(table, asSerde, statement.settings).filter(Boolean);
  return textColumn('createtab_stmt', [`${lines.join('\n')}\n`]);
}

function clausesOf(table: Table, asSerde: boolean, settings: Settings): Clause[] {
  const name = shownName(table);
  if (table.view) return viewClauses(table, name, table.view, settings);
  const own = providerOf(table).showCreate?.(table, asSerde, settings);
  if (own) return own;
  if (asSerde) throw unsupportedOperation(table, 'SHOW CREATE TABLE … AS SERDE, as it is not a Hive table');
  return sourceClauses(table, `${CATALOG_NAME}.${name}`, table.provider, settings);
}

function viewClauses(table: Table, name: string, { text }: ViewDefinition, settings: Settings): Clause[] {
  const columns = table.columns.map((column) => quoteNameIfNeeded(column.name) + commentClause(column.comment));
  return [
    `CREATE VIEW ${name} ${block(columns)}`,
    commentClause(table.comment).trimStart(),
    propertiesClause('TBLPROPERTIES', table.properties, settings),
    `AS ${text}`,
  ];
}
