import type { Partition, Table } from '../../../metastore/catalog';
import { SqlError } from '../../base/errors/sql-error';
import { allFieldsOf } from '../../catalog/fields';
import type { Encoding } from '../../formats/encoding';
import type { Expression } from '../../plan/expression';
import type { ScanRequest } from '../../plan/relation';
import { sameExpression } from '../../plan/same-expression';
import type { DataStatement } from '../../plan/statement';
import { checkSameTable } from '../../store/commit';
import type { DataFile } from '../../store/data-file';
import type { Snapshot } from '../../store/snapshot';
import type { FileSet } from '../files/file-set';
import { FileLister, literalPrefix } from '../files/listing';
import { locationOf } from '../files/locations';
import type { PartitionFilter } from '../files/prune';
import { partitionFilterOf } from '../files/prune';
import { discover } from './discovery';
import { fileSetOfDiscovery } from './path-files';
import { filesOfFolder, hasHiveReader } from './subfolders';
import { encodingOfTable, isHiveTable } from './table-encoding';
import { partitionParser, readPartitions } from './table-partitions';

/** A table's partitions and files at one moment. */
export interface TableVersion {
  readonly partitions: readonly Partition[];
  readonly lister: FileLister;
}

const keyOf = (table: Table): string => JSON.stringify(['table', table.database, table.name, table.createdMs]);

export function noteMention(table: Table, statement: DataStatement): void {
  const { mentions } = statement.reads;
  mentions.set(keyOf(table), (mentions.get(keyOf(table)) ?? 0) + 1);
}

/** The version of a table that this statement reads. Given a filter, it may hold only the partitions that pass. */
export async function versionOf(
  table: Table,
  statement: DataStatement,
  filter?: PartitionFilter,
): Promise<TableVersion> {
  const reads = statement.reads;
  const first = await reads.once(keyOf(table), () => readVersion(table, filter, statement));
  const isShared = (condition: Expression, index: number): boolean =>
    filter?.conditions[index] !== undefined && sameExpression(condition, filter.conditions[index]);
  if (!first.filter || first.filter.conditions.every(isShared)) return first;
  // The catalog keeps no history, so the remaining partitions match those already read only if nothing has changed.
  return reads.once(`${keyOf(table)} whole`, async () => {
    const whole = await readVersion(table, undefined, statement);
    if (first.snapshot.isOutdated()) throw new SqlError('CONCURRENT_WRITE', { path: locationOf(table) });
    return whole;
  });
}

async function readVersion(
  table: Table,
  filter: PartitionFilter | undefined,
  statement: DataStatement,
): Promise<TableVersion & { filter?: PartitionFilter; snapshot: Snapshot }> {
  const reads = statement.reads;
  const { catalog } = statement;
  // The catalog is read after the files are pinned, and again if a commit came between the two.
  for (let folders = [await literalPrefix(locationOf(table), statement.warehouse.stores)]; ;) {
    const snapshot = reads.pin(folders);
    // eslint-disable-next-line no-restricted-properties -- The table has been opened, and this only sees whether it changed.
    checkSameTable(table, await catalog.getTable(table));
    const partitions = await readPartitions(table, filter, statement);
    const elsewhere = partitions.map((each) => locationOf(table, each)).filter((folder) => !snapshot.covers(folder));
    const isWhole = table.partitionColumns.length === 0 || (elsewhere.length === 0 && !snapshot.isOutdated());
    if (isWhole) return { partitions, lister: new FileLister(snapshot, statement), filter, snapshot };
    await reads.unpin(snapshot);
    statement.signal.throwIfAborted();
    folders = [...folders, ...elsewhere];
  }
}

/** Several scans of one table must share a version, and so read all of its partitions. */
function filterFor(table: Table, request: ScanRequest, statement: DataStatement): PartitionFilter | undefined {
  if (statement.reads.mentions.get(keyOf(table)) !== 1) return undefined;
  const filter = partitionFilterOf(request, partitionPositionsOf(table));
  return filter.conditions.length > 0 ? filter : undefined;
}

const partitionPositionsOf = ({ columns, partitionColumns }: Table): number[] =>
  partitionColumns.map((_, index) => columns.length + index);

export async function fileSetOfTable(table: Table, statement: DataStatement, request?: ScanRequest): Promise<FileSet> {
  const { partitions, lister } = await versionOf(table, statement, request && filterFor(table, request, statement));
  if (table.partitionColumns.length > 0) {
    // A table of another format has no partitions in the catalog, and would otherwise read as empty.
    await lister.checkPlain([locationOf(table)], []);
    const parse = partitionParser(table, statement);
    return {
      partitionPositions: partitionPositionsOf(table),
      partitions: partitions.map((partition) => {
        const encoding = (): Encoding => encodingOfTable(table, partition.storage);
        const files = (): Promise<DataFile[]> =>
          filesOfFolder(locationOf(table, partition), encoding, lister, statement);
        return { values: parse(partition.values), encoding, files };
      }),
    };
  }
  const encoding = encodingOfTable(table);
  const roots = await lister.expand(locationOf(table));
  if (hasHiveReader(encoding, statement)) {
    const found: DataFile[][] = [];
    for (const root of roots) found.push(await filesOfFolder(root, () => encoding, lister, statement));
    return {
      partitionPositions: [],
      partitions: [{ values: [], encoding: () => encoding, files: async () => found.flat() }],
    };
  }
  const discovery = await discover(roots, encoding.options, lister, statement, isHiveTable(table));
  return fileSetOfDiscovery(discovery, allFieldsOf(table), encoding, statement);
}
