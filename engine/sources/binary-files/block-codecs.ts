import { Readable } from 'node:stream';
import { promisify } from 'node:util';
import * as zlib from 'node:zlib';
import { SqlError } from '../../errors/sql-error';
import { compressBzip2 } from '../bzip2/compress';
import { decompressBzip2 } from '../bzip2/decompress';
import { ByteReader, damaged } from './byte-reader';
import { decompressLzo } from './lzo';

/** Compression of one block in memory. */
export interface BlockCodec<Output extends Buffer | Promise<Buffer> = Buffer | Promise<Buffer>> {
  /** It throws if the block is damaged or holds more than `limit` bytes. */
  decompress(block: Buffer, limit: number): Output;
  readonly compress?: Compress;
}

export type Compress = (bytes: Buffer) => Buffer | Promise<Buffer>;

/** Libraries are loaded on first use. */
export type CodecLoader<Output extends Buffer | Promise<Buffer> = Buffer | Promise<Buffer>> = () => Promise<
  BlockCodec<Output>
>;

/** The code that zlib gives to the same failure. */
const TOO_LONG = 'ERR_BUFFER_TOO_LARGE';

const tooLong = (): Error => Object.assign(damaged('a compressed block holds more than it may'), { code: TOO_LONG });

export const isTooLong = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === TOO_LONG;

export function cannotWriteWith(codec: string, available: readonly string[]): SqlError {
  return new SqlError('CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION', { codec, available });
}

function zlibCodec(
  inflate: (block: Buffer, options: zlib.ZlibOptions) => Buffer,
  deflate: (bytes: Buffer, callback: zlib.CompressCallback) => void,
): CodecLoader<Buffer> {
  const decompress = (block: Buffer, limit: number): Buffer => {
    // One piece of output for a typical block spares joining several.
    const chunkSize = Math.max(1024, Math.min(limit, block.length * 8, 2 ** 20));
    return inflate(block, { maxOutputLength: Math.max(1, limit), chunkSize });
  };
  return () => Promise.resolve({ decompress, compress: promisify(deflate) });
}

export const rawDeflateCodec = zlibCodec(zlib.inflateRawSync, zlib.deflateRaw);
export const deflateCodec = zlibCodec(zlib.inflateSync, zlib.deflate);
export const gzipCodec = zlibCodec(zlib.gunzipSync, zlib.gzip);

/** A library's own words for bad input do not say that the file is at fault. */
function guarded(codec: string, decompress: () => Buffer): Buffer {
  try {
    return decompress();
  } catch {
    throw damaged(`a block is not valid ${codec}`);
  }
}

export const snappyCodec: CodecLoader<Buffer> = async () => {
  const { compressSync, uncompressSync } = await import('snappy');
  return {
    compress: (bytes) => compressSync(bytes),
    decompress(block, limit) {
      if (new ByteReader(block).varintWords() >>> 0 > limit) throw tooLong();
      return guarded('Snappy', () => uncompressSync(block) as Buffer);
    },
  };
};

/** Neither LZ4 nor LZO can make one byte stand for more than this many. */
const MAX_LZ_RATIO = 256;

/** The library puts the size of the contents before a block, and the file formats do not. */
export const lz4Codec: CodecLoader<Buffer> = async () => {
  const { compressSync, uncompressSync } = await import('lz4-napi');
  return {
    compress: (bytes) => compressSync(bytes).subarray(4),
    decompress(block, limit) {
      const size = Buffer.allocUnsafe(4);
      size.writeUInt32LE(Math.min(limit, block.length * MAX_LZ_RATIO));
      return guarded('LZ4', () => uncompressSync(Buffer.concat([size, block])));
    },
  };
};

export const lzoCodec: CodecLoader<Buffer> = () =>
  Promise.resolve({ decompress: (block, limit) => decompressLzo(block, Math.min(limit, block.length * MAX_LZ_RATIO)) });

const ZSTD_MAGIC = 0x28b52ffd;
const ZSTD_LEVEL = 3;
const ZSTD_NEEDS_ROOM = /-70\b/;
let zstdStarted: Promise<void> | undefined;

export const zstdCodec: CodecLoader<Buffer> = async () => {
  const zstd = await import('@bokuweb/zstd-wasm');
  await (zstdStarted ??= zstd.init());
  const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return {
    compress: (bytes) => asBuffer(zstd.compress(bytes, ZSTD_LEVEL)),
    decompress(block, limit) {
      // The library would allocate this unchecked.
      const declared = readZstdHeader(new ByteReader(block)).contentSize;
      if (declared !== undefined && declared > limit) throw tooLong();
      for (let room = Math.min(limit, 2 ** 20); ; room = Math.min(limit, room * 4)) {
        try {
          return asBuffer(zstd.decompress(block, { defaultHeapSize: room }));
        } catch (error) {
          const mayGrow = declared === undefined && room < limit && ZSTD_NEEDS_ROOM.test(String(error));
          if (!mayGrow) throw damaged('a block is not valid Zstandard');
        }
      }
    },
  };
};

export function readZstdHeader(header: ByteReader): { contentSize?: number; hasChecksum: boolean } {
  const [magic, flags] = [header.int32(), header.byte()];
  const isOneSegment = (flags & 0x20) !== 0;
  const windowExponent = isOneSegment ? 0 : header.byte() >> 3;
  if (magic !== ZSTD_MAGIC || flags & 0x08 || windowExponent > 20) throw damaged('a block is not valid Zstandard');
  header.skip([0, 1, 2, 4][flags & 3]);
  const size = header.take([Number(isOneSegment), 2, 4, 8][flags >> 6]);
  const contentSize = size.reduceRight((sum, byte) => sum * 256 + byte, 0) + (size.length === 2 ? 256 : 0);
  return { contentSize: size.length > 0 ? contentSize : undefined, hasChecksum: (flags & 0x04) !== 0 };
}

export async function collect(pieces: AsyncIterable<Uint8Array>, limit: number): Promise<Buffer> {
  const collected: Uint8Array[] = [];
  let size = 0;
  for await (const piece of pieces) {
    if ((size += piece.length) > limit) throw tooLong();
    collected.push(piece);
  }
  return Buffer.concat(collected);
}

export const bzip2Codec: CodecLoader = () =>
  Promise.resolve({
    compress: (bytes) => collect(compressBzip2([bytes]), Infinity),
    decompress: (block, limit) => collect(decompressBzip2([block]), limit),
  });

export const xzCodec: CodecLoader = async () => {
  const { XzReadableStream } = await import('xz-decompress');
  return { decompress: (block, limit) => collect(new XzReadableStream(Readable.toWeb(Readable.from([block]))), limit) };
};
