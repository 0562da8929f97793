const rotateLeft = (value: number, bits: number): number => (value << bits) | (value >>> (32 - bits));

function mix(hash: number, word: number): number {
  const scrambled = Math.imul(rotateLeft(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
  return (Math.imul(rotateLeft(hash ^ scrambled, 13), 5) + 0xe6546b64) | 0;
}

/** Spark's variant of 32-bit MurmurHash3: each byte after the last whole word is mixed as a signed word of its own. */
export function murmur3(bytes: Buffer, seed: number): number {
  let [hash, offset] = [seed, 0];
  for (; offset + 4 <= bytes.length; offset += 4) hash = mix(hash, bytes.readInt32LE(offset));
  for (; offset < bytes.length; offset++) hash = mix(hash, bytes.readInt8(offset));
  hash ^= bytes.length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}
