import type { ArrayType, DataType, MapType, StructType } from '../base/types/data-type';
import { INT } from '../base/types/data-type';
import { machineZone } from '../base/types/datetime/session-zone';
import type { MapValue, Value } from '../base/types/value';
import { ByteWriter, twosComplement } from '../formats/binary-files/byte-writer';
import type { FormatOptions } from '../formats/format';
import { writeTimestamp } from '../formats/hadoop/lazy-binary-write';
import { hiveMurmur3 } from '../functions/misc/murmur3';
import type { Binder } from '../plan/call-context';
import type { Expression } from '../plan/expression';
import type { FunctionDefinition } from '../plan/function-definition';
import { defineFunction } from '../plan/function-definition';
import { literal } from '../plan/literal';
import { any, variadic } from '../plan/parameters';

type Hash = (value: Value, type: DataType) => number;

/** Whether a Hive table with these properties uses the hash that Hive 3 brought. Spark lacks it. */
export const hasVersion2Buckets = (properties: FormatOptions): boolean =>
  properties.get('bucketing_version')?.trim() === '2';

export interface Bucketing {
  readonly count: number;
  /** The declared types of the hashed columns. */
  readonly types: readonly DataType[];
  /** Set for a Hive table. */
  readonly hiveProperties?: FormatOptions;
}

/** The bucket of a row with these values: by Spark's hash in a data source table, by one of Hive's in a Hive table. */
export function bucketOf(values: readonly Expression[], bucketing: Bucketing, binder: Binder): Expression {
  const { count, types, hiveProperties } = bucketing;
  const hash = hiveProperties ? rowHash(hasVersion2Buckets(hiveProperties) ? version2Hash : hiveHash, types) : 'hash';
  return binder.call('pmod', [binder.call(hash, values), literal(count, INT)]);
}

const rowHash = (hash: Hash, types: readonly DataType[]): FunctionDefinition =>
  defineFunction({
    name: 'hive_hash',
    doc: "Hive's hash of the values, without its sign bit.",
    examples: [],
    parameters: { values: variadic(any, 1) },
    returns: () => INT,
    duckdb: ({ values }, call) =>
      call.javascriptWithNulls(
        values,
        INT,
        (...row) => combine(row.map((value, index) => hash(value, types[index]))) & 0x7fffffff,
      ),
  });

/** As Java hashes a list or a string. */
const combine = (hashes: Iterable<number>): number =>
  [...hashes].reduce((sum, hash) => (Math.imul(sum, 31) + hash) | 0, 0);

const foldLong = (value: bigint): number => Number(BigInt.asIntN(32, value ^ (BigInt.asUintN(64, value) >> 32n)));

function hiveHash(value: Value, type: DataType): number {
  if (value === null) return 0;
  switch (type.kind) {
    case 'bigint':
      return foldLong(value as bigint);
    case 'float':
      return new Int32Array(Float32Array.of(Number(value) + 0).buffer)[0];
    case 'double':
      return foldLong(new BigInt64Array(Float64Array.of(Number(value) + 0).buffer)[0]);
    case 'string':
    case 'binary':
      return combine(Int8Array.from(Buffer.from(value as string)));
    case 'decimal':
      return decimalHash(...trimmed(value as bigint, type.scale));
    case 'timestamp':
    case 'timestamp_ntz': {
      const microseconds = value as bigint;
      return foldLong(((microseconds / 1_000_000n) << 30n) | ((microseconds % 1_000_000n) * 1000n));
    }
    case 'array':
    case 'struct':
    case 'map':
      return nestedHash(value, type, hiveHash);
    default:
      return Number(value) | 0;
  }
}

/** In both versions of the hash, a map's values are hashed by version 1. */
function nestedHash(value: Value, type: ArrayType | StructType | MapType, hash: Hash): number {
  switch (type.kind) {
    case 'array':
      return combine((value as Value[]).map((element) => hash(element, type.element)));
    case 'struct':
      return combine(type.fields.map((field, position) => hash((value as Value[])[position], field.type)));
    case 'map':
      return (value as MapValue).reduce(
        (sum, [key, item]) => (sum + (hash(key, type.key) ^ hiveHash(item, type.value))) | 0,
        0,
      );
  }
}

function version2Hash(value: Value, type: DataType): number {
  if (value === null || type.kind === 'boolean' || type.kind === 'tinyint') return hiveHash(value, type);
  if (type.kind === 'array' || type.kind === 'struct' || type.kind === 'map')
    return nestedHash(value, type, version2Hash);
  return hiveMurmur3(hashedBytes(value, type));
}

const scratch = Buffer.alloc(8);

/** The bytes that `ObjectInspectorUtils.hashCodeMurmur` takes for a value. They last until the next call. */
function hashedBytes(value: Value, type: DataType): Buffer {
  const written = (length: number): Buffer => scratch.subarray(0, length);
  switch (type.kind) {
    case 'smallint':
      return written(scratch.writeInt16BE(value as number));
    case 'bigint':
    case 'day_time_interval':
      return written(scratch.writeBigInt64BE(value as bigint));
    // Hive takes the bits of such a number for an integer, and converts that back.
    case 'float':
      scratch.writeFloatBE(value as number);
      return written(scratch.writeFloatBE(scratch.readInt32BE()));
    case 'double':
      scratch.writeDoubleBE(value as number);
      return written(scratch.writeDoubleBE(Number(scratch.readBigInt64BE())));
    case 'string':
      return Buffer.from(type.limit?.kind === 'char' ? (value as string).replace(/(?<! ) +$/, '') : (value as string));
    case 'binary':
      return Buffer.from(value as Uint8Array);
    case 'decimal':
      return twosComplement(trimmed(value as bigint, type.scale)[0]);
    case 'timestamp':
    case 'timestamp_ntz': {
      // Hive 3 hashes the wall time.
      const output = new ByteWriter();
      writeTimestamp(output, type.kind === 'timestamp' ? machineZone().toWallTime(value as bigint) : (value as bigint));
      return output.drain();
    }
    default:
      return written(scratch.writeInt32BE(value as number));
  }
}

/** A decimal without the zeros at the end of its fraction. */
function trimmed(unscaled: bigint, scale: number): [unscaled: bigint, scale: number] {
  return scale > 0 && unscaled % 10n === 0n ? trimmed(unscaled / 10n, scale - 1) : [unscaled, scale];
}

/** Java's hash of a BigDecimal. */
function decimalHash(unscaled: bigint, scale: number): number {
  const words: number[] = [];
  for (let rest = unscaled < 0n ? -unscaled : unscaled; rest > 0n; rest >>= 32n)
    words.unshift(Number(BigInt.asIntN(32, rest)));
  return combine([unscaled < 0n ? -combine(words) : combine(words), scale]);
}
