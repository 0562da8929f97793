import { createHash, hash } from 'node:crypto';
import { SqlError } from '../../base/errors/sql-error';
import { allowHashOnMapType } from '../../base/settings/definitions/strings';
import type { DataType } from '../../base/types/data-type';
import { BIGINT, INT, STRING } from '../../base/types/data-type';
import { containsType } from '../../base/types/type-traits';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { any, binary, int, preferConstant, variadic } from '../../plan/parameters';
import { foldingBytes, hasRawBytes } from '../../sql/byte-kernels';
import type { VectorKernel } from '../../sql/kernels';
import { sql } from '../../sql/sql';
import { unlessNull } from '../null-guard';
import type { Hasher } from './hash-value';
import { hashRow } from './hash-value';
import { murmur3, murmur3Within } from './murmur3';
import { xxhash64, xxhash64OfVectors } from './xxhash64';

const SEED = 42;

interface RowHash<Hash> {
  readonly name: string;
  readonly algorithm: string;
  readonly type: DataType;
  readonly seed: Hash;
  readonly hasher: Hasher<Hash>;
  readonly sample: string;
  /** For columns whose bytes are hashed as they lie in memory. */
  readonly ofRawBytes: (types: readonly DataType[]) => VectorKernel;
}

function defineRowHash<Hash extends number | bigint>({
  name,
  algorithm,
  type,
  seed,
  hasher,
  sample,
  ofRawBytes,
}: RowHash<Hash>): ScalarFunction {
  return defineFunction({
    name,
    doc: `The ${algorithm} hash of the arguments, with the same value as in Spark. It depends on their types.`,
    examples: [[`${name}('bee', 7)`, sample]],
    parameters: { values: variadic(any, 1) },
    returns({ values }, call) {
      const hasMap = values.some((value) => containsType(value.type, ({ kind }) => kind === 'map'));
      if (!hasMap || call.settings.get(allowHashOnMapType)) return type;
      throw new SqlError('DATATYPE_MISMATCH.HASH_MAP_TYPE', { call: call.text });
    },
    duckdb({ values }, call) {
      const types = values.map((value) => value.type);
      const areRaw = values.every((value) => value.constant === undefined && hasRawBytes(value.type));
      return call.javascriptWithNulls(values, type, (...row) => hashRow(row, types, seed, hasher), {
        wholeVector: areRaw ? ofRawBytes(types) : undefined,
      });
    },
  });
}

export const rowHashes = [
  defineRowHash<number>({
    name: 'hash',
    algorithm: '32-bit Murmur3',
    type: INT,
    seed: SEED,
    hasher: murmur3,
    sample: '857273238',
    ofRawBytes: (types) => foldingBytes(types, (count) => new Int32Array(count).fill(SEED), murmur3Within),
  }),
  defineRowHash<bigint>({
    name: 'xxhash64',
    algorithm: '64-bit xxHash',
    type: BIGINT,
    seed: BigInt(SEED),
    hasher: xxhash64,
    sample: '7225413937503324815',
    ofRawBytes: (types) => xxhash64OfVectors(types, BigInt(SEED)),
  }),
];

export const md5 = defineFunction({
  name: 'md5',
  doc: 'The MD5 digest, in hexadecimal.',
  examples: [["md5('bee')", '9dfd70fdf15a3cb1ea00d7799ac6651b']],
  parameters: { expr: binary },
  returns: () => STRING,
  duckdb: ({ expr }) => sql`md5(${expr})`,
});

export const sha1 = defineFunction({
  name: 'sha1',
  aliases: ['sha'],
  doc: 'The SHA-1 digest, in hexadecimal.',
  examples: [["sha1('bee')", '917ee46db0cda4c4739bb176b3cf68880f7dba95']],
  parameters: { expr: binary },
  returns: () => STRING,
  duckdb: ({ expr }) => sql`sha1(${expr})`,
});

const SHA2_NAMES: Partial<Record<number, string>> = {
  0: 'sha256',
  224: 'sha224',
  256: 'sha256',
  384: 'sha384',
  512: 'sha512',
};

/** `hash` takes half the time, and came with Node 20.12. */
const hexDigest: (algorithm: string, bytes: Uint8Array) => string =
  hash ?? ((algorithm, bytes) => createHash(algorithm).update(bytes).digest('hex'));

export const sha2 = defineFunction({
  name: 'sha2',
  doc: 'The SHA-2 digest of 224, 256, 384 or 512 bits, in hexadecimal. 0 means 256, and any other length gives NULL.',
  examples: [["sha2('bee', 224)", 'c1b803bcabcf6b41ef422daa2b25185ab1bc2c08345ea78a06357171']],
  parameters: { expr: binary, bitLength: preferConstant(int) },
  shortCircuit: 'leftToRight',
  returns: () => STRING,
  duckdb({ expr, bitLength }, call) {
    if (bitLength.constant === 256 || bitLength.constant === 0) return sql`sha256(${expr})`;
    return call.javascript([expr, bitLength], STRING, (bytes, bits) =>
      SHA2_NAMES[bits] ? hexDigest(SHA2_NAMES[bits], bytes) : null,
    );
  },
});

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
});

function checksum(bytes: Uint8Array, start: number, end: number): bigint {
  let crc = -1;
  for (let at = start; at < end; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return BigInt(~crc >>> 0);
}

export const crc32 = defineFunction({
  name: 'crc32',
  doc: 'The CRC-32 checksum.',
  examples: [["crc32('bee')", '2436942953']],
  parameters: { expr: binary },
  returns: () => BIGINT,
  duckdb({ expr }, call) {
    const wholeVector = foldingBytes([expr.type], (count) => new BigInt64Array(count), checksum);
    return unlessNull(
      [expr],
      call.javascript([expr], BIGINT, (bytes) => checksum(bytes, 0, bytes.length), { wholeVector }),
    );
  },
});
