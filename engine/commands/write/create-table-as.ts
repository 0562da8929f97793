import { analyzeQuery } from '../../analyzer/analyze';
import { createBinder } from '../../analyzer/binder';
import { requireColumn } from '../../catalog/column-names';
import { fullNameOf } from '../../catalog/names';
import { SqlError } from '../../errors/sql-error';
import type { QuerySyntax } from '../../parser/syntax/query';
import type { CreateTableSyntax } from '../../parser/syntax/table';
import { reference } from '../../plan/expression';
import { outputOf } from '../../plan/plan';
import { encodingOfTable } from '../../sources/formats';
import { locationOf } from '../../sources/table-files';
import type { Statement } from '../../statement';
import { planTableCreation } from '../define/create-table';
import { unlessExists } from '../define/unless-exists';
import { fieldOfColumn } from '../query-fields';
import { projectAssigned } from './align-columns';
import { writeTable } from './write-table';
import { WriteTransaction } from './write-transaction';

/** The table appears together with its rows, or not at all. */
export async function createTableAs(
  syntax: CreateTableSyntax,
  query: QuerySyntax,
  statement: Statement,
): Promise<void> {
  const input = await analyzeQuery(query, statement);
  const given = outputOf(input);
  const creation = await planTableCreation(syntax, statement, given.map(fieldOfColumn));
  if (!creation) return;
  const { table, change } = creation;
  const { warehouse, cache } = statement.engine;
  const name = fullNameOf(table);
  await encodingOfTable(table).format();
  if (table.kind === 'external' && warehouse.hasFiles(locationOf(table))) {
    throw new SqlError('LOCATION_ALREADY_EXISTS', { name, location: locationOf(table) });
  }

  const columns = [...table.columns, ...table.partitionColumns];
  const values = columns.map((column) => reference(requireColumn(given, column.name, statement.settings)));
  const rows = projectAssigned(input, values, columns, { table: name, byName: false, binder: createBinder(statement) });
  const creating = WriteTransaction.run(statement, async (transaction) => {
    transaction.add(change);
    transaction.add(await writeTable({ table, rows, staticValues: [], existing: [], overwrite: false }, transaction));
  });
  await unlessExists(syntax.ifNotExists, creating);
  await cache.forget([table]);
}
