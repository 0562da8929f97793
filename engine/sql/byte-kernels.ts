/** Kernels that work on the bytes of a whole vector. They are some five times faster than those that take values. */
import type * as duckdb from '@duckdb/node-bindings';
import { SqlError } from '../base/errors/sql-error';
import type { DataType } from '../base/types/data-type';
import type { VectorKernel } from './kernels';
import { dataOf, isValid, setData, setValidity, validityOf } from './vectors/raw-vector';
import { readStrings, writeStrings } from './vectors/strings';
import { addSeconds, isDistant, secondsAt } from './vectors/timestamp-words';

/** `readStrings` puts this many bytes of length before each value. */
const LENGTH_BYTES = 4;

/** Writes the rewritten value at `at`, and returns where it ends. */
export type ByteRewriter = (source: Buffer, start: number, end: number, target: Buffer, at: number) => number;

/** A kernel that rewrites each string. The result must not be longer than the input. */
export function rewritingBytes(rewrite: ByteRewriter): VectorKernel {
  return ([input], count, output) => {
    const validity = validityOf(input, count);
    const { data, offsets } = readStrings(input, count, validity);
    const [target, ends] = [Buffer.allocUnsafe(data.length), new Uint32Array(count)];
    let at = 0;
    for (let row = 0; row < count; row++)
      ends[row] = at = rewrite(data, offsets[row] + LENGTH_BYTES, offsets[row + 1], target, at);
    writeStrings(output, target.subarray(0, at), ends);
    if (validity) setValidity(output, validity);
  };
}

/** The types that DuckDB holds as little-endian integers, and their widths. */
const INTEGER_BYTES = new Map(Object.entries({ int: 4, date: 4, bigint: 8, timestamp: 8, timestamp_ntz: 8 }));

export const hasRawBytes = ({ kind }: DataType): boolean =>
  kind === 'string' || kind === 'binary' || INTEGER_BYTES.has(kind);

/** Where the bytes of each row that is not NULL lie. */
export function eachValue(
  input: duckdb.Vector,
  count: number,
  { kind }: DataType,
  visit: (row: number, bytes: Buffer, start: number, end: number) => void,
): void {
  const [validity, width] = [validityOf(input, count), INTEGER_BYTES.get(kind)];
  if (width) {
    const bytes = Buffer.from(dataOf(input, count * width));
    for (let row = 0; row < count; row++) if (isValid(validity, row)) visit(row, bytes, row * width, (row + 1) * width);
    return;
  }
  const { data, offsets } = readStrings(input, count, validity);
  for (let row = 0; row < count; row++)
    if (isValid(validity, row)) visit(row, data, offsets[row] + LENGTH_BYTES, offsets[row + 1]);
}

export type ByteFold<State> = (bytes: Buffer, start: number, end: number, state: State) => State;

/** Folds each row's values that are not NULL into an integer. `initial` makes the vector that the rows start from. */
export function foldingBytes<State>(
  types: readonly DataType[],
  initial: (count: number) => ArrayBufferView & Record<number, State>,
  fold: ByteFold<State>,
): VectorKernel {
  return (inputs, count, output) => {
    const states = initial(count);
    inputs.forEach((input, position) =>
      eachValue(input, count, types[position], (row, bytes, start, end) => {
        (states as Record<number, State>)[row] = fold(bytes, start, end, states[row]);
      }),
    );
    setData(output, states);
  };
}

/**
 * Shifts the first of one or two timestamps by the seconds that `shift` computes from both. The second may be NULL only
 * where the first is. It fails near the ends of the range, so only fast forms may use it.
 */
export function shiftingSeconds(shift: (first: number, last: number) => number): VectorKernel {
  return (inputs, count, output) => {
    const validity = validityOf(inputs[0], count);
    const [first, last = first] = inputs.map((input) => new BigInt64Array(dataOf(input, count * 8)));
    const [firstWords, lastWords] = [first, last].map(({ buffer }) => new Int32Array(buffer));
    for (let row = 0; row < count; row++) {
      if (!isValid(validity, row)) continue;
      if (isDistant(firstWords, row) || isDistant(lastWords, row))
        throw new SqlError('DATETIME_OVERFLOW', { operation: 'move so distant a timestamp' });
      addSeconds(firstWords, row, shift(secondsAt(first, firstWords, row), secondsAt(last, lastWords, row)));
    }
    setData(output, first);
    if (validity) setValidity(output, validity);
  };
}
