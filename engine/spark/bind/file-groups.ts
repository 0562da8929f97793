import { mkdir, symlink } from 'node:fs/promises';
import path from 'node:path';
import { valueFormatter } from '../../base/types/casts/to-string';
import type { Field } from '../../base/types/data-type';
import { sessionZone } from '../../base/types/datetime/session-zone';
import type { Row } from '../../base/types/value';
import type { Encoding } from '../../formats/encoding';
import type { DataFile } from '../../store/data-file';
import { asStorageError, forEachInParallel } from '../../store/disk';
import { DEFAULT_PARTITION, parsePartitionFolder, partitionLocation } from '../../store/partition-names';
import type { FileSet } from '../../tables/files/file-set';
import type { RelationOfFiles } from '../../tables/files/file-source';
import { partitionValueParser } from '../../tables/files/partition-values';
import type { TableStatement } from '../../writer/statement';
import type { PartitionFolder } from '../../writer/table-shape';
import { sharedFolder } from '../hand-over';

/** Files that are read alike. None is empty, and no partition is without one. */
export interface FileGroup {
  readonly encoding: Encoding;
  readonly partitions: { readonly values: Row; readonly files: readonly DataFile[] }[];
  readonly files: DataFile[];
}

export async function groupsOf({ partitions }: FileSet): Promise<FileGroup[]> {
  const groups = new Map<string, FileGroup>();
  for (const partition of partitions) {
    const files = (await partition.files()).filter((file) => file.size > 0);
    if (files.length === 0) continue;
    const encoding = partition.encoding();
    const group = groups.get(encoding.key) ?? { encoding, partitions: [], files: [] };
    groups.set(encoding.key, group);
    group.partitions.push({ values: partition.values, files });
    for (const file of files) group.files.push(file);
  }
  return [...groups.values()];
}

/** Whether the folders between the relation's own and each file name just that file's partition. */
export function liesInOwnFolders(
  { partitions }: FileGroup,
  { fields, fileSource }: RelationOfFiles,
  { partitionPositions }: FileSet,
  { settings }: TableStatement,
): boolean {
  if (partitionPositions.length === 0) return true;
  const columns = partitionPositions.map((at) => ({
    name: fields[at].name,
    parse: partitionValueParser(fields[at].type, settings),
  }));
  const namesValues = (file: DataFile, values: Row): boolean => {
    const folders = path.relative(fileSource.paths[0], path.dirname(file.path)).split('/').map(parsePartitionFolder);
    return (
      folders.length === columns.length &&
      columns.every(({ name, parse }, at) => folders[at]?.column === name && parse(folders[at].value) === values[at])
    );
  };
  return partitions.every(({ files, values }) => files.every((file) => namesValues(file, values)));
}

/** Makes a table in Hive's layout, of symbolic links, that lasts as long as the statement. */
export async function linkFiles(
  group: FileGroup,
  partitionFields: readonly Field[],
  statement: TableStatement,
): Promise<{ folder: string; partitions: PartitionFolder[] }> {
  // Hadoop skips a folder that it is given if its own name is a hidden one.
  const folder = path.join(await sharedFolder(statement), 'rows');
  const formats = partitionFields.map(({ type }) => valueFormatter(type, sessionZone(statement.settings)));
  const partitions = new Map<string, PartitionFolder>();
  let count = 0;
  try {
    for (const { values: row, files } of group.partitions) {
      statement.signal.throwIfAborted();
      const values = row.map((value, at) => (value === null ? DEFAULT_PARTITION : formats[at](value)));
      const location = partitionLocation(folder, partitionFields, values);
      if (values.length > 0) partitions.set(location, { values, location });
      await mkdir(location, { recursive: true });
      // The end of a name tells the codec.
      const nameOf = (file: DataFile): string =>
        `part-${String(count++).padStart(8, '0')}${path.extname(file.path).replace(/[^\w.]/g, '')}`;
      await forEachInParallel(files, (file) => symlink(file.path, path.join(location, nameOf(file))));
    }
  } catch (error) {
    throw asStorageError(error, folder);
  }
  return { folder, partitions: [...partitions.values()] };
}
