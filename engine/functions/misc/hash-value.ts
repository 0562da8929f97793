import { bufferOf } from '../../base/bytes';
import type { DataType } from '../../base/types/data-type';
import type { CalendarIntervalValue, MapValue, Row, Value } from '../../base/types/value';

export type Hasher<Hash> = (bytes: Buffer, seed: Hash) => Hash;

const MAX_LONG_DIGITS = 18;

const [word, doubleWord] = [Buffer.alloc(4), Buffer.alloc(8)];

/** The little-endian bytes of an INT or a BIGINT, valid until the next call. */
function integerBytes(value: number | bigint): Buffer {
  if (typeof value === 'number') word.writeInt32LE(value);
  else doubleWord.writeBigInt64LE(value);
  return typeof value === 'number' ? word : doubleWord;
}

/** All NaNs hash alike, and so do both zeros. */
function floatingBytes(value: number, kind: 'float' | 'double'): Buffer {
  if (Number.isNaN(value)) return integerBytes(kind === 'float' ? 0x7fc00000 : 0x7ff8000000000000n);
  if (kind === 'float') word.writeFloatLE(value || 0);
  else doubleWord.writeDoubleLE(value || 0);
  return kind === 'float' ? word : doubleWord;
}

/** The shortest big-endian two's complement, as Java's BigInteger gives it. */
function twosComplement(value: bigint): Buffer {
  let length = 1;
  while (BigInt.asIntN(8 * length, value) !== value) length++;
  return Buffer.from(
    BigInt.asUintN(8 * length, value)
      .toString(16)
      .padStart(2 * length, '0'),
    'hex',
  );
}

/** Hashes a value as Spark does: each part's hash seeds the next, and a NULL changes nothing. */
function hashValue<Hash>(value: Value, type: DataType, seed: Hash, hasher: Hasher<Hash>): Hash {
  if (value === null) return seed;
  switch (type.kind) {
    case 'boolean':
      return hasher(integerBytes(Number(value)), seed);
    case 'float':
    case 'double':
      return hasher(floatingBytes(value as number, type.kind), seed);
    case 'decimal':
      return hasher((type.precision > MAX_LONG_DIGITS ? twosComplement : integerBytes)(value as bigint), seed);
    case 'string':
      return hasher(Buffer.from(value as string), seed);
    case 'binary':
      return hasher(bufferOf(value as Uint8Array), seed);
    case 'calendar_interval':
      return (value as CalendarIntervalValue).reduceRight((hash, part) => hasher(integerBytes(part), hash), seed);
    case 'array':
      return (value as Row).reduce((hash: Hash, element) => hashValue(element, type.element, hash, hasher), seed);
    case 'map':
      return (value as MapValue).reduce((hash, entry) => hashRow(entry, [type.key, type.value], hash, hasher), seed);
    case 'struct':
      return hashRow(
        value as Row,
        type.fields.map((field) => field.type),
        seed,
        hasher,
      );
    default:
      return hasher(integerBytes(value as number | bigint), seed);
  }
}

export function hashRow<Hash>(row: Row, types: readonly DataType[], seed: Hash, hasher: Hasher<Hash>): Hash {
  return row.reduce((hash: Hash, value, position) => hashValue(value, types[position], hash, hasher), seed);
}
