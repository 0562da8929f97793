import type { ColumnBuilder } from '../binary-files/column-builder';
import { EXACT_DIGITS, POWERS_OF_TEN, smallDecimalLimit } from '../binary-files/small-decimals';
import type { LazySimpleSerDe } from '../hive-text/lazy-simple';
import { DATE_LENGTH, EXACT_LIMIT, INTEGER_LIMITS, MINUS, plainDateAt, POINT, ZERO } from '../hive-text/plain-cells';

/** Adds what lies between two positions to the builders that it was made for. */
export type SpanReader = (bytes: Buffer, start: number, end: number) => void;

/** Adds the field that begins at `start` and ends at a separator or at `end`, and gives where it ended. */
type FieldReader = (bytes: Buffer, start: number, end: number) => number;

/** For a cell that holds just one field. */
const NO_SEPARATOR = -1;

export const textCellReader = (serde: LazySimpleSerDe, builder: ColumnBuilder): SpanReader =>
  fieldReader(serde, builder, NO_SEPARATOR);

/** Splits a record that has no escapes into its fields. One that it lacks is NULL. */
export function textRecordReader(
  serde: LazySimpleSerDe,
  wanted: readonly number[],
  builders: readonly ColumnBuilder[],
): SpanReader {
  const separator = serde.separators[0].charCodeAt(0);
  const readers = builders.map((builder) => fieldReader(serde, builder, separator));
  return (bytes, start, end) => {
    let next = 0;
    for (let field = 0, from = start; next < wanted.length && from <= end; field++) {
      from = 1 + (field === wanted[next] ? readers[next++](bytes, from, end) : fieldEnd(bytes, from, end, separator));
    }
    while (next < wanted.length) builders[next++].addNull();
  };
}

function fieldEnd(bytes: Buffer, start: number, end: number, separator: number): number {
  if (separator === NO_SEPARATOR) return end;
  let at = start;
  while (at < end && bytes[at] !== separator) at++;
  return at;
}

/** Strings, and numbers and dates in their usual form, go from bytes to the column with no step between. */
function fieldReader(serde: LazySimpleSerDe, builder: ColumnBuilder, separator: number): FieldReader {
  const { type } = builder;
  const [parse, encoding] = [serde.valueParser(type), serde.rawBytes ? 'latin1' : 'utf8'] as const;
  const readAny: FieldReader = (bytes, start, end) => {
    const to = fieldEnd(bytes, start, end, separator);
    builder.add(parse(bytes.toString(encoding, start, to)));
    return to;
  };

  if (type.kind === 'string' && !type.limit && serde.escape === undefined) {
    const nullText = Buffer.from(serde.nullText);
    return (bytes, start, end) => {
      const to = fieldEnd(bytes, start, end, separator);
      if (to - start === nullText.length && (start === to || bytes[start] === nullText[0]))
        return readAny(bytes, start, to);
      builder.addBytes(bytes, start, to - start);
      return to;
    };
  }
  if (/^[\d.-]+$/.test(serde.nullText) || /[\d.-]/.test(String.fromCharCode(separator))) return readAny;
  if (type.kind === 'date') return dateReader(builder, separator, readAny);
  if (type.kind === 'double') return numberReader(builder, separator, readAny, EXACT_LIMIT);
  if (type.kind === 'decimal') return numberReader(builder, separator, readAny, smallDecimalLimit(type), type.scale);
  const limit = INTEGER_LIMITS[type.kind];
  return limit === undefined ? readAny : numberReader(builder, separator, readAny, limit, 0);
}

/** Reads a sign, digits and a point. With no `ownScale`, the column holds the fraction itself. */
function numberReader(
  builder: ColumnBuilder,
  separator: number,
  readAny: FieldReader,
  limit: number,
  ownScale?: number,
): FieldReader {
  return (bytes, start, end) => {
    const first = bytes[start] === MINUS ? start + 1 : start;
    let digits = 0;
    let point = -1;
    let at = first;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (digit === POINT - ZERO && point < 0) point = at;
      else break;
    }
    if (at === first || at === point + 1 || (at < end && bytes[at] !== separator)) return readAny(bytes, start, end);
    const scale = point < 0 ? 0 : at - point - 1;
    let value: number;
    if (ownScale === undefined) {
      const isExact = digits < limit && scale <= EXACT_DIGITS;
      value = isExact ? digits / POWERS_OF_TEN[scale] : Number(bytes.toString('latin1', first, at));
    } else {
      value = scale <= ownScale ? digits * POWERS_OF_TEN[ownScale - scale] : NaN;
      if (!(value < limit)) return readAny(bytes, start, end);
    }
    builder.addNumber(first > start ? -value : value);
    return at;
  };
}

function dateReader(builder: ColumnBuilder, separator: number, readAny: FieldReader): FieldReader {
  return (bytes, start, end) => {
    const to = start + DATE_LENGTH;
    const isWhole = to === end || (to < end && bytes[to] === separator);
    const days = isWhole ? plainDateAt(bytes, start) : undefined;
    if (days === undefined) return readAny(bytes, start, end);
    builder.addNumber(days);
    return to;
  };
}
