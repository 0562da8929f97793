/** Puts the values in a column's pages into forms that DuckDB cannot write. */
import { promisify } from 'node:util';
import * as zlib from 'node:zlib';
import { SqlError } from '../../base/errors/sql-error';
import type { CodecLoader } from '../binary-files/block-codecs';
import { gzipCodec, lz4Codec, snappyCodec, zstdCodec } from '../binary-files/block-codecs';
import { ByteReader } from '../binary-files/byte-reader';
import { structAt } from './compact-thrift';
import type { PageChange } from './rewrite';
import { DICTIONARY_PAGE, PAGE } from './thrift-ids';

// Field ids and constants of parquet.thrift.
const ENCODING = 2;
const PLAIN = 0;
const DICTIONARY_ENCODINGS = [2, 8];

const MICROS_PER_DAY = 86_400_000_000n;
const JULIAN_DAY_OF_1970 = 2_440_588n;

const unchanged = (bytes: Buffer): Buffer => bytes;
const compressBrotli = (bytes: Buffer): Promise<Buffer> =>
  promisify(zlib.brotliCompress)(bytes, { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 5 } });

const CODECS = new Map<number, CodecLoader>([
  [0, () => Promise.resolve({ compress: unchanged, decompress: unchanged })],
  [1, snappyCodec],
  [2, gzipCodec],
  [4, () => Promise.resolve({ compress: compressBrotli, decompress: (block) => zlib.brotliDecompressSync(block) })],
  [6, zstdCodec],
  [7, lz4Codec],
]);

/** Turns plain values of one width into those of another. */
export type Recoding = (values: Buffer) => Buffer;

/** `levelKinds` counts the runs of levels before a page's values: none, those of definition, or those of repetition too. */
export function recodedPages(codecId: number, levelKinds: number, recode: Recoding): PageChange {
  return async (page, header) => {
    const isDictionary = header.get(PAGE.type) === DICTIONARY_PAGE;
    const encoding = isDictionary ? PLAIN : structAt(header, PAGE.version1)?.get(ENCODING);
    if (DICTIONARY_ENCODINGS.includes(encoding as number)) return page;
    const codec = await CODECS.get(codecId)?.();
    if (encoding !== PLAIN || !codec?.compress) throw new Error('DuckDB wrote a page whose values cannot be recoded');
    const input = new ByteReader(await codec.decompress(page.stored, page.size));
    for (let left = isDictionary ? 0 : levelKinds; left > 0; left--) input.skip(input.int32LE());
    const contents = Buffer.concat([input.bytes.subarray(0, input.position), recode(input.take(input.remaining))]);
    return { stored: await codec.compress(contents), size: contents.length };
  };
}

const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Each count of microseconds becomes the nanoseconds of its day, and the Julian number of that day. */
export const toInt96: Recoding = (values) => {
  const wide = Buffer.allocUnsafe((values.length / 8) * 12);
  const [input, output] = [viewOf(values), viewOf(wide)];
  for (let from = 0, to = 0; from < values.length; from += 8, to += 12) {
    const micros = input.getBigInt64(from, true);
    const ofDay = ((micros % MICROS_PER_DAY) + MICROS_PER_DAY) % MICROS_PER_DAY;
    const day = Number(micros / MICROS_PER_DAY + JULIAN_DAY_OF_1970) - Number(micros < 0n && ofDay > 0n);
    if (day < 0)
      throw new SqlError('CANNOT_STORE_VALUE', { format: "Parquet's INT96", value: 'a time before 4714 BC' });
    output.setBigInt64(to, ofDay * 1000n, true);
    output.setInt32(to + 8, day, true);
  }
  return wide;
};

/** Keeps the `size` lowest bytes of each number, with the highest of them first. */
export function toBigEndian(width: number, order: 'LE' | 'BE', size: number): Recoding {
  const [first, step] = order === 'LE' ? [size - 1, -1] : [width - size, 1];
  return (values) => {
    const output = Buffer.allocUnsafe((values.length / width) * size);
    for (let from = first, to = 0; to < output.length; from += width) {
      for (let byte = 0; byte < size; byte++) output[to++] = values[from + byte * step];
    }
    return output;
  };
}
