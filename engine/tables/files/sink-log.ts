// The log in which a streaming query records the files of each batch that it has committed.
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { SqlError } from '../../base/errors/sql-error';
import { FileInfoCache, readFailure } from '../../formats/file-cache';
import type { DataStatement } from '../../plan/statement';
import type { DataFile } from '../../store/data-file';
import { isWithin } from '../../store/disk';
import { parsePartitionFolder } from '../../store/partition-names';
import { joinPath, rootOf } from '../../store/paths';

interface Entry {
  readonly path: string;
  readonly size: number;
  readonly modificationTime: number;
  readonly isDir?: boolean;
  readonly action?: string;
}

const BATCH_NAME = /^(\d+)(\.compact)?$/;

/** The files in each batch. Compacted ones are large and soon outdated, so few are kept. */
const batches = new FileInfoCache<readonly DataFile[]>(256);

/** What the log lists in each folder of a sink. */
export type SinkFolders = ReadonlyMap<string, { readonly files: DataFile[]; readonly folders: string[] }>;

/** `log` is the files in the log's folder. */
export async function committedFolders(
  sink: string,
  log: readonly DataFile[],
  statement: DataStatement,
): Promise<SinkFolders> {
  const tree = new Map([[sink, { files: [] as DataFile[], folders: [] as string[] }]]);
  const nodeOf = (folder: string): { files: DataFile[]; folders: string[] } => {
    const node = tree.get(folder) ?? { files: [], folders: [] };
    if (!tree.has(folder)) nodeOf(path.dirname(folder)).folders.push(folder);
    tree.set(folder, node);
    return node;
  };
  const logged = (
    await batches.about(currentBatches(log), statement.signal, (file) => readBatch(file, statement))
  ).flat();
  const placed = new Map(logged.map((file) => [placeIn(sink, file.path), file]));
  for (const [place, file] of placed)
    if (place !== sink) nodeOf(path.dirname(place)).files.push({ ...file, path: place });
  return tree;
}

/** A compacted batch holds all before it. */
function currentBatches(log: readonly DataFile[]): DataFile[] {
  const all = log.flatMap((file) => {
    const [, id, compact] = BATCH_NAME.exec(path.basename(file.path)) ?? [];
    return id === undefined ? [] : [{ file, id: Number(id), isCompact: compact !== undefined }];
  });
  all.sort((a, b) => a.id - b.id);
  const compacted = all.findLast((batch) => batch.isCompact);
  const current = compacted ? [compacted, ...all.filter(({ id }) => id > compacted.id)] : all;
  return current.map(({ file, id }, index) => {
    const expected = (compacted?.id ?? 0) + index;
    if (id === expected) return file;
    const cause = `the log of the streaming query lacks batch ${expected}`;
    throw new SqlError('FAILED_READ_FILE.NO_HINT', { path: path.dirname(file.path), cause });
  });
}

/** After a line with the version, each is a JSON object whose `path` is a URI. */
async function readBatch(file: DataFile, { warehouse }: DataStatement): Promise<DataFile[]> {
  try {
    const [version, ...lines] = (await text(warehouse.stores.of(file.path).read(file.path))).split('\n');
    if (version.trim() !== 'v1') throw new Error('it is not version 1 of the log of a streaming query');
    return lines
      .filter((line) => line.trim() !== '')
      .map((line) => JSON.parse(line) as Entry)
      .filter(({ action = 'add', isDir }) => action === 'add' && !isDir)
      .map((entry) => ({
        path: joinPath(
          rootOf(file.path),
          path.resolve(decodeURIComponent(new URL(entry.path, 'file:///').pathname)).slice(1),
        ),
        size: entry.size,
        modifiedMs: entry.modificationTime,
      }));
  } catch (error) {
    throw readFailure(error, file.path);
  }
}

/** The log of a folder that was moved or copied names its old place. A sink makes only partition folders. */
function placeIn(sink: string, file: string): string {
  if (isWithin(file, sink)) return file;
  const names = file.split('/');
  const above = names.slice(0, -1).findLastIndex((name) => !parsePartitionFolder(name));
  return joinPath(sink, names.slice(above + 1).join('/'));
}
