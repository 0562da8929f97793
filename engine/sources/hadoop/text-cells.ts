import type { DataType, TypeKind } from '../../types/data-type';
import type { ColumnBuilder } from '../binary-files/column-builder';
import type { LazySimpleSerDe } from '../hive-text/lazy-simple';

/** Adds what lies between two positions to the builders that it was made for. */
export type SpanReader = (bytes: Buffer, start: number, end: number) => void;

const [MINUS, POINT, ZERO] = Buffer.from('-.0');
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, exponent) => Number(`1e${exponent}`));
const INTEGER_LIMITS: Partial<Record<TypeKind, number>> = {
  tinyint: 2 ** 7,
  smallint: 2 ** 15,
  int: 2 ** 31,
  bigint: Infinity,
};

/** Reads a field of Hive's text encoding. Strings and plain numbers go from bytes to the column with no step between. */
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
  const fromDigits = digitsConverter(type);
  if (!fromDigits) return readAny;
  return (bytes, start, end) => {
    const first = bytes[start] === MINUS ? start + 1 : start;
    let digits = end > first && end - first <= EXACT_DIGITS && !mayBeNull(bytes, start, end) ? 0 : NaN;
    let scale = 0;
    for (let at = first; at < end && digits >= 0; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (bytes[at] === POINT && scale === 0 && at < end - 1) scale = end - at - 1;
      else digits = NaN;
    }
    const value = fromDigits(digits, scale);
    if (Number.isNaN(value)) readAny(bytes, start, end);
    else builder.addNumber(first > start ? -value : value);
  };
}

/** From digits, of which `scale` follow the point, to a column's number. NaN leaves the matter to the full parser. */
function digitsConverter(type: DataType): ((digits: number, scale: number) => number) | undefined {
  if (type.kind === 'double') return (digits, scale) => digits / POWERS_OF_TEN[scale];
  const [ownScale, limit] =
    type.kind === 'decimal'
      ? [type.scale, POWERS_OF_TEN[Math.min(type.precision, EXACT_DIGITS)]]
      : [0, INTEGER_LIMITS[type.kind]];
  if (limit === undefined) return undefined;
  return (digits, scale) => {
    const unscaled = scale <= ownScale ? digits * POWERS_OF_TEN[ownScale - scale] : NaN;
    return unscaled < limit ? unscaled : NaN;
  };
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
