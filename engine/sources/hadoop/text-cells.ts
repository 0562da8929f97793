import type { DataType, TypeKind } from '../../types/data-type';
import { daysFromDate, isValidDate } from '../../types/datetime/calendar';
import type { ColumnBuilder } from '../binary-files/column-builder';
import { EXACT_DIGITS, POWERS_OF_TEN, smallDecimalLimit } from '../binary-files/small-decimals';
import type { LazySimpleSerDe } from '../hive-text/lazy-simple';

/** Adds what lies between two positions to the builders that it was made for. */
export type SpanReader = (bytes: Buffer, start: number, end: number) => void;

const [MINUS, POINT, ZERO] = Buffer.from('-.0');
const EXACT_LIMIT = POWERS_OF_TEN[EXACT_DIGITS];
const INTEGER_LIMITS: Partial<Record<TypeKind, number>> = {
  tinyint: 2 ** 7,
  smallint: 2 ** 15,
  int: 2 ** 31,
  bigint: EXACT_LIMIT,
};

/** Reads a field of Hive's text encoding. Strings, plain numbers and dates go from bytes to the column with no step between. */
export function textCellReader(serde: LazySimpleSerDe, builder: ColumnBuilder): SpanReader {
  const { type } = builder;
  const [parse, encoding] = [serde.valueParser(type), serde.rawBytes ? 'latin1' : 'utf8'] as const;
  const readAny: SpanReader = (bytes, start, end) => builder.add(parse(bytes.toString(encoding, start, end)));
  const nullText = Buffer.from(serde.nullText);
  const mayBeNull = (bytes: Buffer, start: number, end: number): boolean =>
    end - start === nullText.length && (start === end || bytes[start] === nullText[0]);

  if (type.kind === 'string' && !type.limit && serde.escape === undefined) {
    return (bytes, start, end) =>
      mayBeNull(bytes, start, end) ? readAny(bytes, start, end) : builder.addBytes(bytes, start, end - start);
  }
  const parseUsual = usualParser(type);
  if (!parseUsual) return readAny;
  return (bytes, start, end) => {
    const value = mayBeNull(bytes, start, end) ? NaN : parseUsual(bytes, start, end);
    if (Number.isNaN(value)) readAny(bytes, start, end);
    else builder.addNumber(value);
  };
}

/** Gives the number that a column holds for a value in its usual form. NaN leaves the matter to the full parser. */
type UsualParser = (bytes: Buffer, start: number, end: number) => number;

function usualParser(type: DataType): UsualParser | undefined {
  if (type.kind === 'date') return parseDate;
  if (type.kind === 'double') {
    return numberParser((digits, scale, bytes, start, end) =>
      digits < EXACT_LIMIT && scale <= EXACT_DIGITS
        ? digits / POWERS_OF_TEN[scale]
        : Number(bytes.toString('latin1', start, end)),
    );
  }
  const ownScale = type.kind === 'decimal' ? type.scale : 0;
  const limit = type.kind === 'decimal' ? smallDecimalLimit(type) : INTEGER_LIMITS[type.kind];
  if (limit === undefined) return undefined;
  return numberParser((digits, scale) => {
    const unscaled = scale <= ownScale ? digits * POWERS_OF_TEN[ownScale - scale] : NaN;
    return unscaled < limit ? unscaled : NaN;
  });
}

/** Reads a sign, digits and a point. `magnitude` gets the digits as one number, how many follow the point, and their text. */
function numberParser(
  magnitude: (digits: number, scale: number, bytes: Buffer, start: number, end: number) => number,
): UsualParser {
  return (bytes, start, end) => {
    const first = bytes[start] === MINUS ? start + 1 : start;
    if (first >= end) return NaN;
    let digits = 0;
    let scale = 0;
    for (let at = first; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (bytes[at] === POINT && scale === 0 && at < end - 1) scale = end - at - 1;
      else return NaN;
    }
    const value = magnitude(digits, scale, bytes, first, end);
    return first > start ? -value : value;
  };
}

function parseDate(bytes: Buffer, start: number, end: number): number {
  if (end - start !== 'yyyy-MM-dd'.length || bytes[start + 4] !== MINUS || bytes[start + 7] !== MINUS) return NaN;
  const year = twoDigits(bytes, start) * 100 + twoDigits(bytes, start + 2);
  const month = twoDigits(bytes, start + 5);
  const day = twoDigits(bytes, start + 8);
  return isValidDate(year, month, day) ? daysFromDate(year, month, day) : NaN;
}

function twoDigits(bytes: Buffer, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : NaN;
}

/** Splits a record that has no escapes into its fields. One that it lacks is NULL. */
export function textRecordReader(
  serde: LazySimpleSerDe,
  wanted: readonly number[],
  builders: readonly ColumnBuilder[],
): SpanReader {
  const separator = serde.separators[0].charCodeAt(0);
  const readers = builders.map((builder) => textCellReader(serde, builder));
  return (bytes, start, end) => {
    let next = 0;
    for (let field = 0, from = start; next < wanted.length && from <= end; field++) {
      let to = from;
      while (to < end && bytes[to] !== separator) to++;
      if (field === wanted[next]) readers[next++](bytes, from, to);
      from = to + 1;
    }
    while (next < wanted.length) builders[next++].addNull();
  };
}
