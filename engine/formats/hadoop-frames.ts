import type { CodecLoader } from './binary-files/block-codecs';

/** Well within the buffers of Hadoop's readers. */
const FRAME_BYTES = 64 * 1024;
/** Far above what Hadoop writes, so a longer one means that the bytes are something else. */
const LONGEST_FRAME = 2 ** 30;

/**
 * Undoes the framing that Hadoop puts around Snappy, LZ4 and LZO. A frame is its length when decompressed, and then
 * blocks that each follow their own length.
 */
export async function* unframe(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  load: CodecLoader,
): AsyncGenerator<Buffer> {
  const { decompress } = await load();
  let rest: Buffer = Buffer.alloc(0);
  let missing = 0;
  for await (const chunk of chunks) {
    rest = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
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

/** The reverse of `unframe`. As in Hadoop, no bytes at all make one empty frame. */
export async function* frame(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  load: CodecLoader,
): AsyncGenerator<Buffer> {
  const { compress } = await load();
  if (!compress) throw new Error('This codec only decompresses');
  let isEmpty = true;
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length; start += FRAME_BYTES) {
      const contents = chunk.subarray(start, start + FRAME_BYTES);
      const [lengths, block] = [Buffer.allocUnsafe(8), await compress(contents)];
      lengths.writeUInt32BE(contents.length, 0);
      lengths.writeUInt32BE(block.length, 4);
      yield Buffer.concat([lengths, block]);
      isEmpty = false;
    }
  }
  if (isEmpty) yield Buffer.alloc(4);
}
