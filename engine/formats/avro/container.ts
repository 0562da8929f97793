/** Avro's object container file: a header with the schema, and blocks of records between sync markers. */
import { randomBytes } from 'node:crypto';
import { crc32 } from 'node:zlib';
import type { BinaryFile } from '../binary-files/binary-file';
import type { CodecLoader } from '../binary-files/block-codecs';
import * as codecs from '../binary-files/block-codecs';
import { damaged } from '../binary-files/byte-reader';
import { ByteWriter } from '../binary-files/byte-writer';
import { checkWhole, lengthEntry } from '../binary-files/whole-files';
import { UnsupportedFile } from '../file-cache';
import type { ByteRange } from '../threads/file-parts';

const MAGIC = Buffer.from('Obj\x01');
const SYNC_BYTES = 16;
const TWO_NUMBERS_BYTES = 20;
const CHECKSUM_BYTES = 4;

export const SCHEMA_KEY = 'avro.schema';
export const CODEC_KEY = 'avro.codec';
export const WRITABLE_CODECS = ['uncompressed', 'deflate', 'snappy', 'zstandard', 'bzip2'];

/** A Snappy block is followed by the checksum of its contents. */
const checkedSnappy: CodecLoader = async () => {
  const { compress, decompress } = await codecs.snappyCodec();
  const checksum = (bytes: Buffer): Buffer => {
    const sum = Buffer.allocUnsafe(CHECKSUM_BYTES);
    sum.writeUInt32BE(crc32(bytes));
    return sum;
  };
  return {
    compress: compress && (async (bytes) => Buffer.concat([await compress(bytes), checksum(bytes)])),
    decompress(block, limit) {
      const bytes = decompress(block.subarray(0, -CHECKSUM_BYTES), limit);
      if (!checksum(bytes).equals(block.subarray(-CHECKSUM_BYTES)))
        throw damaged('a block does not match its checksum');
      return bytes;
    },
  };
};

const CODECS = new Map<string, CodecLoader>([
  ['null', () => Promise.resolve({ compress: (bytes) => bytes, decompress: (block) => block })],
  ['deflate', codecs.rawDeflateCodec],
  ['snappy', checkedSnappy],
  ['zstandard', codecs.zstdCodec],
  ['bzip2', codecs.bzip2Codec],
  ['xz', codecs.xzCodec],
]);

export interface Header {
  readonly metadata: ReadonlyMap<string, string>;
  readonly sync: Buffer;
}

export interface Block {
  readonly rowCount: number;
  readonly bytes: Buffer;
}

export async function readHeader(file: BinaryFile): Promise<Header> {
  if (!(await file.load(Math.min(file.size, MAGIC.length))).equals(MAGIC))
    throw new Error('it is not an Avro data file');
  const number = async (): Promise<number> => {
    await file.prefetch(TWO_NUMBERS_BYTES);
    return file.zigzag();
  };
  const text = async (): Promise<string> => (await file.load(await number())).toString();
  const metadata = new Map<string, string>();
  for (let count = await number(); count !== 0; count = await number()) {
    if (count < 0) await number();
    for (let left = Math.abs(count); left > 0; left--) metadata.set(await text(), await text());
  }
  return { metadata, sync: Buffer.from(await file.load(SYNC_BYTES)) };
}

export async function* readBlocks(
  file: BinaryFile,
  { metadata, sync }: Header,
  range: ByteRange,
): AsyncGenerator<Block> {
  const name = metadata.get(CODEC_KEY) ?? 'null';
  const codec = await CODECS.get(name)?.();
  if (!codec) throw new UnsupportedFile(`it is compressed with ${name.slice(0, 200)}, which Skep does not have`);
  if (range.start === 0) await checkWhole(file, { metadata, sync });
  if (!(await file.enterPart(range, sync))) return;
  if (range.start > 0) file.skip(SYNC_BYTES);
  for (let isOwn = true; isOwn && !file.atEnd; isOwn = file.offset - SYNC_BYTES < range.end) {
    await file.prefetch(TWO_NUMBERS_BYTES);
    const rowCount = file.zigzag();
    const stored = await file.load(file.zigzag());
    if (!(await file.load(SYNC_BYTES)).equals(sync)) throw damaged('a sync marker differs from the first');
    if (rowCount < 0 || rowCount >= 2 ** 31) throw damaged(`a block has ${rowCount} records`);
    yield { rowCount, bytes: await file.decompress(stored, codec) };
  }
}

export async function* writeContainer(
  metadata: ReadonlyMap<string, string>,
  blocks: AsyncIterable<Block>,
): AsyncGenerator<Buffer> {
  const name = metadata.get(CODEC_KEY) ?? 'null';
  const compress = (await CODECS.get(name)?.())?.compress;
  if (!compress) throw codecs.cannotWriteWith(name, WRITABLE_CODECS);
  const [output, sync] = [new ByteWriter(), randomBytes(SYNC_BYTES)];
  const writeBytes = (bytes: Buffer): void => {
    output.zigzag(bytes.length);
    output.append(bytes);
  };
  output.append(MAGIC);
  const entries = [lengthEntry(sync), ...metadata];
  output.zigzag(entries.length);
  for (const text of entries.flat()) writeBytes(Buffer.from(text));
  output.zigzag(0);
  output.append(sync);
  yield output.drain();
  for await (const { rowCount, bytes } of blocks) {
    output.zigzag(rowCount);
    writeBytes(await compress(bytes));
    output.append(sync);
    yield output.drain();
  }
}
