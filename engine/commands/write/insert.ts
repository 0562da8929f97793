import type { Table } from '../../../metastore/catalog';
import { SqlError } from '../../base/errors/sql-error';
import { dynamicPartitionMode, dynamicPartitions } from '../../base/settings/definitions/storage';
import { columnsOf } from '../../catalog/fields';
import type { NamedRelation } from '../../catalog/lookup';
import { isTemporary, namePartsOf, requireRelation, wrongKind } from '../../catalog/lookup';
import { partialPartitionValues } from '../../catalog/partition-spec';
import type { TemporaryView } from '../../catalog/temporary-view';
import type { InsertDirectorySyntax, InsertSyntax, MultiInsertSyntax } from '../../parser/syntax/write';
import type { Relation } from '../../plan/relation';
import type { RoutedStatement } from '../../spark/statement';
import { FileRelation } from '../../tables/files/file-relation';
import { literalPrefix } from '../../tables/files/listing';
import { writeTable } from '../../tables/hive/write-table';
import { relationOfTable } from '../../tables/open-relation';
import { isHiveTable, isJdbcProvider } from '../../tables/table-kinds';
import { touching, WriteTransaction } from '../../writer/write-transaction';
import { analyzeInsertedRows } from './align-columns';
import { insertIntoDirectory } from './insert-directory';

/** Every form of INSERT. The inserts of a multi-insert commit together. */
export function insert(
  syntax: InsertSyntax | InsertDirectorySyntax | MultiInsertSyntax,
  statement: RoutedStatement,
): Promise<void> {
  return WriteTransaction.run(statement, async (transaction) => {
    for (const each of syntax.kind === 'multiInsert' ? syntax.inserts : [syntax]) {
      await (each.kind === 'insert' ? insertIntoTable(each, transaction) : insertIntoDirectory(each, transaction));
    }
  });
}

async function insertIntoTable(syntax: InsertSyntax, transaction: WriteTransaction<RoutedStatement>): Promise<void> {
  const { statement } = transaction;
  const target = await requireRelation(syntax.table, syntax.overwrite ? 'overwrite' : 'insert', statement);
  const name = namePartsOf(target);
  const remote = remoteRelationOf(target, statement);
  if (remote?.insert) {
    if (syntax.partition.length > 0)
      throw new SqlError('INVALID_PARTITION_SPEC', { name, cause: 'it has no partitions' });
    const columns = isTemporary(target) ? columnsOf(target.fields) : target.columns;
    return remote.insert(await analyzeInsertedRows(syntax, name, columns, statement), syntax.overwrite, transaction);
  }

  const table = isTemporary(target) ? tableBehind(target, statement) : target;
  if (!table || table.kind === 'view') throw wrongKind(target, 'INSERT');

  const staticValues = staticValuesOf(syntax, table, name, statement);
  const columns = [...table.columns, ...table.partitionColumns.slice(staticValues.length)];
  const rows = await analyzeInsertedRows(syntax, name, columns, statement);
  const isRecorded = !isTemporary(target);
  const asksForNew = syntax.ifPartitionNotExists && isRecorded && table.partitionColumns.length > 0;
  if (asksForNew && (await statement.catalog.getPartitions(table, staticValues)).length > 0) return;

  const change = await writeTable({ table, rows, staticValues, isRecorded, overwrite: syntax.overwrite }, transaction);
  if (isTemporary(target)) return transaction.add({ ...change, catalog: [], expectPartitions: [] });
  transaction.add(change);
  transaction.add(touching(table));
}

/** The target's relation, where that may be one that writes its own rows. */
function remoteRelationOf(target: NamedRelation, statement: RoutedStatement): Relation | undefined {
  if (isTemporary(target)) return 'relation' in target.source ? target.source.relation : undefined;
  return isJdbcProvider(target.provider) ? relationOfTable(target, statement) : undefined;
}

/** A temporary view over one folder is written as if it were an external table there. */
function tableBehind({ name, source }: TemporaryView, { session }: RoutedStatement): Table | undefined {
  if (!('relation' in source && source.relation instanceof FileRelation)) return undefined;
  const { fields, source: files } = source.relation;
  const [location] = files.paths;
  if (files.paths.length !== 1 || literalPrefix(location) !== location) {
    throw new SqlError('UNSUPPORTED_INSERT.MULTI_PATH', { view: name });
  }
  const all = columnsOf(fields);
  return {
    database: session.currentDatabase,
    name,
    kind: 'external',
    columns: all.filter((column) => !files.partitionColumns.includes(column.name)),
    partitionColumns: files.partitionColumns.flatMap((partition) => all.filter((column) => column.name === partition)),
    provider: files.provider,
    storage: { location, properties: files.options },
    owner: session.user,
    createdMs: Date.now(),
    properties: new Map(),
  };
}

/** The values that the PARTITION clause gives. They must be those of the leading partition columns. */
function staticValuesOf(
  { partition }: InsertSyntax,
  table: Table,
  name: readonly string[],
  statement: RoutedStatement,
): string[] {
  const { settings } = statement;
  const invalid = (cause: string): SqlError => new SqlError('INVALID_PARTITION_SPEC', { name, cause });
  const values = partition.length > 0 ? partialPartitionValues(table, partition, statement) : [];
  if (partition.length < values.length) throw invalid('it must name every partition column, with a value or without');
  const given = values.filter((value) => value !== undefined);
  if (values.slice(0, given.length).includes(undefined))
    throw invalid('columns with a value must come before those without');

  if (isHiveTable(table) && given.length < table.partitionColumns.length) {
    if (!settings.get(dynamicPartitions))
      throw invalid(`each column needs a value while ${dynamicPartitions.key} is false`);
    if (given.length === 0 && settings.get(dynamicPartitionMode) === 'strict') {
      throw invalid(`at least one column needs a value while ${dynamicPartitionMode.key} is strict`);
    }
  }
  return given;
}
