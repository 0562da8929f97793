import type { BinaryFile } from '../binary-files/binary-file';
import { readZstdHeader, zstdCodec } from '../binary-files/block-codecs';
import { damaged } from '../binary-files/byte-reader';

/** With any value in its lowest four bits. */
const SKIPPABLE_MAGIC = 0x184d2a50;
const MAX_HEADER_BYTES = 18;
const BLOCK_HEADER_BYTES = 3;
const CHECKSUM_BYTES = 4;
const REPEATED_BYTE_BLOCK = 1;

/**
 * The contents of a Zstandard file, a block at a time, as a frame may be larger than memory. The library that can do
 * that ignores checksums, so the frames are followed here.
 */
export async function* readZstdFile(file: BinaryFile): AsyncGenerator<Buffer> {
  while (!file.atEnd) {
    await file.prefetch(MAX_HEADER_BYTES);
    const start = file.position;
    if (file.int32LE() >> 4 === SKIPPABLE_MAGIC >> 4) file.pass(file.int32LE() >>> 0);
    else {
      file.position = start;
      yield* readFrame(file);
    }
  }
}

async function* readFrame(file: BinaryFile): AsyncGenerator<Buffer> {
  const [{ Decompress }, { Xxh64 }] = await Promise.all([import('fzstd'), import('@node-rs/xxhash')]);
  const start = file.position;
  const { contentSize, hasChecksum } = readZstdHeader(file);
  const blocks: Buffer[] = [];
  const [hash, decoder] = [new Xxh64(), new Decompress((block) => blocks.push(Buffer.from(block)))];
  const pieces = [file.bytes.subarray(start, file.position)];
  let size = 0;
  for (let isLast = false; !isLast;) {
    const header = await file.load(BLOCK_HEADER_BYTES);
    const fields = header.readUIntLE(0, BLOCK_HEADER_BYTES);
    isLast = (fields & 1) === 1;
    pieces.push(header, await file.load(((fields >> 1) & 3) === REPEATED_BYTE_BLOCK ? 1 : fields >> 3));
    const checksum = isLast && hasChecksum ? await file.load(CHECKSUM_BYTES) : undefined;
    try {
      decoder.push(Buffer.concat([...pieces.splice(0), ...(checksum ? [checksum] : [])]), isLast);
    } catch {
      throw damaged('a block is not valid Zstandard');
    }
    for (const block of blocks) {
      size += block.length;
      if (hasChecksum) hash.update(block);
    }
    if (checksum && checksum.readUInt32LE() !== Number(BigInt.asUintN(32, hash.digest()))) {
      throw damaged('a frame does not match its checksum');
    }
    yield* blocks.splice(0);
  }
  if (contentSize !== undefined && size !== contentSize) throw damaged('a frame does not hold what it announces');
}

/** A frame for each chunk. No chunks at all make one empty frame. */
export async function* compressZstd(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const { compress } = await zstdCodec();
  if (!compress) throw new Error('This codec only decompresses');
  let isEmpty = true;
  for await (const chunk of chunks) {
    isEmpty = false;
    yield compress(chunk);
  }
  if (isEmpty) yield compress(Buffer.alloc(0));
}
