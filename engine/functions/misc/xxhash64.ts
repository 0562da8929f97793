import { createRequire } from 'node:module';
import type * as Xxhash from '@node-rs/xxhash';
import { instantiate } from '../../base/built-file';
import type { DataType } from '../../base/types/data-type';
import { eachValue } from '../../sql/byte-kernels';
import type { VectorKernel } from '../../sql/kernels';
import { setData } from '../../sql/vectors/raw-vector';

/** What `xxhash64.wat` exports. */
interface RowHashes {
  readonly memory: { readonly buffer: ArrayBuffer };
  fold(row: number, start: number, end: number): void;
}

let rowHashes: RowHashes | undefined;
let library: typeof Xxhash | undefined;

/** The standard XXH64, with a signed seed and result. The native library is loaded on first use. */
export function xxhash64(bytes: Buffer, seed: bigint): bigint {
  library ??= createRequire(__filename)('@node-rs/xxhash') as typeof Xxhash;
  return BigInt.asIntN(64, library.xxh64(bytes, BigInt.asUintN(64, seed)));
}

/** Hashes the values of each row that are not NULL, each seeded by the hash of the one before. */
export function xxhash64OfVectors(types: readonly DataType[], seed: bigint): VectorKernel {
  const { memory, fold } = (rowHashes ??= instantiate<RowHashes>('xxhash64.wasm'));
  return (inputs, count, output) => {
    const hashes = new BigInt64Array(memory.buffer, 0, count).fill(seed);
    const room = new Uint8Array(memory.buffer, hashes.byteLength);
    const { byteOffset: base, length: roomBytes } = room;
    let copied: Buffer | undefined;
    inputs.forEach((input, position) =>
      eachValue(input, count, types[position], (row, bytes, start, end) => {
        if (bytes !== copied && bytes.length <= roomBytes) room.set((copied = bytes));
        if (bytes === copied) fold(row, base + start, base + end);
        else hashes[row] = xxhash64(bytes.subarray(start, end), hashes[row]);
      }),
    );
    setData(output, hashes);
  };
}
