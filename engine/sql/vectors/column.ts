import type { Row, Value } from '../../base/types/value';

/** At most this many rows fit in one of DuckDB's chunks. */
export const CHUNK_ROWS = 2048;

/** Up to `CHUNK_ROWS` rows that JavaScript made, a column at a time. */
export interface Chunk {
  readonly rowCount: number;
  readonly columns: readonly Column[];
}

/** Values of one type on their way into DuckDB. All forms but `values` avoid making a JavaScript value for each. */
export type Column =
  /** Any type, and NULLs too. */
  | { readonly kind: 'values'; readonly values: readonly Value[] }
  /** `present` has a byte for each row, which is 1 or 0. `values` has only the rows with a 1. */
  | { readonly kind: 'nullable'; readonly present: Uint8Array; readonly values: Column }
  /** Booleans, and the types whose `Value` is a `number`. */
  | { readonly kind: 'numbers'; readonly numbers: NumberArray }
  /** The types whose `Value` is a `bigint`, as the low and the high half of 64 bits. */
  | { readonly kind: 'longs'; readonly words: Int32Array }
  /** BINARY or STRING, laid end to end. */
  | { readonly kind: 'bytes'; readonly bytes: Buffer; readonly ends: Uint32Array }
  /** An array, or a map whose elements are structs of a key and a value. */
  | { readonly kind: 'list'; readonly elements: Column; readonly ends: Uint32Array }
  | { readonly kind: 'struct'; readonly length: number; readonly fields: readonly Column[] };

export type NumberArray = Int8Array | Uint8Array | Int16Array | Int32Array | Float32Array | Float64Array;

export const nullColumn = (length: number): Column => ({ kind: 'values', values: new Array<null>(length).fill(null) });

export function* chunksOfRows(rows: readonly Row[], width: number): Generator<Chunk> {
  for (let start = 0; start < rows.length; start += CHUNK_ROWS) {
    const part = rows.slice(start, start + CHUNK_ROWS);
    const column = (position: number): Column => ({ kind: 'values', values: part.map((row) => row[position] ?? null) });
    yield { rowCount: part.length, columns: Array.from({ length: width }, (_, position) => column(position)) };
  }
}

export function slicesOf(bytes: Buffer, ends: Uint32Array): Buffer[] {
  return Array.from(ends, (end, row) => bytes.subarray(row === 0 ? 0 : ends[row - 1], end));
}

/** The memory that columns take, but for what their `values` refer to. */
export function approximateBytes(columns: readonly Column[]): number {
  const bytesOf = (column: Column): number => {
    switch (column.kind) {
      case 'values':
        return column.values.length * 8;
      case 'nullable':
        return column.present.length + bytesOf(column.values);
      case 'numbers':
        return column.numbers.byteLength;
      case 'longs':
        return column.words.byteLength;
      case 'bytes':
        return column.bytes.length;
      case 'list':
        return bytesOf(column.elements);
      case 'struct':
        return approximateBytes(column.fields);
    }
  };
  return columns.reduce((sum, column) => sum + bytesOf(column), 0);
}
