// What becomes of the subfolders of a table or a partition. In Spark that depends on which reader the table has.
import path from 'node:path';
import { SqlError } from '../../base/errors/sql-error';
import { convertMetastoreOrc, convertMetastoreParquet, readsSubfolders } from '../../base/settings/definitions/storage';
import type { Statement } from '../../base/statement';
import type { Encoding } from '../../formats/encoding';
import { convertibleFormatOf } from '../../formats/hive-encodings';
import type { DataFile } from '../../store/data-file';
import type { FileLister } from '../files/listing';

/** Hive writes each branch of a UNION into one of these. Spark misses their rows. */
export const isUnionFolder = (folder: string): boolean => /^HIVE_UNION_SUBDIR_\d+$/.test(path.basename(folder));

/** Whether Spark would read these files with Hive's code, and not as a data source. */
export function hasHiveReader(encoding: Encoding, { settings }: Statement): boolean {
  if (!encoding.hiveStorage) return false;
  const format = convertibleFormatOf(encoding);
  return !format || !settings.get(format === 'parquet' ? convertMetastoreParquet : convertMetastoreOrc);
}

/** The files of a partition, or of a table that has Hive's reader. */
export async function filesOfFolder(
  folder: string,
  encodingOf: () => Encoding,
  lister: FileLister,
  statement: Statement,
): Promise<DataFile[]> {
  const { files, folders } = await lister.contents(folder);
  if (folders.length === 0) return files;
  const encoding = encodingOf();
  const isHives = hasHiveReader(encoding, statement);
  if (isHives && statement.settings.get(readsSubfolders)) return lister.filesBeneath(folder);

  const [read, skipped]: DataFile[][][] = [[files], []];
  for (const each of folders) {
    if (encoding.hiveStorage && isUnionFolder(each)) read.push(await lister.filesBeneath(each));
    else skipped.push(await lister.candidatesBeneath(each));
  }
  const [example] = skipped.flat();
  if (example && isHives) throw new SqlError('UNEXPECTED_SUBFOLDER', { folder, path: example.path });
  if (example) statement.log('WARN', `Files in the subfolders of ${folder}, such as ${example.path}, are not read.`);
  return read.flat();
}
