import type { Table } from '../../../metastore/catalog';
import { allFieldsOf, columnsOf } from '../../catalog/fields';
import { fullNameOf } from '../../catalog/names';
import { lowerCaseKeys } from '../../formats/format-options';
import { createBinder } from '../../functions/binder';
import { reference } from '../../plan/expression';
import type { Plan } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import { projectAssigned } from '../../writer/store-assignment';
import type { WriteTransaction } from '../../writer/write-transaction';
import type { TableCreation } from '../provider';
import { jdbcOptions } from './options';
import { JdbcWrite } from './write';

/**
 * CREATE TABLE … USING jdbc AS. Spark replaces a table that the database already has; that is an error here.
 * The record takes the types that the columns are read back in.
 */
export async function createAs(
  { table, change }: TableCreation,
  input: Plan,
  transaction: WriteTransaction,
): Promise<void> {
  const options = jdbcOptions(lowerCaseKeys(table.storage.properties));
  const write = await JdbcWrite.join(options, transaction);
  const fields = await write.createTable(options, allFieldsOf(table));
  const created: Table = { ...table, columns: columnsOf(fields) };
  const assignment = { table: fullNameOf(table), byName: false, binder: createBinder(transaction.statement) };
  const rows = projectAssigned(input, outputOf(input).map(reference), created.columns, assignment);
  await write.insert(options, fields, rows, false);
  const catalog = change.catalog?.map((each) => (each.kind === 'createTable' ? { ...each, table: created } : each));
  transaction.add({ ...change, catalog });
}
