import type { CatalogChange, Partition, Table } from '../../../metastore/catalog';
import { SqlError } from '../../base/errors/sql-error';
import { partitionOverwriteMode } from '../../base/settings/definitions/storage';
import type { Settings } from '../../base/settings/settings';
import { fieldsOf } from '../../catalog/fields';
import type { Plan } from '../../plan/plan';
import type { ExpectedPartitions } from '../../store/change';
import { sameOrMissing } from '../../store/change';
import { isLink, isWithin } from '../../store/disk';
import { exactPartitions } from '../../store/exact-partitions';
import { isRemote } from '../../store/file-stores';
import { partitionLocation } from '../../store/partition-names';
import { joinPath } from '../../store/paths';
import type { SparkFiles } from '../../writer/statement';
import type { TableShape } from '../../writer/table-shape';
import { writeFiles } from '../../writer/write-files';
import type { WriteChange, WriteTransaction } from '../../writer/write-transaction';
import { locationOf } from '../files/locations';
import { refuseSharedFolders } from '../files/shared-folders';
import { unsupportedOperation } from '../table-errors';
import { encodingOfTable, isHiveTable, shapeOf } from './table-encoding';

export interface TableWrite {
  readonly table: Table;
  /** Gives the table's data columns, then its dynamic partition columns, in their stored types. */
  readonly rows: Plan;
  /** The values of the leading partition columns. */
  readonly staticValues: readonly string[];
  /** Whether the table is in the catalog already, and so may have partitions there. */
  readonly isRecorded: boolean;
  readonly overwrite: boolean;
}

interface WriteAmong extends TableWrite {
  /** The partitions that have the static values now. */
  readonly existing: readonly Partition[];
}

const keyOf = (values: readonly string[]): string => JSON.stringify(values);

/** Stages the rows as files, and returns the change that puts them into the table. */
export async function writeTable(write: TableWrite, transaction: WriteTransaction): Promise<WriteChange> {
  const { table, rows, staticValues, overwrite } = write;
  const { statement } = transaction;
  const replacesAll = overwrite && !replacesOnlyWritten(table, statement.settings);
  const { catalog, sparkFiles } = statement;
  const hasRecords = write.isRecorded && table.partitionColumns.length > 0;
  const isNamedInFull = staticValues.length === table.partitionColumns.length;
  // Any other write concerns only the partitions that get rows, which are not known yet.
  const concernsAll = replacesAll || isNamedInFull || sparkFiles !== undefined;
  const matching = hasRecords && concernsAll ? await catalog.getPartitions(table, staticValues) : [];
  if (isRemote(locationOf(table)) && sparkFiles) return writeRemote({ ...write, existing: matching }, sparkFiles);
  const existing = new Map(matching.map((partition) => [keyOf(partition.values), partition]));
  const lookUp = async (dynamicValues: readonly (readonly string[])[]): Promise<void> => {
    const wanted = dynamicValues.map((values) => [...staticValues, ...values]);
    for (const found of await exactPartitions(table, wanted, catalog)) existing.set(keyOf(found.values), found);
  };
  const partitionAt = (dynamicValues: readonly string[]): Partition => {
    const values = [...staticValues, ...dynamicValues];
    return writtenPartition(table, values, existing.get(keyOf(values)), overwrite);
  };

  const files = await writeFiles(
    rows,
    {
      fields: fieldsOf(table.columns),
      buckets: table.buckets,
      prepare: hasRecords && !concernsAll ? lookUp : undefined,
      encodingOf: (dynamicValues) => encodingOfTable(table, partitionAt(dynamicValues).storage),
      shape: sparkFiles ? stagedShape({ ...write, existing: matching }) : undefined,
    },
    await transaction.stage(locationOf(table)),
    statement,
  );

  // A partition that the statement names in full is written even when it gets no row.
  const named = isNamedInFull ? [[]] : [];
  const written = new Map(
    [...named, ...files.map((file) => file.dynamicValues)].map(partitionAt).map((each) => [keyOf(each.values), each]),
  );
  const folders = [...written.values()].map((partition) => locationOf(table, partition));
  const dropped = replacesAll ? matching.filter(({ values }) => !written.has(keyOf(values))) : [];
  const clearFolders = replacesAll ? matchingFolders(write, matching) : overwrite ? folders : [];
  if (overwrite) {
    const partitions = replacesAll ? [{ values: staticValues }] : [...written.values()];
    const target = write.isRecorded ? { table, partitions } : undefined;
    // A written partition that is a symbolic link is emptied too, wherever it leads.
    await refuseSharedFolders([...clearFolders, ...(replacesAll ? folders.filter(isLink) : [])], target, statement);
  }
  return {
    addFiles: files.map((file) => ({
      source: file.path,
      path: joinPath(locationOf(table, partitionAt(file.dynamicValues)), file.name),
    })),
    createFolders: folders,
    clearFolders,
    markFolders: markedFolders(write, folders, replacesAll),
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
        ? [{ table, values: staticValues, partitions: matching, others: 'drop' as const }]
        : []),
    ],
  };
}

/** Where Spark leaves `_SUCCESS`. It writes Hive's Parquet and ORC tables as it does its own. */
function markedFolders(
  { table, staticValues, overwrite }: TableWrite,
  written: string[],
  replacesAll: boolean,
): string[] {
  const isNamedInFull = staticValues.length === table.partitionColumns.length;
  if (isHiveTable(table) && !/(ParquetHiveSerDe|OrcSerde)$/.test(table.storage.serde ?? '')) {
    return isNamedInFull && staticValues.length > 0 ? written : [];
  }
  return overwrite && !replacesAll && !isNamedInFull ? [] : [locationOf(table)];
}

/** The table as its staging folder has it: partitioned by the dynamic columns alone. */
function stagedShape(write: WriteAmong): TableShape | undefined {
  const { table, staticValues, overwrite } = write;
  if (!overwrite && hasOtherFormats(write)) return undefined;
  return shapeOf({ ...table, partitionColumns: table.partitionColumns.slice(staticValues.length) });
}

function hasOtherFormats({ table, existing }: WriteAmong): boolean {
  const { key } = encodingOfTable(table);
  return existing.some(({ storage }) => encodingOfTable(table, storage).key !== key);
}

/** Spark commits the files in its own way, and what is left is to record the partitions that it made and dropped. */
async function writeRemote(write: WriteAmong, spark: SparkFiles): Promise<WriteChange> {
  const { table, existing, rows, staticValues, overwrite } = write;
  if (hasOtherFormats(write))
    throw unsupportedOperation(table, 'writing among partitions of several formats on another file system');
  const partitions = existing.map((partition) => ({
    values: partition.values,
    location: locationOf(table, partition),
  }));
  const after = await spark.writeTable({ shape: shapeOf(table), partitions, rows, staticValues, overwrite });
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

/** Expects each written partition to be as it was found or, if it is new, as this write creates it. */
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
function matchingFolders({ table, staticValues }: TableWrite, existing: readonly Partition[]): string[] {
  const usual = partitionLocation(locationOf(table), table.partitionColumns, staticValues);
  return [
    usual,
    ...existing.map((partition) => locationOf(table, partition)).filter((folder) => !isWithin(folder, usual)),
  ];
}
