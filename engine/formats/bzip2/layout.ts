/** What the reader and the writer of bzip2 share. The libraries for Node neither write it nor read Hadoop's blocks as a stream. */

export const STREAM_MAGIC = 0x425a68;
/** Each is 48 bits, in two halves. */
export const BLOCK_MAGIC = [0x314159, 0x265359];
export const END_MAGIC = [0x177245, 0x385090];

/** Symbols 0 and 1 are the digits of the length of a run of the most recent byte. */
export const RUN_SYMBOLS = 2;
/** Each group of this many symbols chooses its Huffman table. */
export const GROUP_SYMBOLS = 50;
export const MAX_TABLES = 6;
/** After this many equal bytes comes the count of further ones. */
export const RUN_START = 4;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  return crc;
});

/** CRC-32 with the highest bit first, unlike zlib's. */
export function blockChecksum(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = (crc << 8) ^ CRC_TABLE[(crc >>> 24) ^ bytes[at]];
  return ~crc;
}

export const streamChecksum = (soFar: number, block: number): number => ((soFar << 1) | (soFar >>> 31)) ^ block;

/** Gives the item at a position, and moves it to the front. */
export function moveToFront(items: Uint8Array, position: number): number {
  const item = items[position];
  for (let at = position; at > 0; at--) items[at] = items[at - 1];
  return (items[0] = item);
}

/** The symbols in the order of their codes: by length, and then by value. */
export function symbolsByCode(lengths: Uint8Array): number[] {
  return [...lengths.keys()].sort((left, right) => lengths[left] - lengths[right] || left - right);
}
