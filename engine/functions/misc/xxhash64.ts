import { createRequire } from 'node:module';
import type * as Xxhash from '@node-rs/xxhash';

let library: typeof Xxhash | undefined;

/** The standard XXH64, with a signed seed and result. The native library is loaded on first use. */
export function xxhash64(bytes: Buffer, seed: bigint): bigint {
  library ??= createRequire(__filename)('@node-rs/xxhash') as typeof Xxhash;
  return BigInt.asIntN(64, library.xxh64(bytes, BigInt.asUintN(64, seed)));
}
