import type { BlockCodec, CodecLoader, Compress } from '../binary-files/block-codecs';
import { lz4Codec, lzoCodec, rawDeflateCodec, snappyCodec, zstdCodec } from '../binary-files/block-codecs';
import { ByteReader, damaged, NO_BYTES } from '../binary-files/byte-reader';

export const CODECS = new Map<string, CodecLoader<Buffer>>([
  ['zlib', rawDeflateCodec],
  ['snappy', snappyCodec],
  ['lzo', lzoCodec],
  ['lz4', lz4Codec],
  ['zstd', zstdCodec],
]);

export const BLOCK_BYTES = 256 * 1024;
/** A block's header has 23 bits for its length. */
export const MAX_BLOCK_BYTES = 2 ** 23;
const HEADER_BYTES = 3;

export interface Compression {
  readonly codec: BlockCodec<Buffer>;
  readonly blockSize: number;
}

/** One of a stripe's streams. It is held compressed, and a block is decompressed when reading reaches it. */
export class InputStream extends ByteReader {
  readonly #blocks: ByteReader;

  constructor(
    stored: Buffer,
    private readonly compression?: Compression,
  ) {
    super(compression ? NO_BYTES : stored);
    this.#blocks = new ByteReader(compression ? stored : NO_BYTES);
  }

  /** Makes this many bytes readable, or as many as are left. */
  fill(length: number): this {
    if (this.remaining >= length || !this.compression || this.#blocks.remaining === 0) return this;
    const parts = this.remaining > 0 ? [this.take(this.remaining)] : [];
    let size = parts.at(0)?.length ?? 0;
    while (size < length && this.#blocks.remaining > 0) {
      const block = this.#nextBlock(this.compression);
      parts.push(block);
      size += block.length;
    }
    return this.reset(parts.length === 1 ? parts[0] : Buffer.concat(parts));
  }

  load(length: number): Buffer {
    return this.fill(length).take(length);
  }

  rest(): Buffer {
    return this.fill(Infinity).take(this.remaining);
  }

  #nextBlock({ codec, blockSize }: Compression): Buffer {
    if (this.#blocks.remaining < HEADER_BYTES) throw damaged('a stream ends inside the header of a block');
    const header = this.#blocks.take(HEADER_BYTES).readUIntLE(0, HEADER_BYTES);
    const block = this.#blocks.take(header >> 1);
    return header & 1 ? block : codec.decompress(block, blockSize);
  }
}

/** The stored form of a stream, in pieces. A block that does not shrink is kept as it is. */
export async function* storedStream(bytes: Buffer, compress?: Compress): AsyncGenerator<Buffer> {
  for (let start = 0; start < bytes.length; start += BLOCK_BYTES) {
    const original = bytes.subarray(start, start + BLOCK_BYTES);
    if (!compress) {
      yield original;
      continue;
    }
    const compressed = await compress(original);
    const block = compressed.length < original.length ? compressed : original;
    const header = Buffer.allocUnsafe(HEADER_BYTES);
    header.writeUIntLE(block.length * 2 + Number(block === original), 0, HEADER_BYTES);
    yield Buffer.concat([header, block]);
  }
}
