import type { Binder } from '../../functions/call-context';
import { defineFunction } from '../../functions/definition';
import { any, variadic } from '../../functions/parameters';
import type { Expression } from '../../plan/expression';
import { literal } from '../../plan/literal';
import type { DataType } from '../../types/data-type';
import { INT } from '../../types/data-type';
import type { MapValue, Value } from '../../types/value';

/** The bucket of a row with these values: by Murmur3 in a data source table, by Hive's hash in a Hive table. */
export function bucketOf(values: readonly Expression[], count: number, isHive: boolean, binder: Binder): Expression {
  return binder.call('pmod', [binder.call(isHive ? hiveBucketHash : 'hash', values), literal(count, INT)]);
}

const hiveBucketHash = defineFunction({
  name: 'hive_hash',
  doc: "Hive's hash of the values, without its sign bit.",
  examples: [],
  parameters: { values: variadic(any, 1) },
  returns: () => INT,
  duckdb: ({ values }, call) =>
    call.javascriptWithNulls(
      values,
      INT,
      (...row) => combine(row.map((value, index) => hiveHash(value, values[index].type))) & 0x7fffffff,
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
      return decimalHash(value as bigint, type.scale);
    case 'timestamp':
    case 'timestamp_ntz': {
      const microseconds = value as bigint;
      return foldLong(((microseconds / 1_000_000n) << 30n) | ((microseconds % 1_000_000n) * 1000n));
    }
    case 'array':
      return combine((value as Value[]).map((element) => hiveHash(element, type.element)));
    case 'struct':
      return combine(type.fields.map((field, position) => hiveHash((value as Value[])[position], field.type)));
    case 'map':
      return (value as MapValue).reduce(
        (sum, [key, item]) => (sum + (hiveHash(key, type.key) ^ hiveHash(item, type.value))) | 0,
        0,
      );
    default:
      return Number(value) | 0;
  }
}

/** Java's hash of a BigDecimal, after the zeros at the end of its fraction are dropped. */
function decimalHash(unscaled: bigint, scale: number): number {
  if (scale > 0 && unscaled % 10n === 0n) return decimalHash(unscaled / 10n, scale - 1);
  const words: number[] = [];
  for (let rest = unscaled < 0n ? -unscaled : unscaled; rest > 0n; rest >>= 32n)
    words.unshift(Number(BigInt.asIntN(32, rest)));
  return combine([unscaled < 0n ? -combine(words) : combine(words), scale]);
}
