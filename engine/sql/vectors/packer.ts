import * as duckdb from '@duckdb/node-bindings';
import { instantiate } from '../../base/built-file';

/** Values laid end to end, each after its length as a big-endian 32-bit number. */
export interface PackedStrings {
  readonly data: Buffer;
  /** Where each row's length starts, and last, where the rows end. */
  readonly offsets: Uint32Array;
}

export const MOST_PACKED_ROWS = 2048;

/** The size of the buffer for copied strings, and of the buffer for the output. */
const ROOM_BYTES = 4 * 2 ** 20;
const PIECE_BYTES = 32;

/** In the order of the table in `packer.wat`. */
export enum Printer {
  Decimal,
  Date,
  WallTime,
}

type GlobalName = 'validity' | 'pieces' | 'copies' | 'output' | 'packedBytes';

/** The exports of `packer.wat`, which documents them. */
interface Loops extends Record<GlobalName, { readonly value: number }> {
  readonly memory: { readonly buffer: ArrayBuffer };
  begin(count: number, hasNulls: boolean): void;
  locateStrings(): number;
  packStrings(): number;
  print(printer: Printer, width: number, scale: number): number;
}

/** Turns a vector's memory into the wire's form. Each method gives `undefined` for a vector that it cannot take. */
export class Packer {
  static #shared?: Packer;

  static ofThread(): Packer {
    return (this.#shared ??= new Packer());
  }

  readonly #loops = instantiate<Loops>('packer.wasm');
  readonly #memory = this.#loops.memory.buffer;
  readonly #bytes = new Uint8Array(this.#memory);
  readonly #words = new Int32Array(this.#memory);
  readonly #validity = this.#loops.validity.value;
  readonly #pieces = this.#loops.pieces.value;
  readonly #copies = this.#loops.copies.value;
  readonly #output = this.#loops.output.value;

  /** Copies strings out of DuckDB with one native call for each run of them that lies close together in memory. */
  strings(entries: Uint8Array, count: number, validity?: Uint8Array): PackedStrings | undefined {
    if (!this.#load(entries, count, validity)) return undefined;
    const piecesEnd = this.#pieces + this.#loops.locateStrings() * PIECE_BYTES;
    if (this.#loops.packedBytes.value > ROOM_BYTES) return undefined;
    for (let piece = this.#pieces, copy = this.#copies; piece < piecesEnd; piece += PIECE_BYTES) {
      // So few bytes cannot span 4 GB, so the low words of the start and the end tell the length.
      const length = (this.#words[piece / 4 + 2] - this.#words[piece / 4]) >>> 0;
      if (copy + length > this.#copies + ROOM_BYTES) return undefined;
      this.#bytes.set(duckdb.get_data_from_pointer(this.#memory, piece, length), copy);
      this.#words[piece / 4 + 4] = copy;
      copy += length;
    }
    return this.#result(count, this.#loops.packStrings());
  }

  print(
    printer: Printer,
    values: Uint8Array,
    count: number,
    validity?: Uint8Array,
    scale = 0,
  ): PackedStrings | undefined {
    if (!this.#load(values, count, validity)) return undefined;
    const length = this.#loops.print(printer, values.length / count, scale);
    return length < 0 ? undefined : this.#result(count, length);
  }

  #load(values: Uint8Array, count: number, validity: Uint8Array | undefined): boolean {
    if (count === 0 || count > MOST_PACKED_ROWS) return false;
    this.#bytes.set(values);
    if (validity) this.#bytes.set(validity, this.#validity);
    this.#loops.begin(count, validity !== undefined);
    return true;
  }

  #result(count: number, length: number): PackedStrings {
    // The offsets lie just before the output, so one allocation and one copy serve both.
    const offsetBytes = 4 * (count + 1);
    const copy = Buffer.allocUnsafe(offsetBytes + length);
    copy.set(new Uint8Array(this.#memory, this.#output - offsetBytes, copy.length));
    return { data: copy.subarray(offsetBytes), offsets: new Uint32Array(copy.buffer, copy.byteOffset, count + 1) };
  }
}

/** Packs values one at a time, for the vectors that a `Packer` cannot take. */
export function packEach(count: number, bytesOf: (row: number) => Uint8Array | undefined): PackedStrings {
  const values = Array.from({ length: count }, (_, row) => bytesOf(row));
  const data = Buffer.allocUnsafe(values.reduce((total, value) => total + 4 + (value?.length ?? 0), 0));
  const offsets = new Uint32Array(count + 1);
  values.forEach((value, row) => {
    const start = data.writeUInt32BE(value?.length ?? 0, offsets[row]);
    if (value) data.set(value, start);
    offsets[row + 1] = start + (value?.length ?? 0);
  });
  return { data, offsets };
}
