import * as arrow from 'apache-arrow';
import { SqlError } from '../base/errors/sql-error';
import type { DataType } from '../base/types/data-type';
import * as types from '../base/types/data-type';
import { floorDivide } from '../base/types/datetime/calendar';
import type { Value } from '../base/types/value';

/** A column's type here, and how to read its cells, which are known not to be NULL, without losing a digit. */
interface Reading {
  readonly type: DataType;
  readonly cells: (data: arrow.Data) => (row: number) => Value;
}

const MILLISECONDS_PER_DAY = 86_400_000;
const SIGNED = [types.TINYINT, types.SMALLINT, types.INT, types.BIGINT, types.decimalType(20, 0)];

/** By Arrow's `TimeUnit`. */
const NANOSECONDS_PER_UNIT = [1_000_000_000n, 1_000_000n, 1_000n, 1n];

/** Reads the cells of one Arrow column, NULLs too. */
export const cellsOf = (data: arrow.Data): ((row: number) => Value) => nullable(readingOf(data.type), data);

function nullable({ cells }: Reading, data: arrow.Data): (row: number) => Value {
  const cell = cells(data);
  return (row) => (data.getValid(row) ? cell(row) : null);
}

/** For the types that Arrow's own `get` gives exactly. */
const asGiven = (type: DataType): Reading => ({
  type,
  cells(data) {
    const vector = new arrow.Vector([data]);
    return (row) => vector.get(row) as Value;
  },
});

const stored = (type: DataType, convert: (value: never) => Value): Reading => ({
  type,
  cells: (data) => (row) => convert(data.values[row] as never),
});

const inMicroseconds = (type: DataType, unit: arrow.TimeUnit): Reading =>
  stored(type, (count: bigint) => floorDivide(count * NANOSECONDS_PER_UNIT[unit], 1_000n));

export function readingOf(type: arrow.DataType): Reading {
  const is = arrow.DataType;
  if (is.isNull(type)) return asGiven(types.VOID);
  if (is.isBool(type)) return asGiven(types.BOOLEAN);
  if (is.isInt(type)) {
    // An unsigned number takes the next wider type.
    const size = Math.log2(type.bitWidth / 8) + (type.isSigned ? 0 : 1);
    return stored(SIGNED[size], size < SIGNED.indexOf(types.BIGINT) ? Number : BigInt);
  }
  if (is.isFloat(type)) return asGiven(type.precision === arrow.Precision.DOUBLE ? types.DOUBLE : types.FLOAT);
  if (is.isUtf8(type) || is.isLargeUtf8(type) || is.isUtf8View(type)) return asGiven(types.STRING);
  if (is.isBinary(type) || is.isLargeBinary(type) || is.isBinaryView(type) || is.isFixedSizeBinary(type))
    return asGiven(types.BINARY);
  if (is.isDecimal(type) && type.precision <= types.MAX_DECIMAL_PRECISION && type.scale >= 0)
    return decimalReading(type);
  if (is.isDate(type)) {
    const perDay = type.unit === arrow.DateUnit.DAY ? 1 : MILLISECONDS_PER_DAY;
    return stored(types.DATE, (count: number | bigint) => Math.floor(Number(count) / perDay));
  }
  if (is.isTimestamp(type)) return inMicroseconds(type.timezone ? types.TIMESTAMP : types.TIMESTAMP_NTZ, type.unit);
  if (is.isDuration(type)) return inMicroseconds(types.DAY_TIME_INTERVAL, type.unit);
  if (is.isInterval(type) && type.unit === arrow.IntervalUnit.YEAR_MONTH)
    return stored(types.YEAR_MONTH_INTERVAL, Number);
  if (is.isDictionary(type)) return dictionaryReading(type);
  if (is.isStruct(type)) return structReading(type);
  if (is.isList(type) || is.isFixedSizeList(type) || is.isMap(type)) return listReading(type);
  throw new SqlError('UNSUPPORTED_FEATURE', { feature: `Arrow's type ${String(type)}` });
}

function decimalReading({ precision, scale, bitWidth }: arrow.Decimal): Reading {
  const words = bitWidth / 32;
  return {
    type: types.decimalType(precision, scale),
    cells: (data) => (row) => {
      const parts = (data.values as Uint32Array).subarray(row * words, (row + 1) * words);
      return BigInt.asIntN(
        bitWidth,
        parts.reduceRight((high, word) => (high << 32n) | BigInt(word), 0n),
      );
    },
  };
}

function dictionaryReading({ dictionary }: arrow.Dictionary): Reading {
  const entry = readingOf(dictionary);
  return {
    type: entry.type,
    cells(data) {
      const entries = (data.dictionary?.data ?? []).flatMap((part) => {
        const cell = nullable(entry, part);
        return Array.from({ length: part.length }, (_, row) => cell(row));
      });
      return (row) => entries[Number(data.values[row])];
    },
  };
}

function structReading({ children }: arrow.Struct): Reading {
  const fields = children.map(({ type }) => readingOf(type));
  return {
    type: types.structOf(children.map(({ name }, position) => ({ name, type: fields[position].type }))),
    cells(data) {
      const cells = fields.map((field, position) => nullable(field, data.children[position]));
      return (row) => cells.map((cell) => cell(row));
    },
  };
}

/** A map is a list of entries on both sides. */
function listReading(type: arrow.List | arrow.FixedSizeList | arrow.Map_): Reading {
  const element = readingOf(type.children[0].type);
  const entry = arrow.DataType.isMap(type) ? (element.type as types.StructType).fields : undefined;
  return {
    type: entry ? types.mapOf(entry[0].type, entry[1].type) : types.arrayOf(element.type),
    cells(data) {
      const cell = nullable(element, data.children[0]);
      const startOf = (row: number): number =>
        'listSize' in type ? row * type.listSize : Number(data.valueOffsets[row]);
      return (row) => Array.from({ length: startOf(row + 1) - startOf(row) }, (_, index) => cell(startOf(row) + index));
    },
  };
}
