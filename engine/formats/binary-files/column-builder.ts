import type { DataType, TypeKind } from '../../base/types/data-type';
import { childTypes, listElementType } from '../../base/types/type-traits';
import type { Value } from '../../base/types/value';
import type { Chunk, Column } from '../../sql/vectors/column';
import { CHUNK_ROWS } from '../../sql/vectors/column';
import { WORD_RANGE } from './byte-reader';
import { ByteWriter } from './byte-writer';

/** Run-length encoding lets a few damaged bytes announce any number of elements, so a chunk has a limit. */
export const MAX_ELEMENTS = 2 ** 25;

export const tooManyElements = (): Error =>
  new Error(`it is damaged, or a few of its rows hold over ${MAX_ELEMENTS} array or map elements`);

/** A chunk of large rows ends early, at about this many bytes of input. */
const CHUNK_BYTES = 16 * 2 ** 20;

type Form = Exclude<Column['kind'], 'nullable'>;

const FORMS: Record<TypeKind, Form> = {
  boolean: 'numbers',
  tinyint: 'numbers',
  smallint: 'numbers',
  int: 'numbers',
  float: 'numbers',
  double: 'numbers',
  date: 'numbers',
  year_month_interval: 'numbers',
  bigint: 'longs',
  decimal: 'longs',
  timestamp: 'longs',
  timestamp_ntz: 'longs',
  day_time_interval: 'longs',
  string: 'bytes',
  binary: 'bytes',
  array: 'list',
  map: 'list',
  struct: 'struct',
  void: 'values',
  calendar_interval: 'values',
};

export const MAX_LONG_DIGITS = 18;
const oneLong = new BigInt64Array(1);
const itsWords = new Int32Array(oneLong.buffer);

/** Collects a column value by value, for files that hold rows. */
export class ColumnBuilder {
  /** A struct's fields, or the one builder of a list's elements. */
  readonly children: readonly ColumnBuilder[];
  readonly #form: Form;
  /** The values that are not NULL, each in a slot of 64 bits. For bytes and lists, a slot says where the value ends. */
  #numbers = new Float64Array(16);
  #words = new Int32Array(this.#numbers.buffer);
  #count = 0;
  #nullRows: number[] = [];
  #values: Value[] = [];
  readonly #bytes = new ByteWriter();

  constructor(readonly type: DataType) {
    this.#form = type.kind === 'decimal' && type.precision > MAX_LONG_DIGITS ? 'values' : FORMS[type.kind];
    const parts = this.#form === 'list' ? [listElementType(type)] : childTypes(type);
    this.children = parts.map((part) => new ColumnBuilder(part));
  }

  get length(): number {
    return this.#count + this.#nullRows.length;
  }

  addNull(): void {
    if (this.#nullRows.push(this.length) > MAX_ELEMENTS) throw tooManyElements();
  }

  /** For a type whose `Value` is a `bigint`, a whole number below 2^53. */
  addNumber(value: number): void {
    if (this.#form === 'longs') return this.addWords(value | 0, Math.floor(value / WORD_RANGE));
    const slot = this.#nextSlot();
    if (this.#form === 'values') this.#values.push(BigInt(value));
    else this.#numbers[slot] = value;
  }

  /** The 64 bits of a long or of a DOUBLE. */
  addWords(low: number, high: number): void {
    const slot = this.#nextSlot();
    this.#words[slot * 2] = low;
    this.#words[slot * 2 + 1] = high;
  }

  addBytes(source: Buffer, start: number, length: number): void {
    this.#bytes.appendRange(source, start, length);
    this.addWords(this.#bytes.length, 0);
  }

  /** Adds the list or struct whose parts were just added to `children`. */
  addNested(): void {
    this.addWords(this.#form === 'list' ? this.children[0].length : 0, 0);
  }

  add(value: Value): void {
    if (value === null) return this.addNull();
    switch (this.#form) {
      case 'numbers':
        return this.addNumber(Number(value));
      case 'longs':
        oneLong[0] = value as bigint;
        return this.addWords(itsWords[0], itsWords[1]);
      case 'bytes':
        if (typeof value === 'string') this.#bytes.text(value);
        else this.#bytes.append(value as Uint8Array);
        return this.addWords(this.#bytes.length, 0);
      case 'list':
        for (const element of value as Value[]) this.children[0].add(element);
        return this.addNested();
      case 'struct':
        this.children.forEach((child, position) => child.add((value as Value[])[position] ?? null));
        return this.addNested();
      case 'values':
        this.#nextSlot();
        this.#values.push(value);
    }
  }

  /** Hands over the column, and starts a new one. */
  finish(): Column {
    let column = this.#presentValues();
    if (this.#nullRows.length > 0) {
      const present = new Uint8Array(this.length).fill(1);
      for (const row of this.#nullRows) present[row] = 0;
      column = { kind: 'nullable', present, values: column };
    }
    [this.#count, this.#nullRows, this.#values] = [0, [], []];
    return column;
  }

  #presentValues(): Column {
    switch (this.#form) {
      case 'numbers':
        return { kind: 'numbers', numbers: this.#numbers.slice(0, this.#count) };
      case 'longs':
        return { kind: 'longs', words: this.#words.slice(0, this.#count * 2) };
      case 'bytes':
        return { kind: 'bytes', bytes: this.#bytes.drain(), ends: this.#ends() };
      case 'list':
        return { kind: 'list', elements: this.children[0].finish(), ends: this.#ends() };
      case 'struct':
        return { kind: 'struct', length: this.#count, fields: this.children.map((child) => child.finish()) };
      case 'values':
        return { kind: 'values', values: this.#values };
    }
  }

  #ends(): Uint32Array {
    const ends = new Uint32Array(this.#count);
    for (let row = 0; row < ends.length; row++) ends[row] = this.#words[row * 2];
    return ends;
  }

  #nextSlot(): number {
    if (this.#count === this.#numbers.length) {
      if (this.#count >= MAX_ELEMENTS) throw tooManyElements();
      const words = new Int32Array(this.#count * 4);
      words.set(this.#words);
      this.#words = words;
      this.#numbers = new Float64Array(words.buffer);
    }
    return this.#count++;
  }
}

/** Collects chunks row by row. */
export class ChunkBuilder {
  readonly columns: readonly ColumnBuilder[];
  #rowCount = 0;
  #size = 0;

  constructor(types: readonly DataType[]) {
    this.columns = types.map((type) => new ColumnBuilder(type));
  }

  /** Counts the row just added to `columns`, which took `size` bytes of input. Returns whether the chunk is full. */
  addRow(size: number): boolean {
    this.#size += size;
    return ++this.#rowCount === CHUNK_ROWS || this.#size >= CHUNK_BYTES;
  }

  finish(): Chunk {
    const rowCount = this.#rowCount;
    this.#rowCount = this.#size = 0;
    return { rowCount, columns: this.columns.map((column) => column.finish()) };
  }
}
