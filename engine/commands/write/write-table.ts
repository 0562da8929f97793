import path from 'node:path';
import type { CatalogChange, Partition, Table } from '../../../metastore/catalog';
import { fieldsOf } from '../../catalog/fields';
import { SqlError } from '../../errors/sql-error';
import type { TableShape } from '../../executors/spark/table-shape';
import { shapeOf } from '../../executors/spark/table-shape';
import type { Plan } from '../../plan/plan';
import { mayUseSpark } from '../../routing/require-cluster';
import { partitionOverwriteMode } from '../../settings/definitions/storage';
import type { Settings } from '../../settings/settings';
import { encodingOfTable, isHiveTable } from '../../sources/formats';
import { locationOf } from '../../sources/table-files';
import type { Statement } from '../../statement';
import type { ExpectedPartitions } from '../../warehouse/change';
import { sameOrMissing } from '../../warehouse/change';
import { isWithin } from '../../warehouse/disk';
import { partitionLocation } from '../../warehouse/partition-names';
import { isRemote } from '../../warehouse/paths';
import type { WriteChange, WriteTransaction } from './write-transaction';
import { writeFiles } from './write-files';

export interface TableWrite {
  readonly table: Table;
  /** Gives the table's data columns, then its dynamic partition columns, in their stored types. */
  readonly rows: Plan;
  /** The values of the leading partition columns. */
  readonly staticValues: readonly string[];
  /** The partitions that have those values now. */
  readonly existing: readonly Partition[];
  readonly overwrite: boolean;
}

const keyOf = (values: readonly string[]): string => JSON.stringify(values);

/** Stages the rows as files, and returns the change that puts them into the table. */
export async function writeTable(write: TableWrite, transaction: WriteTransaction): Promise<WriteChange> {
  const { table, rows, staticValues, overwrite } = write;
  const { statement } = transaction;
  if (isRemote(locationOf(table)) && mayUseSpark(statement)) return writeRemote(write, statement);
  const replacesAll = overwrite && !replacesOnlyWritten(table, statement.settings);
  const existing = new Map(write.existing.map((partition) => [keyOf(partition.values), partition]));
  const partitionAt = (dynamicValues: readonly string[]): Partition => {
    const values = [...staticValues, ...dynamicValues];
    return writtenPartition(table, values, existing.get(keyOf(values)), overwrite);
  };

  const files = await writeFiles(
    rows,
    {
      fields: fieldsOf(table.columns),
      buckets: table.buckets,
      isHive: isHiveTable(table),
      encodingOf: (dynamicValues) => encodingOfTable(table, partitionAt(dynamicValues).storage),
      shape: mayUseSpark(statement) ? stagedShape(write) : undefined,
    },
    transaction.stage(locationOf(table)),
    statement,
  );

  // A partition that the statement names in full is written even when it gets no row.
  const named = staticValues.length === table.partitionColumns.length ? [[]] : [];
  const written = new Map(
    [...named, ...files.map((file) => file.dynamicValues)].map(partitionAt).map((each) => [keyOf(each.values), each]),
  );
  const folders = [...written.values()].map((partition) => locationOf(table, partition));
  const dropped = replacesAll ? write.existing.filter(({ values }) => !written.has(keyOf(values))) : [];
  return {
    addFiles: files.map((file) => ({
      source: file.path,
      path: path.join(locationOf(table, partitionAt(file.dynamicValues)), file.name),
    })),
    createFolders: folders,
    clearFolders: replacesAll ? matchingFolders(write) : overwrite ? folders : [],
    catalog: [
      ...dropped.map(({ values }): CatalogChange => ({ kind: 'dropPartition', table, values })),
      ...putPartitions(table, [...written.values()]),
    ],
    expectPartitions: [
      ...expectWritten(
        table,
        [...written].map(([key, partition]) => existing.get(key) ?? partition),
      ),
      ...(replacesAll && table.partitionColumns.length > 0
        ? [{ table, values: staticValues, partitions: write.existing, others: 'drop' as const }]
        : []),
    ],
  };
}

/** The table as its staging folder has it: partitioned by the dynamic columns alone. */
function stagedShape({ table, staticValues, existing, overwrite }: TableWrite): TableShape | undefined {
  const { key } = encodingOfTable(table);
  if (!overwrite && existing.some(({ storage }) => encodingOfTable(table, storage).key !== key)) return undefined;
  return shapeOf({ ...table, partitionColumns: table.partitionColumns.slice(staticValues.length) });
}

/** Spark commits the files in its own way, and what is left is to record the partitions that it made and dropped. */
async function writeRemote(write: TableWrite, statement: Statement): Promise<WriteChange> {
  const { table, existing } = write;
  const after = await (await import('../../executors/spark/writes')).writeRemoteTable(write, statement);
  const [kept, known] = [new Set(after.map(keyOf)), new Set(existing.map(({ values }) => keyOf(values)))];
  const dropped = existing.filter(({ values }) => !kept.has(keyOf(values)));
  const added = after
    .filter((values) => !known.has(keyOf(values)))
    .map((values) => writtenPartition(table, values, undefined, false));
  const analyzed = existing
    .filter((each) => each.statistics && kept.has(keyOf(each.values)))
    .map((each) => ({ ...each, statistics: undefined }));
  return {
    catalog: [
      ...dropped.map(({ values }): CatalogChange => ({ kind: 'dropPartition', table, values })),
      ...putPartitions(table, [...added, ...analyzed]),
    ],
  };
}

/**
 * The record of a partition once it is written. Appended files take the format of those beside them; an overwrite
 * brings the partition to the table's format. An unpartitioned table counts as one partition with no values.
 */
export function writtenPartition(
  table: Table,
  values: readonly string[],
  existing: Partition | undefined,
  overwrite: boolean,
): Partition {
  const partition = existing ?? {
    values,
    storage: { ...table.storage, location: partitionLocation(locationOf(table), table.partitionColumns, values) },
    createdMs: Date.now(),
    properties: new Map(),
  };
  const storage = overwrite ? { ...table.storage, location: partition.storage.location } : partition.storage;
  return { ...partition, storage, statistics: undefined };
}

export function putPartitions(table: Table, partitions: readonly Partition[]): CatalogChange[] {
  return table.partitionColumns.length === 0
    ? []
    : partitions.map((partition) => ({ kind: 'putPartition', table, partition }));
}

/** Takes each written partition as it was found, or else as it is to be made. */
export function expectWritten(table: Table, partitions: readonly Partition[]): ExpectedPartitions[] {
  return table.partitionColumns.length === 0 ? [] : partitions.map((partition) => sameOrMissing(table, partition));
}

/** Hive replaces only the partitions that get rows. A data source table does so on request. */
function replacesOnlyWritten(table: Table, settings: Settings): boolean {
  if (isHiveTable(table)) return true;
  const value = encodingOfTable(table).options.get('partitionoverwritemode');
  if (value === undefined) return settings.get(partitionOverwriteMode) === 'DYNAMIC';
  const mode = partitionOverwriteMode.type.parse(value);
  if (mode) return mode === 'DYNAMIC';
  throw new SqlError('INVALID_SOURCE_OPTION', {
    option: 'partitionOverwriteMode',
    value,
    expected: 'static or dynamic',
  });
}

/** The folder of all partitions with the static values, and those of them that lie elsewhere. */
function matchingFolders({ table, staticValues, existing }: TableWrite): string[] {
  const usual = partitionLocation(locationOf(table), table.partitionColumns, staticValues);
  return [
    usual,
    ...existing.map((partition) => locationOf(table, partition)).filter((folder) => !isWithin(folder, usual)),
  ];
}
