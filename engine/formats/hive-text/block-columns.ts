import type { DataType } from '../../base/types/data-type';
import type { Value } from '../../base/types/value';
import type { Column } from '../../sql/vectors/column';
import { ColumnBuilder, MAX_LONG_DIGITS } from '../binary-files/column-builder';
import { EXACT_DIGITS, POWERS_OF_TEN } from '../binary-files/small-decimals';
import type { LineBlock, NullText } from './line-block';
import { DATE_LENGTH, EXACT_LIMIT, INTEGER_LIMITS, MINUS, plainDateAt, POINT, ZERO } from './plain-cells';

/** Converts the cells that were just located, or gives up at the first that is not in its type's usual form. */
type Converter = (block: LineBlock, count: number) => Column | undefined;

export const hasConverter = (type: DataType): boolean => converterOf(type) !== undefined;

/** Reads a column from the lines of a block. Where a cell is unusual, `parse` reads all of them. */
export function blockColumnReader(
  type: DataType,
  position: number,
  nullText: NullText,
  parse: (text: string | undefined) => Value,
): (block: LineBlock) => Column {
  const convert = converterOf(type);
  const leastLength = parse('') === null ? 1 : 0;
  return (block) => {
    const count = block.locate(position, leastLength, nullText);
    const values = convert?.(block, count);
    if (values) return count === block.lineCount ? values : { kind: 'nullable', present: block.present(), values };

    const builder = new ColumnBuilder(type);
    for (let line = 0; line < block.lineCount; line++) builder.add(parse(block.cellText(line, position)));
    return builder.finish();
  };
}

function converterOf(type: DataType): Converter | undefined {
  switch (type.kind) {
    case 'string':
      return type.limit ? undefined : (block, count) => block.strings(count);
    case 'date':
      return dates;
    case 'double':
      return doubles;
    case 'decimal':
      return type.precision > MAX_LONG_DIGITS ? undefined : longs(type.precision, type.scale);
    case 'bigint':
      return longs(MAX_LONG_DIGITS, 0);
    default: {
      const limit = INTEGER_LIMITS[type.kind];
      return limit === undefined ? undefined : integers(BigInt(limit));
    }
  }
}

function longs(precision: number, scale: number): Converter {
  const limit = 10n ** BigInt(precision);
  return (block, count) => {
    const words = block.scaledNumbers(count, scale, limit);
    return words && { kind: 'longs', words };
  };
}

function integers(limit: bigint): Converter {
  return (block, count) => {
    const words = block.scaledNumbers(count, 0, limit);
    if (!words) return undefined;
    for (let cell = 1; cell < count; cell++) words[cell] = words[cell * 2];
    return { kind: 'numbers', numbers: words.subarray(0, count) };
  };
}

function dates({ bytes, spans }: LineBlock, count: number): Column | undefined {
  const numbers = new Int32Array(count);
  for (let cell = 0; cell < count; cell++) {
    const start = spans[cell * 2];
    const days = spans[cell * 2 + 1] - start === DATE_LENGTH ? plainDateAt(bytes, start) : undefined;
    if (days === undefined) return undefined;
    numbers[cell] = days;
  }
  return { kind: 'numbers', numbers };
}

function doubles({ bytes, spans }: LineBlock, count: number): Column | undefined {
  const numbers = new Float64Array(count);
  for (let cell = 0; cell < count; cell++) {
    const [start, end] = [spans[cell * 2], spans[cell * 2 + 1]];
    const first = bytes[start] === MINUS ? start + 1 : start;
    let [digits, point] = [0, -1];
    for (let at = first; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (digit === POINT - ZERO && point < 0) point = at;
      else return undefined;
    }
    if (end === first || end === point + 1) return undefined;
    const scale = point < 0 ? 0 : end - point - 1;
    const isExact = digits < EXACT_LIMIT && scale <= EXACT_DIGITS;
    const size = isExact ? digits / POWERS_OF_TEN[scale] : Number(bytes.toString('latin1', first, end));
    numbers[cell] = first > start ? -size : size;
  }
  return { kind: 'numbers', numbers };
}
