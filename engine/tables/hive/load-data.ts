import path from 'node:path';
import type { Table } from '../../../metastore/catalog';
import { SqlError } from '../../base/errors/sql-error';
import { partitionValues } from '../../catalog/partition-spec';
import type { LoadDataSyntax } from '../../parser/syntax/write';
import type { DataFile } from '../../store/data-file';
import { asStorageError, movableFile } from '../../store/disk';
import { copyLocalFile } from '../../store/local-disk';
import { joinPath } from '../../store/paths';
import type { TableStatement } from '../../writer/statement';
import { touching, WriteTransaction } from '../../writer/write-transaction';
import { FileLister, isDataName, literalPrefix } from '../files/listing';
import { locationOf } from '../files/locations';
import { refuseSharedFolders } from '../files/shared-folders';
import { expectWritten, putPartitions, writtenPartition } from './write-table';

/** Puts files into a Hive table as they are. LOCAL copies them; otherwise they are moved. */
export async function loadData(table: Table, syntax: LoadDataSyntax, statement: TableStatement): Promise<void> {
  const isPartitioned = table.partitionColumns.length + syntax.partition.length > 0;
  const values = isPartitioned ? partitionValues(table, syntax.partition, statement) : [];
  const [existing] = isPartitioned ? await statement.catalog.getPartitions(table, values) : [];
  const partition = writtenPartition(table, values, existing, syntax.overwrite);
  const folder = locationOf(table, partition);
  if (syntax.overwrite) await refuseSharedFolders([folder], { table, partitions: [partition] }, statement);

  await WriteTransaction.run(statement, async (transaction) => {
    const found = await findFiles(syntax, statement);
    const files = found.map((file) => file.path);
    const take = syntax.local ? copiesIn(await transaction.stage(folder), found, statement) : movable(files);
    const sources = await take.catch((error) => Promise.reject(asStorageError(error, syntax.path)));
    transaction.add({
      addFiles: sources.map((source, index) => ({ source, path: joinPath(folder, visibleName(files[index])) })),
      removeFiles: syntax.local ? [] : files,
      createFolders: [folder],
      clearFolders: syntax.overwrite ? [folder] : [],
      catalog: putPartitions(table, [partition]),
      expectPartitions: expectWritten(table, [existing ?? partition]),
    });
    transaction.add(touching(table));
  });
}

async function findFiles({ path: text, local }: LoadDataSyntax, statement: TableStatement): Promise<DataFile[]> {
  const pattern = await statement.access.openPath(text, 'read');
  if (!local) await statement.access.check('write', { kind: 'location', path: pattern });
  const base = await literalPrefix(pattern, statement.warehouse.stores);
  const lister = new FileLister(statement.reads.pin([base], true), statement);
  const roots = await lister.expand(pattern);
  if (roots.length === 0) throw new SqlError('LOAD_DATA_PATH_NOT_EXISTS', { path: pattern });
  const files = new Map<string, DataFile>();
  for (const root of roots) for (const file of await lister.filesBeneath(root)) files.set(file.path, file);
  return [...files.values()];
}

async function copiesIn(staging: string, files: readonly DataFile[], statement: TableStatement): Promise<string[]> {
  const copies = files.map((_, index) => path.join(staging, String(index)));
  for (const [index, file] of (await statement.warehouse.stores.localFiles(files, statement)).entries()) {
    statement.signal.throwIfAborted();
    await copyLocalFile(file.path, copies[index]);
  }
  return copies;
}

const movable = async (files: readonly string[]): Promise<string[]> => files.map(movableFile);

/** A file that was asked for by name is loaded even if it is called `_x`, and must then be read. */
function visibleName(file: string): string {
  const name = path.basename(file);
  return isDataName(name) ? name : `loaded${name}`;
}
