import path from 'node:path';
import { Duplex, PassThrough, pipeline, Readable } from 'node:stream';
import { createDeflate, createGunzip, createGzip, createInflate } from 'node:zlib';
import { SqlError } from '../../base/errors/sql-error';
import type { DataFile } from '../../store/data-file';
import { CHUNK_BYTES, localDisk, writeLocalFile } from '../../store/local-disk';
import type { CodecLoader } from '../binary-files/block-codecs';
import { lz4Codec, snappyCodec } from '../binary-files/block-codecs';
import { compressZstd, decompressZstd } from '../binary-files/zstd';
import { compressBzip2 } from '../bzip2/compress';
import { decompressBzip2 } from '../bzip2/decompress';
import { readFailure, UnsupportedFile } from '../file-cache';
import { frame, unframe } from '../hadoop-frames';

/** Whole-file compression. As in Hadoop, a file's extension says which it has. */
export interface Codec {
  readonly extension: string;
  /** Short names, and Hadoop's class. */
  readonly names: readonly string[];
  /** The contents of a file. */
  readonly read?: (file: DataFile) => AsyncIterable<Buffer>;
  readonly compressor?: () => Duplex;
}

const storedBytes = ({ path: file }: DataFile): AsyncIterable<Buffer> => localDisk.read(file);

/** A failure destroys the last stream, which is how it reaches the loop that reads it. */
const through = (chunks: AsyncIterable<Buffer>, step: Duplex): Readable => pipeline(chunks, step, () => undefined);

export const NO_CODEC: Codec = {
  extension: '',
  names: ['none', 'uncompressed'],
  read: storedBytes,
  compressor: () => new PassThrough(),
};

const framedCodec = (name: string, load: CodecLoader): Codec => ({
  extension: `.${name}`,
  names: [name, `${name}codec`],
  read: (file) => unframe(storedBytes(file), load),
  compressor: () => Duplex.from((chunks: AsyncIterable<Buffer>) => frame(chunks, load)),
});

const CODECS: readonly Codec[] = [
  NO_CODEC,
  {
    extension: '.gz',
    names: ['gzip', 'gzipcodec'],
    read: (file) => through(storedBytes(file), createGunzip({ chunkSize: CHUNK_BYTES })),
    compressor: createGzip,
  },
  {
    extension: '.deflate',
    names: ['deflate', 'defaultcodec', 'deflatecodec'],
    read: (file) => through(storedBytes(file), createInflate({ chunkSize: CHUNK_BYTES })),
    compressor: createDeflate,
  },
  {
    extension: '.bz2',
    names: ['bzip2', 'bzip2codec'],
    read: (file) => decompressBzip2(storedBytes(file)),
    compressor: () => Duplex.from(compressBzip2),
  },
  {
    extension: '.zst',
    names: ['zstd', 'zstandardcodec'],
    read: (file) => decompressZstd(storedBytes(file)),
    compressor: () => Duplex.from(compressZstd),
  },
  framedCodec('snappy', snappyCodec),
  framedCodec('lz4', lz4Codec),
  ...['lzo', 'lzo_deflate', 'xz', 'zip'].map((name) => ({
    extension: `.${name}`,
    names: [name],
  })),
];

export function codecOfFile(file: string): Codec {
  const extension = path.extname(file).toLowerCase();
  return CODECS.find((codec) => codec.extension === extension) ?? NO_CODEC;
}

export function codecForWriting(name = 'none'): Codec {
  const shortName = name.slice(name.lastIndexOf('.') + 1).toLowerCase();
  const writable = CODECS.filter((codec) => codec.compressor);
  const found = writable.find((codec) => codec.names.includes(shortName));
  if (found) return found;
  const available = writable.map((codec) => codec.names[0]);
  throw new SqlError('CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION', { codec: name, available });
}

/** A file's contents after decompression. A damaged file is an error, never a shorter one. */
export async function* readBytes(file: DataFile): AsyncGenerator<Buffer> {
  try {
    const { read, extension } = codecOfFile(file.path);
    if (!read) {
      throw new UnsupportedFile(
        `Skep does not decompress ${extension} text files; it has gzip, deflate, bzip2, Zstandard, Snappy and LZ4`,
      );
    }
    for await (const bytes of read(file)) {
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
    }
  } catch (error) {
    throw readFailure(error, file.path);
  }
}

export async function writeBytes(file: string, codec: Codec, chunks: AsyncIterable<Buffer>): Promise<void> {
  await writeLocalFile(file, through(Readable.from(chunks), codec.compressor?.() ?? new PassThrough()));
}
