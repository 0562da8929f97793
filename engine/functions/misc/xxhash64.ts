const PRIME_1 = 0x9e3779b185ebca87n;
const PRIME_2 = 0xc2b2ae3d27d4eb4fn;
const PRIME_3 = 0x165667b19e3779f9n;
const PRIME_4 = 0x85ebca77c2b2ae63n;
const PRIME_5 = 0x27d4eb2f165667c5n;

const STRIPE = 32;
const LANE_ROTATIONS = [1n, 7n, 12n, 18n];

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotateLeft = (value: bigint, bits: bigint): bigint => wrap(value << bits) | (wrap(value) >> (64n - bits));
const round = (lane: bigint, word: bigint): bigint => wrap(rotateLeft(lane + word * PRIME_2, 31n) * PRIME_1);

function hashStripes(bytes: Buffer, seed: bigint): bigint {
  let lanes = [seed + PRIME_1 + PRIME_2, seed + PRIME_2, seed, seed - PRIME_1];
  for (let offset = 0; offset + STRIPE <= bytes.length; offset += STRIPE) {
    lanes = lanes.map((lane, index) => round(lane, bytes.readBigUInt64LE(offset + 8 * index)));
  }
  const sum = lanes.reduce((total, lane, index) => total + rotateLeft(lane, LANE_ROTATIONS[index]), 0n);
  return lanes.reduce((hash, lane) => wrap((hash ^ round(0n, lane)) * PRIME_1 + PRIME_4), sum);
}

/** The standard XXH64, as a signed number. */
export function xxhash64(bytes: Buffer, seed: bigint): bigint {
  let hash = (bytes.length >= STRIPE ? hashStripes(bytes, seed) : seed + PRIME_5) + BigInt(bytes.length);
  let offset = bytes.length - (bytes.length % STRIPE);
  for (; offset + 8 <= bytes.length; offset += 8) {
    hash = rotateLeft(hash ^ round(0n, bytes.readBigUInt64LE(offset)), 27n) * PRIME_1 + PRIME_4;
  }
  for (; offset + 4 <= bytes.length; offset += 4) {
    hash = rotateLeft(hash ^ (BigInt(bytes.readUInt32LE(offset)) * PRIME_1), 23n) * PRIME_2 + PRIME_3;
  }
  for (; offset < bytes.length; offset++) hash = rotateLeft(hash ^ (BigInt(bytes[offset]) * PRIME_5), 11n) * PRIME_1;
  hash = wrap(hash);
  hash = wrap((hash ^ (hash >> 33n)) * PRIME_2);
  hash = wrap((hash ^ (hash >> 29n)) * PRIME_3);
  return BigInt.asIntN(64, hash ^ (hash >> 32n));
}
