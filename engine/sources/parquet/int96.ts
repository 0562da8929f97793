/** Spark's default form of TIMESTAMP, and the only one that Hive 2 and early Impala read. DuckDB cannot write it. */
import { rename, stat } from 'node:fs/promises';
import { promisify } from 'node:util';
import * as zlib from 'node:zlib';
import type { CodecLoader } from '../binary-files/block-codecs';
import { gzipCodec, lz4Codec, snappyCodec, zstdCodec } from '../binary-files/block-codecs';
import { ByteReader } from '../binary-files/byte-reader';
import type { ThriftStruct } from './compact-thrift';
import { structsAt } from './compact-thrift';
import type { PageChange } from './rewrite';
import { COLUMN, DICTIONARY_PAGE, PAGE, rewriteParquet } from './rewrite';

// Field ids and constants of parquet.thrift.
const SCHEMA = 2;
const ELEMENT = { type: 1, repetition: 3, childCount: 5, convertedType: 6, logicalType: 10 };
const [TIMESTAMP_TYPE, IS_ADJUSTED_TO_UTC] = [8, 1];
const ENCODING = 2;
const [INT96, PLAIN] = [3, 0];
const DICTIONARY_ENCODINGS = [2, 8];
const [REQUIRED, REPEATED] = [0, 2];

const MICROS_PER_DAY = 86_400_000_000n;
const JULIAN_DAY_OF_1970 = 2_440_588;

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

/** Turns the instants of a file that DuckDB has just written into INT96. */
export async function storeInstantsAsInt96(path: string, signal: AbortSignal): Promise<void> {
  const { size, mtimeMs } = await stat(path);
  const target = `${path}.int96`;
  await rewriteParquet({ path, size, modifiedMs: mtimeMs }, target, signal, (footer, metadata) => {
    const leaves = leavesOf(structsAt(metadata, SCHEMA));
    for (const { element } of leaves.filter(isInstant)) {
      footer.set(element, ELEMENT.type, INT96);
      footer.remove(element, ELEMENT.convertedType, ELEMENT.logicalType);
    }
    return (column, leaf) => {
      if (!isInstant(leaves[leaf])) return undefined;
      footer.set(column, COLUMN.type, INT96);
      footer.remove(column, COLUMN.statistics);
      return pageWidener(CODECS.get(column.get(COLUMN.codec) as number), leaves[leaf].levelKinds);
    };
  });
  await rename(target, path);
}

interface Leaf {
  readonly element: ThriftStruct;
  /** How many runs of levels come before a page's values: none, those of definition, or those of repetition too. */
  readonly levelKinds: number;
}

function leavesOf(schema: readonly ThriftStruct[]): Leaf[] {
  let next = 0;
  const beneath = (outerKinds: number): Leaf[] => {
    const element = schema[next++];
    const repetition = next === 1 ? REQUIRED : (element.get(ELEMENT.repetition) as number);
    const levelKinds = Math.max(outerKinds, repetition === REPEATED ? 2 : Number(repetition !== REQUIRED));
    const length = (element.get(ELEMENT.childCount) ?? 0) as number;
    return length === 0 ? [{ element, levelKinds }] : Array.from({ length }, () => beneath(levelKinds)).flat();
  };
  return beneath(0);
}

function isInstant({ element }: Leaf): boolean {
  const logical = element.get(ELEMENT.logicalType) as ThriftStruct | undefined;
  return (logical?.get(TIMESTAMP_TYPE) as ThriftStruct | undefined)?.get(IS_ADJUSTED_TO_UTC) === true;
}

function pageWidener(load: CodecLoader | undefined, levelKinds: number): PageChange {
  return async (page, header) => {
    const isDictionary = header.get(PAGE.type) === DICTIONARY_PAGE;
    const encoding = isDictionary ? PLAIN : (header.get(PAGE.version1) as ThriftStruct | undefined)?.get(ENCODING);
    if (DICTIONARY_ENCODINGS.includes(encoding as number)) return page;
    const codec = await load?.();
    if (encoding !== PLAIN || !codec?.compress) throw new Error('DuckDB wrote a page that cannot be made INT96');
    const input = new ByteReader(await codec.decompress(page.stored, page.size));
    for (let left = isDictionary ? 0 : levelKinds; left > 0; left--) input.skip(input.int32LE());
    const contents = Buffer.concat([input.bytes.subarray(0, input.position), widened(input.take(input.remaining))]);
    return { stored: await codec.compress(contents), size: contents.length };
  };
}

/** Each value becomes the nanoseconds of its day, and the Julian number of that day. */
function widened(values: Buffer): Buffer {
  const wide = Buffer.allocUnsafe((values.length / 8) * 12);
  for (let from = 0, to = 0; from < values.length; from += 8, to += 12) {
    const micros = values.readBigInt64LE(from);
    const ofDay = ((micros % MICROS_PER_DAY) + MICROS_PER_DAY) % MICROS_PER_DAY;
    wide.writeBigInt64LE(ofDay * 1000n, to);
    wide.writeInt32LE(Number((micros - ofDay) / MICROS_PER_DAY) + JULIAN_DAY_OF_1970, to + 8);
  }
  return wide;
}
