import type { DataType, DecimalType } from '../../base/types/data-type';
import { TIMESTAMP } from '../../base/types/data-type';
import { MICROS_PER_SECOND } from '../../base/types/datetime/calendar';
import {
  FIRST_AGREED_SECOND,
  FIRST_GREGORIAN_DAY,
  fromHybridDate,
  fromHybridInstant,
  legacyOffset,
} from '../../base/types/datetime/hybrid-calendar';
import { machineZone } from '../../base/types/datetime/session-zone';
import { UTC } from '../../base/types/datetime/time-zone';
import type { Column } from '../../sql/vectors/column';
import { ByteCopier, damaged, numberOfWords } from '../binary-files/byte-reader';
import { ColumnBuilder, MAX_ELEMENTS } from '../binary-files/column-builder';
import { addSmallDecimal, fittedDecimal, POWERS_OF_TEN } from '../binary-files/small-decimals';
import { ENCODING, EPOCH_SECOND } from './messages';
import { BitDecoder, ByteDecoder } from './run-length';
import type { StoredColumn } from './schema';
import type { InputStream } from './streams';
import type { StripeStreams } from './stripe';

/** Gives a column's next values. */
export type ColumnReader = (count: number) => Column;

const MAX_CHUNK_BYTES = 2 ** 31 - 1;
const MAX_DECIMAL_BYTES = 40;
/** The microseconds of times up to here are exact as numbers. */
const LAST_SAFE_SECOND = 9e9;
const LAST_SECOND = 9.2e12;

/** Reads the values that are not NULL of a column that is not nested, in the column's own `type`. */
export function leafReader(column: StoredColumn, type: DataType, stripe: StripeStreams): ColumnReader {
  const { id, kind } = column;
  if (type.kind === 'decimal') return decimalReader(id, type, stripe);
  if (type.kind === 'string' || type.kind === 'binary') return bytesReader(id, stripe);
  if (type.kind === 'timestamp') return timestampReader(column, stripe);
  if (kind === 'boolean' || kind === 'tinyint') {
    const decoder = new (kind === 'boolean' ? BitDecoder : ByteDecoder)(stripe.stream(id, 'data'));
    return (count) => ({ kind: 'numbers', numbers: new Int8Array(decoder.read(count).buffer) });
  }
  if (kind === 'float' || kind === 'double') {
    const [data, Floats] = [stripe.stream(id, 'data'), kind === 'float' ? Float32Array : Float64Array];
    // The copy is aligned.
    return (count) => ({
      kind: 'numbers',
      numbers: new Floats(new Uint8Array(data.load(count * Floats.BYTES_PER_ELEMENT)).buffer),
    });
  }
  const integers = stripe.integers(id, 'data', 'signed');
  if (kind === 'bigint') return (count) => ({ kind: 'longs', words: integers.readWords(count) });
  const isHybrid = kind === 'date' && !stripe.isProleptic;
  return (count) => {
    const numbers = integers.readInts(count);
    for (let row = 0; isHybrid && row < count; row++) {
      if (numbers[row] < FIRST_GREGORIAN_DAY) numbers[row] = fromHybridDate(numbers[row]);
    }
    return { kind: 'numbers', numbers };
  };
}

/** Turns lengths into running totals, in place. */
export function endsOf(lengths: Int32Array): Uint32Array {
  const ends = new Uint32Array(lengths.buffer);
  for (let row = 0, total = 0; row < ends.length; row++) {
    if ((total += ends[row]) > MAX_CHUNK_BYTES) throw new Error('it is damaged, or a few of its rows hold over 2 GB');
    ends[row] = total;
  }
  return ends;
}

function bytesReader(id: number, stripe: StripeStreams): ColumnReader {
  const { kind, dictionarySize = 0 } = stripe.encoding(id);
  const lengths = stripe.integers(id, 'length', 'unsigned');
  const readPacked = (data: InputStream, count: number): { bytes: Buffer; ends: Uint32Array } => {
    const ends = endsOf(lengths.readInts(count));
    return { bytes: data.load(ends.at(-1) ?? 0), ends };
  };
  if (kind === ENCODING.direct || kind === ENCODING.directV2) {
    const data = stripe.stream(id, 'data');
    return (count) => ({ kind: 'bytes', ...readPacked(data, count) });
  }

  if (dictionarySize > MAX_ELEMENTS) throw damaged(`a dictionary has ${dictionarySize} entries`);
  const dictionary = readPacked(stripe.stream(id, 'dictionary'), dictionarySize);
  const starts = new Uint32Array(dictionarySize + 1);
  starts.set(dictionary.ends, 1);
  const copier = new ByteCopier();
  const references = stripe.integers(id, 'data', 'unsigned');
  return (count) => {
    const entries = references.readInts(count);
    const sizes = new Int32Array(count);
    for (let row = 0; row < count; row++) {
      const entry = entries[row];
      if (entry >>> 0 >= dictionarySize) throw damaged('a value is not in its dictionary');
      sizes[row] = starts[entry + 1] - starts[entry];
    }
    const ends = endsOf(sizes);
    const bytes = Buffer.allocUnsafe(ends.at(-1) ?? 0);
    for (let row = 0, at = 0; row < count; at = ends[row++]) {
      copier.copy(dictionary.bytes, starts[entries[row]], ends[row] - at, bytes, at);
    }
    return { kind: 'bytes', bytes, ends };
  };
}

/** Each value has a scale of its own. */
function decimalReader(id: number, type: DecimalType, stripe: StripeStreams): ColumnReader {
  const [data, scales] = [stripe.stream(id, 'data'), stripe.integers(id, 'secondary', 'signed')];
  const builder = new ColumnBuilder(type);
  return (count) => {
    const stored = scales.readInts(count);
    for (let row = 0; row < count; row++) {
      const scale = stored[row];
      const start = data.fill(MAX_DECIMAL_BYTES).position;
      let near = 0;
      for (let weight = 1, byte = 0x80; byte >= 0x80; weight *= 0x80) near += ((byte = data.byte()) & 0x7f) * weight;
      if (addSmallDecimal(builder, type, near & 1 ? -(near + 1) / 2 : near / 2, scale)) continue;
      const bytes = data.bytes.subarray(start, data.position);
      if (bytes.length > MAX_DECIMAL_BYTES) throw damaged('a decimal is out of range');
      const zigzag = bytes.reduceRight((sum, byte) => (sum << 7n) | BigInt(byte & 0x7f), 0n);
      builder.add(fittedDecimal((zigzag >> 1n) ^ -(zigzag & 1n), scale, type));
    }
    return builder.finish();
  };
}

/** As in Spark, a timestamp shows in this machine's zone the wall time that it showed in its writer's. */
function timestampReader({ id, kind }: StoredColumn, stripe: StripeStreams): ColumnReader {
  const [seconds, nanos] = [stripe.integers(id, 'data', 'signed'), stripe.integers(id, 'secondary', 'unsigned')];
  const [writer, reader] = kind === 'instant' ? [UTC, UTC] : [stripe.writerZone, machineZone()];
  const epoch = Number(writer.toInstant(BigInt(EPOCH_SECOND) * MICROS_PER_SECOND) / MICROS_PER_SECOND);
  const convertDate = stripe.isProleptic ? (days: number) => days : fromHybridDate;
  const builder = new ColumnBuilder(TIMESTAMP);
  return (count) => {
    const [secondWords, nanoWords] = [seconds.readWords(count), nanos.readWords(count)];
    for (let at = 0; at < count * 2; at += 2) {
      // The three lowest bits count the zeros that were cut off.
      const zeros = nanoWords[at] & 7;
      const nano = ((nanoWords[at] >>> 3) | (nanoWords[at + 1] << 29)) * (zeros === 0 ? 1 : POWERS_OF_TEN[zeros + 1]);
      let second = numberOfWords(secondWords[at], secondWords[at + 1]) + epoch;
      if (Math.abs(nano) >= 1e9 || Math.abs(second) > LAST_SECOND) throw damaged('a timestamp is out of range');
      // Java's writer rounds its milliseconds towards zero.
      if (second < 0 && nano > 999_999) second--;
      if (writer.rules !== reader.rules) {
        const wall = second + legacyOffset(writer, second);
        second = wall - legacyOffset(reader, wall - legacyOffset(reader, second));
      }
      const micro = Math.floor(nano / 1000);
      if (second >= FIRST_AGREED_SECOND && second < LAST_SAFE_SECOND) builder.addNumber(second * 1e6 + micro);
      else builder.add(fromHybridInstant(BigInt(second) * MICROS_PER_SECOND + BigInt(micro), reader, convertDate));
    }
    return builder.finish();
  };
}
