import path from 'node:path';
import { SqlError } from '../../base/errors/sql-error';
import { sessionTimeZone } from '../../base/settings/definitions/datetime';
import { valueCaster } from '../../base/types/casts/cast-value';
import { STRING, TIMESTAMP } from '../../base/types/data-type';
import type { FormatOptions } from '../../formats/format';
import type { DataStatement } from '../../plan/statement';
import type { DataFile } from '../../store/data-file';
import { foldersUpFrom, isWithin } from '../../store/disk';
import { parsePartitionFolder } from '../../store/partition-names';
import { nameMatcher } from '../files/glob';
import type { FileLister } from '../files/listing';
import { isUnionFolder } from './subfolders';

/** The files under some paths, grouped by the `column=value` folders that they lie in. */
export interface Discovery {
  readonly columns: readonly string[];
  readonly partitions: readonly DiscoveredPartition[];
}

export interface DiscoveredPartition {
  readonly values: readonly string[];
  readonly files: readonly DataFile[];
}

interface Leaf extends DiscoveredPartition {
  readonly folder: string;
  readonly columns: readonly string[];
  /** Where the partition folders begin. */
  readonly base: string;
}

/** Spark's partition discovery. `roots` are existing files and folders. `isHive` also reads the folders of a UNION. */
export async function discover(
  roots: readonly string[],
  options: FormatOptions,
  lister: FileLister,
  statement: DataStatement,
  isHive = false,
): Promise<Discovery> {
  const accepts = fileFilter(options, statement);
  const found: DataFile[][] = [];
  for (const root of roots) found.push(await lister.candidatesBeneath(root));
  const files = found.flat().filter(accepts);
  if (options.get('recursivefilelookup')?.toLowerCase() === 'true') {
    await lister.checkPlain(roots, files);
    return unpartitioned(files);
  }

  const bases = basePaths(roots, files, options, statement);
  const leaves = [...byFolder(files)].map(([folder, inside]) => parseLeaf(folder, inside, bases));
  const partitioned = leaves.filter((leaf) => leaf.columns.length > 0);
  const rootSet = new Set(roots);
  const isRoot = (folder: string): boolean =>
    rootSet.has(folder) || (isHive && isUnionFolder(folder) && isRoot(path.dirname(folder)));
  const read =
    partitioned.length > 0
      ? partitioned.flatMap((leaf) => leaf.files)
      : files.filter((file) => rootSet.has(file.path) || isRoot(path.dirname(file.path)));
  await lister.checkPlain(roots, read);
  if (read.length < files.length) warnOfSkipped(files, new Set(read), statement);
  if (partitioned.length === 0) return unpartitioned(read);
  checkAlike(partitioned);
  return { columns: partitioned[0].columns, partitions: partitioned };
}

const unpartitioned = (files: readonly DataFile[]): Discovery => ({ columns: [], partitions: [{ values: [], files }] });

function fileFilter(options: FormatOptions, { settings }: DataStatement): (file: DataFile) => boolean {
  const milliseconds = (option: string, otherwise: number): number => {
    const value = options.get(option.toLowerCase());
    if (value === undefined) return otherwise;
    const timeZone = options.get('timezone') ?? settings.get(sessionTimeZone);
    const instant = valueCaster(STRING, TIMESTAMP, { mode: 'legacy', timeZone })(value);
    if (instant === null) throw new SqlError('INVALID_SOURCE_OPTION', { option, value, expected: 'a timestamp' });
    return Number(instant) / 1000;
  };
  const [after, before] = [milliseconds('modifiedAfter', -Infinity), milliseconds('modifiedBefore', Infinity)];
  const glob = options.get('pathglobfilter');
  const matches = glob === undefined ? undefined : nameMatcher(glob);
  return (file) => file.modifiedMs > after && file.modifiedMs < before && (matches?.(path.basename(file.path)) ?? true);
}

/** The folders above which no name is taken for a partition. */
function basePaths(
  roots: readonly string[],
  files: readonly DataFile[],
  options: FormatOptions,
  { warehouse }: DataStatement,
): Set<string> {
  const value = options.get('basepath');
  if (value === undefined) {
    const filePaths = new Set(files.map((file) => file.path));
    return new Set(roots.map((root) => (filePaths.has(root) ? path.dirname(root) : root)));
  }
  // eslint-disable-next-line no-restricted-properties -- Nothing is read here but the paths beneath it, which were opened.
  const base = warehouse.resolvePath(value);
  if (roots.every((root) => isWithin(root, base))) return new Set([base]);
  throw new SqlError('INVALID_SOURCE_OPTION', { option: 'basePath', value, expected: 'a folder above the path' });
}

function byFolder(files: readonly DataFile[]): Map<string, DataFile[]> {
  const folders = new Map<string, DataFile[]>();
  for (const file of files) {
    const folder = path.dirname(file.path);
    if (!folders.get(folder)?.push(file)) folders.set(folder, [file]);
  }
  return folders;
}

/** Reads names upwards: past plain folders to the first partition folder, and on to the next plain one. */
function parseLeaf(folder: string, files: readonly DataFile[], bases: ReadonlySet<string>): Leaf {
  const columns: string[] = [];
  const values: string[] = [];
  let base = folder;
  for (base of foldersUpFrom(folder)) {
    const parsed = parsePartitionFolder(path.basename(base));
    if (bases.has(base) || (!parsed && columns.length > 0)) break;
    if (!parsed) continue;
    columns.unshift(parsed.column);
    values.unshift(parsed.value);
  }
  return { folder, files, columns, values, base };
}

function checkAlike([first, ...others]: readonly Leaf[]): void {
  const shape = (leaf: Leaf): string => JSON.stringify([leaf.base, leaf.columns]).toLowerCase();
  const odd = others.find((leaf) => shape(leaf) !== shape(first));
  if (odd) throw new SqlError('CONFLICTING_PARTITION_FOLDERS', { first: first.folder, second: odd.folder });
}

function warnOfSkipped(files: readonly DataFile[], read: ReadonlySet<DataFile>, statement: DataStatement): void {
  const skipped = files.filter((file) => !read.has(file));
  statement.log(
    'WARN',
    `${skipped.length} files, such as ${skipped[0]?.path}, are not read, as they are neither directly in the folder ` +
      "nor in its partitions. The option recursiveFileLookup 'true' reads every file.",
  );
}
