import type { Partition, Table } from '../../metastore/catalog';
import { allFieldsOf, fieldsOf } from '../catalog/fields';
import { fullNameOf } from '../catalog/names';
import { SqlError } from '../errors/sql-error';
import type { Statement } from '../statement';
import { checkSameTable } from '../warehouse/commit';
import { partitionLocation } from '../warehouse/partition-names';
import type { Snapshot } from '../warehouse/snapshot';
import { discover } from './discovery';
import type { FileSet } from './file-set';
import { encodingOfTable, isHiveTable } from './formats';
import { FileLister, literalPrefix } from './listing';
import { partitionValueParser } from './partition-values';
import { fileSetOfDiscovery } from './path-files';
import { requiredString } from './prune';
import type { ScanRequest } from './relation';
import { readsOf } from './statement-reads';

type PartitionValues = readonly (string | undefined)[];

/** A table's partitions and files at one moment. */
export interface TableVersion {
  readonly partitions: readonly Partition[];
  readonly lister: FileLister;
}

/** The folder of a table that stores files, or of one of its partitions. */
export function locationOf(table: Table, partition?: Partition): string {
  const { location } = table.storage;
  if (location === undefined) {
    const operation = 'this, as it keeps no files';
    throw new SqlError('UNSUPPORTED_FEATURE.TABLE_OPERATION', { name: fullNameOf(table), operation });
  }
  if (!partition) return location;
  return partition.storage.location ?? partitionLocation(location, table.partitionColumns, partition.values);
}

const keyOf = (table: Table): string => JSON.stringify(['table', table.database, table.name, table.createdMs]);

export function noteMention(table: Table, statement: Statement): void {
  const { mentions } = readsOf(statement);
  mentions.set(keyOf(table), (mentions.get(keyOf(table)) ?? 0) + 1);
}

/** The version of a table that this statement reads. Given values, it may hold only the partitions that have them. */
export async function versionOf(
  table: Table,
  statement: Statement,
  values: PartitionValues = [],
): Promise<TableVersion> {
  const reads = readsOf(statement);
  const first = await reads.once(keyOf(table), () => readVersion(table, values, statement));
  if (first.values.every((value, index) => value === undefined || value === values[index])) return first;
  // The catalog keeps no history, so the other partitions belong with the first only if nothing has changed.
  return reads.once(`${keyOf(table)} whole`, async () => {
    const whole = await readVersion(table, [], statement);
    if (first.snapshot.isOutdated()) throw new SqlError('CONCURRENT_WRITE', { path: locationOf(table) });
    return whole;
  });
}

async function readVersion(
  table: Table,
  values: PartitionValues,
  statement: Statement,
): Promise<TableVersion & { values: PartitionValues; snapshot: Snapshot }> {
  const reads = readsOf(statement);
  const { catalog } = statement.engine;
  // The catalog is read after the files are pinned, and again if a commit came between the two.
  for (let folders = [literalPrefix(locationOf(table))]; ;) {
    const snapshot = reads.pin(folders);
    checkSameTable(table, await catalog.getTable(table));
    const partitions = table.partitionColumns.length > 0 ? await catalog.getPartitions(table, values) : [];
    const elsewhere = partitions.map((each) => locationOf(table, each)).filter((folder) => !snapshot.covers(folder));
    const isWhole = table.partitionColumns.length === 0 || (elsewhere.length === 0 && !snapshot.isOutdated());
    if (isWhole) return { partitions, lister: new FileLister(snapshot, statement), values, snapshot };
    await reads.unpin(snapshot);
    statement.signal.throwIfAborted();
    folders = [...folders, ...elsewhere];
  }
}

/**
 * What the catalog can be asked for. It compares text, and only a STRING has a single spelling: `month=01` is 1.
 * Several scans of one table must share a version, and so read all of its partitions.
 */
function requiredValues(table: Table, request: ScanRequest, statement: Statement): PartitionValues {
  if (readsOf(statement).mentions.get(keyOf(table)) !== 1) return [];
  const values = table.partitionColumns.map(({ type }, index) =>
    type === 'STRING' ? requiredString(request, table.columns.length + index) : undefined,
  );
  return values.some((value) => value !== undefined) ? values : [];
}

export async function fileSetOfTable(table: Table, statement: Statement, request?: ScanRequest): Promise<FileSet> {
  const { partitions, lister } = await versionOf(
    table,
    statement,
    request && requiredValues(table, request, statement),
  );
  if (table.partitionColumns.length > 0) {
    const parsers = fieldsOf(table.partitionColumns).map(({ type }) =>
      type.kind === 'string' && showsNullMarker(table) ? String : partitionValueParser(type, statement.settings),
    );
    return {
      partitionPositions: parsers.map((_, index) => table.columns.length + index),
      partitions: partitions.map((partition) => ({
        values: partition.values.map((text, index) => parsers[index](text)),
        encoding: () => encodingOfTable(table, partition.storage),
        files: () => lister.filesBeneath(locationOf(table, partition)),
      })),
    };
  }
  const encoding = encodingOfTable(table);
  const roots = await lister.expand(locationOf(table));
  // Hive itself writes into subfolders, one for each branch of a UNION.
  const options = isHiveTable(table) ? new Map([['recursivefilelookup', 'true']]) : encoding.options;
  const discovery = await discover(roots, options, lister, statement);
  return fileSetOfDiscovery(discovery, allFieldsOf(table), encoding, statement);
}

/** Spark reads Hive tables other than Parquet and ORC through Hive, which gives a NULL partition's marker as text. */
function showsNullMarker(table: Table): boolean {
  return isHiveTable(table) && !/parquet|orc/i.test(table.storage.serde ?? '');
}
