/**
 * Decimals, dates and timestamps as a client's text, printed from their vectors straight into the wire's form. That
 * is several times cheaper than DuckDB's casts and a copy, and right for every value, where those are not. A vector
 * with a rare value goes through the general formatters.
 */
import type * as duckdb from '@duckdb/node-bindings';
import type { DecimalType } from '../../base/types/data-type';
import { dateToString, timestampToString } from '../../base/types/datetime/format';
import type { TimeZone } from '../../base/types/datetime/time-zone';
import { decimalText } from '../../base/types/numbers/decimal';
import type { PackedStrings } from './packer';
import { packEach, Packer, Printer } from './packer';
import { dataOf, decimalBytes, isValid } from './raw-vector';
import { addSeconds, isDistant, secondsAt } from './timestamp-words';

function printEach(count: number, validity: Uint8Array | undefined, textOf: (row: number) => string): PackedStrings {
  return packEach(count, (row) => (isValid(validity, row) ? Buffer.from(textOf(row), 'latin1') : undefined));
}

export function printDecimals(
  vector: duckdb.Vector,
  count: number,
  validity: Uint8Array | undefined,
  { scale }: DecimalType,
): PackedStrings {
  const width = decimalBytes(vector);
  const bytes = Buffer.from(dataOf(vector, count * width));
  const unscaledAt = (at: number): bigint => {
    if (width <= 4) return BigInt(bytes.readIntLE(at, width));
    return width === 8 ? bytes.readBigInt64LE(at) : (bytes.readBigInt64LE(at + 8) << 64n) | bytes.readBigUInt64LE(at);
  };
  return (
    Packer.ofThread().print(Printer.Decimal, bytes, count, validity, scale) ??
    printEach(count, validity, (row) => decimalText(unscaledAt(row * width), scale))
  );
}

export function printDates(vector: duckdb.Vector, count: number, validity: Uint8Array | undefined): PackedStrings {
  const bytes = Buffer.from(dataOf(vector, count * 4));
  return (
    Packer.ofThread().print(Printer.Date, bytes, count, validity) ??
    printEach(count, validity, (row) => dateToString(bytes.readInt32LE(row * 4)))
  );
}

export function printTimestamps(
  vector: duckdb.Vector,
  count: number,
  validity: Uint8Array | undefined,
  zone: TimeZone,
): PackedStrings {
  const instants = new BigInt64Array(dataOf(vector, count * 8));
  const walls = wallTimes(instants, validity, zone);
  return (
    (walls && Packer.ofThread().print(Printer.WallTime, new Uint8Array(walls.buffer), count, validity)) ??
    printEach(count, validity, (row) => timestampToString(instants[row], zone))
  );
}

function wallTimes(
  instants: BigInt64Array,
  validity: Uint8Array | undefined,
  { rules }: TimeZone,
): BigInt64Array | undefined {
  if (rules === 0) return instants;
  const times = instants.slice();
  const words = new Int32Array(times.buffer);
  for (let row = 0; row < times.length; row++) {
    if (!isValid(validity, row)) continue;
    if (isDistant(words, row)) return undefined;
    addSeconds(words, row, typeof rules === 'number' ? rules : rules.offsetAt(secondsAt(times, words, row)));
  }
  return times;
}
