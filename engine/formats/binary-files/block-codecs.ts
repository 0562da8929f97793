import { Readable } from 'node:stream';
import { promisify } from 'node:util';
import * as zlib from 'node:zlib';
import { SqlError } from '../../base/errors/sql-error';
import { compressBzip2 } from '../bzip2/compress';
import { decompressBzip2 } from '../bzip2/decompress';
import { ByteReader, damaged } from './byte-reader';
import { decompressLzo } from './lzo';
import { ZstdDecoder } from './zstd';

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

/** The output buffer fits a typical block, which avoids joining several pieces. */
const pieceBytes = (block: Buffer, limit: number): number => Math.max(1024, Math.min(limit, block.length * 8, 2 ** 20));

function zlibCodec(
  inflate: (block: Buffer, options: zlib.ZlibOptions) => Buffer,
  deflate: (bytes: Buffer, callback: zlib.CompressCallback) => void,
): CodecLoader<Buffer> {
  const decompress = (block: Buffer, limit: number): Buffer =>
    inflate(block, { maxOutputLength: Math.max(1, limit), chunkSize: pieceBytes(block, limit) });
  return () => Promise.resolve({ decompress, compress: promisify(deflate) });
}

export const rawDeflateCodec = zlibCodec(zlib.inflateRawSync, zlib.deflateRaw);
export const deflateCodec = zlibCodec(zlib.inflateSync, zlib.deflate);
export const gzipCodec = zlibCodec(zlib.gunzipSync, zlib.gzip);

/** Rewords a library's error, which would not say that the file is damaged. */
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

let zstdDecoder: Promise<ZstdDecoder> | undefined;

export const zstdCodec: CodecLoader<Buffer> = async () => {
  const { compress } = await import('zstd-napi');
  // A block is decoded in one synchronous call, so all can share a decoder and its memory.
  const decoder = await (zstdDecoder ??= ZstdDecoder.create());
  return {
    compress: (bytes) => compress(bytes),
    decompress(block, limit) {
      if (block.length === 0) throw damaged('a Zstandard block is empty');
      decoder.reset();
      const pieces: Buffer[] = [];
      let size = 0;
      for (const piece of decoder.decode(block, pieceBytes(block, limit))) {
        if ((size += piece.length) > limit) throw tooLong();
        pieces.push(piece);
      }
      decoder.finish();
      return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
    },
  };
};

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
