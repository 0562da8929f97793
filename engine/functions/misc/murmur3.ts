const rotateLeft = (value: number, bits: number): number => (value << bits) | (value >>> (32 - bits));

const scramble = (word: number): number => Math.imul(rotateLeft(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);

const mix = (hash: number, word: number): number =>
  (Math.imul(rotateLeft(hash ^ scramble(word), 13), 5) + 0xe6546b64) | 0;

/** Spark's variant of 32-bit MurmurHash3: each byte after the last whole word is mixed as a signed word of its own. */
export function murmur3(bytes: Buffer, seed: number): number {
  return murmur3Within(bytes, 0, bytes.length, seed);
}

export function murmur3Within(bytes: Buffer, start: number, end: number, seed: number): number {
  let hash = seed;
  let at = start;
  for (; at + 4 <= end; at += 4)
    hash = mix(hash, bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24));
  for (; at < end; at++) hash = mix(hash, (bytes[at] << 24) >> 24);
  return finish(hash ^ (end - start));
}

const HIVE_SEED = 104729;

/** Hive's variant: the bytes after the last whole word make one more, as in the original, but each keeps its sign. */
export function hiveMurmur3(bytes: Buffer): number {
  let [hash, at, tail] = [HIVE_SEED, 0, 0];
  for (; at + 4 <= bytes.length; at += 4) hash = mix(hash, bytes.readInt32LE(at));
  for (; at < bytes.length; at++) tail ^= bytes.readInt8(at) << ((at % 4) * 8);
  return finish(hash ^ scramble(tail) ^ bytes.length);
}

function finish(hash: number): number {
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}
