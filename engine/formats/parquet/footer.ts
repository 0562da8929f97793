import { SqlError } from '../../base/errors/sql-error';
import { parquetCacheMetadata } from '../../base/settings/definitions/formats';
import type { Statement } from '../../base/statement';
import type { DataFile } from '../../store/data-file';
import { localDisk } from '../../store/local-disk';
import { FileInfoCache, readFailure } from '../file-cache';
import type { WriterCalendar } from '../writer-calendar';
import { HIVE_KEYS, hiveParquetCalendars, sparkCalendar } from '../writer-calendar';
import type { ThriftStruct } from './compact-thrift';
import { structsAt, WidthNotingReader } from './compact-thrift';
import { SPARK_SCHEMA_KEY } from './spark-schema';
import { checkStatistics } from './statistics';
import type { StoredField } from './stored-type';
import { storedFields } from './stored-type';

/** What Skep needs of a file's footer. Files that can be read alike have equal footers. */
export interface Footer {
  readonly fields: readonly StoredField[];
  /** The schema as Spark knew it, in JSON, where Spark or Skep wrote the file. */
  readonly sparkSchema?: string;
  /** How early values of each stored type are counted, where the file says. */
  readonly calendars: Partial<Record<'date' | 'timestamp' | 'int96', WriterCalendar>>;
  /** It looks like the work of Hive 2 or early Spark, which counted early days otherwise and did not say so. */
  readonly mayBeHybrid: boolean;
  /** A codec in the file that DuckDB lacks. */
  readonly foreignCodec?: string;
  readonly reachesRangeEnd: boolean;
}

export const MAGIC = 'PAR1';
export const TRAILER_BYTES = 8;
const FIRST_READ_BYTES = 64 * 1024;
const FOREIGN_CODECS = new Map([
  [3, 'LZO'],
  [5, 'LZ4'],
]);

interface FooterInfo {
  /** The `Footer` as JSON, which is small and makes equal ones easy to find. */
  readonly text: string;
  /** Kept apart, as it varies among the files of one table, which would then need a scan each. */
  readonly untrustedColumns: readonly number[];
}

const remembered = new FileInfoCache<FooterInfo>();

export interface FileGroup {
  readonly footer: Footer;
  readonly files: DataFile[];
  /** The position of each file among those that were given. */
  readonly indexes: number[];
  /** The positions of the columns whose statistics may be wrong in some file. */
  readonly untrustedColumns: Set<number>;
}

/** The files, grouped by equal footers in the order of first appearance. */
export async function groupByFooter(files: readonly DataFile[], { settings, signal }: Statement): Promise<FileGroup[]> {
  const cache = settings.get(parquetCacheMetadata) ? remembered : new FileInfoCache<FooterInfo>();
  const footers = await cache.about(files, signal, readFooter);
  const groups = new Map<string, FileGroup>();
  footers.forEach(({ text, untrustedColumns }, index) => {
    const group: FileGroup = groups.get(text) ?? {
      footer: JSON.parse(text) as Footer,
      files: [],
      indexes: [],
      untrustedColumns: new Set(),
    };
    for (const column of untrustedColumns) group.untrustedColumns.add(column);
    group.files.push(files[index]);
    group.indexes.push(index);
    groups.set(text, group);
  });
  return [...groups.values()];
}

async function readFooter(file: DataFile): Promise<FooterInfo> {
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
  // A file that has shrunk since it was listed ends in zeros, and so in no magic.
  const tail = async (length: number): Promise<Buffer> => {
    const bytes = await localDisk.readRange(path, size - length, length);
    return bytes.length === length ? bytes : Buffer.concat([bytes], length);
  };
  const last = await tail(Math.min(size, FIRST_READ_BYTES));
  const magic = last.subarray(-4).toString('latin1');
  if (size < MAGIC.length + TRAILER_BYTES || magic !== MAGIC) {
    const cause = magic === 'PARE' ? 'it is encrypted' : 'it is cut short, or in another format';
    throw new SqlError('CANNOT_READ_FILE_FOOTER', { path, cause });
  }
  const length = last.readUInt32LE(last.length - TRAILER_BYTES) + TRAILER_BYTES;
  if (length > size) throw new SqlError('CANNOT_READ_FILE_FOOTER', { path, cause: 'its beginning is missing' });
  return (length <= last.length ? last : await tail(length)).subarray(-length, -TRAILER_BYTES);
}

/** Field ids are those of `FileMetaData` in parquet.thrift. */
function interpret(metadata: ThriftStruct): FooterInfo {
  const entries = new Map(structsAt(metadata, 5).map((entry) => [String(entry.get(1)), String(entry.get(2) ?? '')]));
  const datetime = sparkCalendar(entries, 'datetime');
  const calendars = datetime
    ? { date: datetime, timestamp: datetime, int96: sparkCalendar(entries, 'int96') }
    : hiveParquetCalendars(entries);
  const isHiveSchema = String(structsAt(metadata, 2)[0].get(4)) === 'hive_schema';
  const { reachesRangeEnd, untrustedColumns } = checkStatistics(metadata);
  const columns = structsAt(metadata, 4).flatMap((rowGroup) =>
    structsAt(rowGroup, 1).map((chunk) => chunk.get(3) as ThriftStruct | undefined),
  );
  const footer: Footer = {
    fields: storedFields(structsAt(metadata, 2)),
    sparkSchema: entries.get(SPARK_SCHEMA_KEY),
    calendars: calendars ?? {},
    mayBeHybrid: !calendars && (entries.has(SPARK_SCHEMA_KEY) || (isHiveSchema && !entries.has(HIVE_KEYS.zone))),
    foreignCodec: columns.map((column) => FOREIGN_CODECS.get(column?.get(4) as number)).find(Boolean),
    reachesRangeEnd,
  };
  return { text: JSON.stringify(footer), untrustedColumns };
}
