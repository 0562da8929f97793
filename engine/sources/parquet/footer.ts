import { open } from 'node:fs/promises';
import { SqlError } from '../../errors/sql-error';
import { parquetCacheMetadata } from '../../settings/definitions/formats';
import type { Statement } from '../../statement';
import { FileFacts, readFailure } from '../file-facts';
import type { DataFile } from '../format';
import type { ThriftStruct } from './compact-thrift';
import { structsAt, WidthNotingReader } from './compact-thrift';
import { SPARK_SCHEMA_KEY } from './spark-schema';
import { reachesRangeEnd } from './statistics';
import type { StoredField } from './stored-type';
import { storedFields } from './stored-type';

/** What Skep needs of a file's footer. Files that can be read alike have equal footers. */
export interface Footer {
  readonly fields: readonly StoredField[];
  /** The schema as Spark knew it, in JSON, where Spark or Skep wrote the file. */
  readonly sparkSchema?: string;
  /** Whether early days are counted in the Julian calendar, where the file says. */
  readonly isJulian?: boolean;
  readonly isInt96Julian?: boolean;
  /** A codec in the file that DuckDB lacks. */
  readonly foreignCodec?: string;
  readonly reachesRangeEnd: boolean;
  readonly hasFloatBloomFilter: boolean;
}

export const MAGIC = 'PAR1';
export const TRAILER_BYTES = 8;
const FIRST_READ_BYTES = 64 * 1024;
const FOREIGN_CODECS = new Map([
  [3, 'LZO'],
  [5, 'LZ4'],
]);

const FLOAT_TYPES = new Set([4, 5]);

/** Footers are kept as JSON, which is small and makes equal ones easy to find. */
const remembered = new FileFacts<string>();

export interface FileGroup {
  readonly footer: Footer;
  readonly files: DataFile[];
  /** The position of each file among those that were given. */
  readonly indexes: number[];
}

/** The files, grouped by equal footers in the order of first appearance. */
export async function groupByFooter(files: readonly DataFile[], { settings, signal }: Statement): Promise<FileGroup[]> {
  const facts = settings.get(parquetCacheMetadata) ? remembered : new FileFacts<string>();
  const footers = await facts.about(files, signal, async (file) => JSON.stringify(await readFooter(file)));
  const groups = new Map<string, FileGroup>();
  footers.forEach((text, index) => {
    const group = groups.get(text) ?? { footer: JSON.parse(text) as Footer, files: [], indexes: [] };
    group.files.push(files[index]);
    group.indexes.push(index);
    groups.set(text, group);
  });
  return [...groups.values()];
}

async function readFooter(file: DataFile): Promise<Footer> {
  const bytes = await footerBytes(file).catch((error) => Promise.reject(readFailure(error, file.path)));
  try {
    const reader = new WidthNotingReader(bytes);
    const metadata = reader.struct();
    // DuckDB would skip such a field, and so see another schema than Skep does.
    if (structsAt(metadata, 2).some((element) => reader.withOtherNumbers.has(element))) throw new RangeError();
    return interpret(metadata);
  } catch {
    throw new SqlError('CANNOT_READ_FILE_FOOTER', { path: file.path, cause: 'its footer is damaged' });
  }
}

export async function footerBytes({ path, size }: Pick<DataFile, 'path' | 'size'>): Promise<Buffer> {
  const handle = await open(path);
  try {
    const tail = async (length: number): Promise<Buffer> =>
      (await handle.read(Buffer.alloc(length), 0, length, size - length)).buffer;
    const last = await tail(Math.min(size, FIRST_READ_BYTES));
    const magic = last.subarray(-4).toString('latin1');
    if (size < MAGIC.length + TRAILER_BYTES || magic !== MAGIC) {
      const cause = magic === 'PARE' ? 'it is encrypted' : 'it is cut short, or in another format';
      throw new SqlError('CANNOT_READ_FILE_FOOTER', { path, cause });
    }
    const length = last.readUInt32LE(last.length - TRAILER_BYTES) + TRAILER_BYTES;
    if (length > size) throw new SqlError('CANNOT_READ_FILE_FOOTER', { path, cause: 'its beginning is missing' });
    return (length <= last.length ? last : await tail(length)).subarray(-length, -TRAILER_BYTES);
  } finally {
    await handle.close();
  }
}

/** Field ids are those of `FileMetaData` in parquet.thrift. */
function interpret(metadata: ThriftStruct): Footer {
  const entries = new Map(structsAt(metadata, 5).map((entry) => [String(entry.get(1)), String(entry.get(2) ?? '')]));
  const version = entries.get('org.apache.spark.version');
  const julianUntil = (release: string, key: string): boolean | undefined =>
    version === undefined ? undefined : version < release || entries.has(key);
  const columns = structsAt(metadata, 4).flatMap((rowGroup) =>
    structsAt(rowGroup, 1).map((chunk) => chunk.get(3) as ThriftStruct | undefined),
  );
  return {
    fields: storedFields(structsAt(metadata, 2)),
    sparkSchema: entries.get(SPARK_SCHEMA_KEY),
    isJulian: julianUntil('3.0.0', 'org.apache.spark.legacyDateTime'),
    isInt96Julian: julianUntil('3.1.0', 'org.apache.spark.legacyINT96'),
    foreignCodec: columns.map((column) => FOREIGN_CODECS.get(column?.get(4) as number)).find(Boolean),
    hasFloatBloomFilter: columns.some((column) => column?.has(14) && FLOAT_TYPES.has(column.get(1) as number)),
    reachesRangeEnd: reachesRangeEnd(structsAt(metadata, 2), structsAt(metadata, 4)),
  };
}
