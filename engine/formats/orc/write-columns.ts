import { SqlError } from '../../base/errors/sql-error';
import type { DataType } from '../../base/types/data-type';
import { floorDivide, MICROS_PER_SECOND } from '../../base/types/datetime/calendar';
import type { TimeZone } from '../../base/types/datetime/time-zone';
import { childTypes } from '../../base/types/type-traits';
import type { Value } from '../../base/types/value';
import { ByteWriter } from '../binary-files/byte-writer';
import type { EarlyTimes } from '../writer-calendar';
import type { Encoding } from './messages';
import { ENCODING, EPOCH_SECOND, STREAM } from './messages';
import { writeBits, writeByteRuns, writeIntegerRuns } from './write-runs';

const MAX_DICTIONARY_ENTRIES = 2 ** 14;

export interface WriteContext {
  readonly zone: TimeZone;
  readonly early: EarlyTimes;
}

export interface EncodedColumn {
  readonly encoding: Encoding;
  /** By the number of their kind. */
  readonly streams: ReadonlyMap<number, Buffer>;
}

/** Encodes one column of one stripe, and through `children` those nested in it. */
export class ColumnWriter {
  readonly children: readonly ColumnWriter[];
  valueCount = 0;
  /** A byte for each row, as is `#data` for booleans. They become bits when the stripe ends. */
  readonly #present = new ByteWriter();
  readonly #data = new ByteWriter();
  /** The lengths of strings and lists, or the scales of decimals, or the nanoseconds of timestamps. */
  readonly #extra = new ByteWriter();
  /** Kept beside the direct form of strings until it has too many entries. */
  #dictionary? = { entries: new Map<string, number>(), references: new Array<number>() };

  constructor(
    private readonly type: DataType,
    private readonly context: WriteContext,
  ) {
    this.children = childTypes(type).map((child) => new ColumnWriter(child, context));
  }

  get hasNull(): boolean {
    return this.valueCount < this.#present.length;
  }

  get size(): number {
    return this.#present.length + this.#data.length + this.#extra.length;
  }

  /** This column and all beneath it, in the order of their numbers. */
  flatten(): ColumnWriter[] {
    return [this, ...this.children.flatMap((child) => child.flatten())];
  }

  add(rows: readonly Value[]): void {
    for (const value of rows) this.#present.byte(value === null ? 0 : 1);
    const values = rows.includes(null) ? rows.filter((value) => value !== null) : rows;
    this.valueCount += values.length;
    const { type } = this;
    switch (type.kind) {
      case 'boolean':
        return this.#data.append(Uint8Array.from(values, Number));
      case 'tinyint':
        return writeByteRuns(this.#data, Uint8Array.from(values as number[]));
      case 'float':
      case 'double': {
        const floats = new (type.kind === 'float' ? Float32Array : Float64Array)(values as number[]);
        return this.#data.append(new Uint8Array(floats.buffer));
      }
      case 'date':
        return writeIntegerRuns(
          this.#data,
          (values as number[]).map((days) => this.context.early.date(days)),
          'signed',
        );
      case 'timestamp':
        return this.#addTimestamps(values as bigint[]);
      case 'decimal':
        for (const value of values as bigint[]) this.#data.zigzag(value);
        return writeIntegerRuns(this.#extra, new Array<number>(values.length).fill(type.scale), 'signed');
      case 'string':
        return this.#addStrings(values as string[]);
      case 'binary':
        for (const value of values as Uint8Array[]) this.#data.append(value);
        return this.#addLengths(values as Uint8Array[]);
      case 'array':
        this.#addLengths(values as Value[][]);
        return this.children[0].add((values as Value[][]).flat());
      case 'map':
        this.#addLengths(values as Value[][]);
        return this.#addFields((values as Value[][]).flat());
      case 'struct':
        return this.#addFields(values);
      default:
        return writeIntegerRuns(this.#data, values as (number | bigint)[], 'signed');
    }
  }

  finish(): EncodedColumn {
    const { kind } = this.type;
    const streams = new Map<number, Buffer>();
    if (this.hasNull) streams.set(STREAM.present, writeBits(this.#present.written));
    const dictionary = this.#dictionary;
    if (kind === 'string' && dictionary && dictionary.entries.size * 2 < this.valueCount) {
      const encoding = { kind: ENCODING.dictionary, dictionarySize: dictionary.entries.size };
      return {
        encoding,
        streams: new Map([...streams, ...dictionaryStreams(dictionary.entries, dictionary.references)]),
      };
    }
    if (kind !== 'array' && kind !== 'map' && kind !== 'struct') {
      streams.set(STREAM.data, kind === 'boolean' ? writeBits(this.#data.written) : this.#data.written);
    }
    if (kind === 'decimal' || kind === 'timestamp') streams.set(STREAM.secondary, this.#extra.written);
    if (['string', 'binary', 'array', 'map'].includes(kind)) streams.set(STREAM.length, this.#extra.written);
    return { encoding: { kind: ENCODING.direct }, streams };
  }

  #addLengths(values: readonly ArrayLike<unknown>[]): void {
    writeIntegerRuns(
      this.#extra,
      values.map((value) => value.length),
      'unsigned',
    );
  }

  #addFields(structs: readonly Value[]): void {
    this.children.forEach((child, position) => child.add(structs.map((struct) => (struct as Value[])[position])));
  }

  #addStrings(texts: readonly string[]): void {
    const joined = texts.join('');
    const isAscii = this.#data.text(joined) === joined.length;
    writeIntegerRuns(
      this.#extra,
      texts.map((text) => (isAscii ? text.length : Buffer.byteLength(text))),
      'unsigned',
    );
    if (!this.#dictionary) return;
    const { entries, references } = this.#dictionary;
    for (const text of texts) references.push(entries.get(text) ?? entries.set(text, entries.size).size - 1);
    if (entries.size > MAX_DICTIONARY_ENTRIES) this.#dictionary = undefined;
  }

  #addTimestamps(instants: readonly bigint[]): void {
    const { zone, early } = this.context;
    const epoch = Number(zone.toInstant(BigInt(EPOCH_SECOND) * MICROS_PER_SECOND) / MICROS_PER_SECOND);
    const [seconds, nanos]: number[][] = [[], []];
    for (const instant of instants) {
      const hybrid = early.instant(instant);
      const second = floorDivide(hybrid, MICROS_PER_SECOND);
      const micro = Number(hybrid - second * MICROS_PER_SECOND);
      // Readers expect negative milliseconds to be rounded towards zero, which loses the sign in the last second of 1969.
      const roundsUp = second < 0n && micro >= 1000;
      if (roundsUp && second === -1n) {
        const value = 'a time within the last second of 1969 UTC, which would read back one second late; Parquet can';
        throw new SqlError('CANNOT_STORE_VALUE', { format: 'ORC', value });
      }
      seconds.push(Number(second) + Number(roundsUp) - epoch);
      nanos.push(storedNanos(micro));
    }
    writeIntegerRuns(this.#data, seconds, 'signed');
    writeIntegerRuns(this.#extra, nanos, 'unsigned');
  }
}

/** Trailing zeros are cut off, and the three lowest bits hold their number less one. */
function storedNanos(micro: number): number {
  if (micro === 0) return 0;
  let [digits, zeros] = [micro, 3];
  for (; digits % 10 === 0; digits /= 10) zeros++;
  return digits * 8 + zeros - 1;
}

/** The format wants a dictionary in the order of its bytes. */
function dictionaryStreams(entries: ReadonlyMap<string, number>, references: readonly number[]): [number, Buffer][] {
  const sorted = Array.from(entries, ([text, reference]) => ({ bytes: Buffer.from(text), reference }));
  sorted.sort((left, right) => left.bytes.compare(right.bytes));
  const ranks = new Int32Array(sorted.length);
  sorted.forEach(({ reference }, rank) => (ranks[reference] = rank));
  const [data, lengths] = [new ByteWriter(), new ByteWriter()];
  writeIntegerRuns(
    data,
    references.map((reference) => ranks[reference]),
    'unsigned',
  );
  writeIntegerRuns(
    lengths,
    sorted.map(({ bytes }) => bytes.length),
    'unsigned',
  );
  return [
    [STREAM.data, data.written],
    [STREAM.length, lengths.written],
    [STREAM.dictionary, Buffer.concat(sorted.map(({ bytes }) => bytes))],
  ];
}
