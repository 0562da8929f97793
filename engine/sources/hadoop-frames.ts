/** Decompresses one block, which holds at most this many bytes. */
export type BlockDecompressor = (block: Buffer, sizeAtMost: number) => Promise<Buffer>;

export const lz4Block: BlockDecompressor = async (block, sizeAtMost) => {
  const size = Buffer.alloc(4);
  size.writeUInt32LE(sizeAtMost);
  return (await import('lz4-napi')).uncompress(Buffer.concat([size, block]));
};

export const snappyBlock: BlockDecompressor = async (block) =>
  (await (await import('snappy')).uncompress(block, { asBuffer: true })) as Buffer;

/** Far above what Hadoop writes, so a longer one means that the bytes are something else. */
const LONGEST_FRAME = 2 ** 30;

/**
 * Undoes the framing that Hadoop puts around Snappy and LZ4. A frame is its length when decompressed, and then
 * blocks that each follow their own length.
 */
export async function* unframe(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  decompress: BlockDecompressor,
): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  let missing = 0;
  for await (const chunk of chunks) {
    rest = Buffer.concat([rest, chunk]);
    while (rest.length >= 4) {
      const length = rest.readUInt32BE(0);
      if (length > LONGEST_FRAME || missing < 0) throw new Error('its compressed data is damaged');
      if (missing === 0) {
        [missing, rest] = [length, rest.subarray(4)];
        continue;
      }
      if (rest.length < 4 + length) break;
      const block = await decompress(rest.subarray(4, 4 + length), missing);
      [missing, rest] = [missing - block.length, rest.subarray(4 + length)];
      yield block;
    }
  }
  if (missing !== 0 || rest.length > 0) throw new Error('its compressed data is cut short');
}
