const [C1, C2] = [0x87c37b91114253d5n, 0x4cf5ad432745937fn];
const BLOCK_BYTES = 16;

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotate = (value: bigint, bits: bigint): bigint => wrap(value << bits) | (value >> (64n - bits));

function avalanche(value: bigint): bigint {
  const first = wrap((value ^ (value >> 33n)) * 0xff51afd7ed558ccdn);
  const second = wrap((first ^ (first >> 33n)) * 0xc4ceb9fe1a85ec53n);
  return second ^ (second >> 33n);
}

/** MurmurHash3's 128-bit form for 64-bit machines, as two unsigned halves. */
export function murmur3x128(bytes: Uint8Array, seed: bigint): [bigint, bigint] {
  const wholeBlocks = bytes.length - (bytes.length % BLOCK_BYTES);
  const padded = Buffer.concat([bytes], wholeBlocks + BLOCK_BYTES);
  let [low, high] = [seed, seed];
  for (let offset = 0; offset <= wholeBlocks; offset += BLOCK_BYTES) {
    const isTail = offset === wholeBlocks;
    low ^= wrap(rotate(wrap(padded.readBigUInt64LE(offset) * C1), 31n) * C2);
    if (!isTail) low = wrap((rotate(low, 27n) + high) * 5n + 0x52dce729n);
    high ^= wrap(rotate(wrap(padded.readBigUInt64LE(offset + 8) * C2), 33n) * C1);
    if (!isTail) high = wrap((rotate(high, 31n) + low) * 5n + 0x38495ab5n);
  }
  const length = BigInt(bytes.length);
  low = wrap((low ^ length) + (high ^ length));
  high = avalanche(wrap((high ^ length) + low));
  low = wrap(avalanche(low) + high);
  return [low, wrap(high + low)];
}
