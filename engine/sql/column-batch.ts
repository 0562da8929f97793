import type { DataType, TypeKind } from '../base/types/data-type';

/** Rows of a result in the form that clients get, a column at a time, with no JavaScript value for each cell. */
export interface ColumnBatch {
  readonly rowCount: number;
  readonly columns: readonly ColumnVector[];
}

export type ColumnVector = FixedWidthVector | BytesVector;

interface Nullable {
  /** Bit `row % 8` of byte `row >> 3` is 1 where the row has a value. Absent when every row has one. */
  readonly validity?: Uint8Array;
}

/** BOOLEAN and TINYINT (1 byte), SMALLINT (2), INT (4), BIGINT, and FLOAT and DOUBLE as doubles (8). */
export interface FixedWidthVector extends Nullable {
  readonly kind: 'fixed';
  readonly width: 1 | 2 | 4 | 8;
  /** Little-endian, `width * rowCount` bytes; zero where the row is NULL. */
  readonly data: Buffer;
}

/** BINARY as it is, and every other type as the text that Spark's server sends. */
export interface BytesVector extends Nullable {
  readonly kind: 'bytes';
  /** Each value as a big-endian 32-bit length and that many bytes, so that a run of rows is one copy to the wire. */
  readonly data: Buffer;
  /** Where each row's length starts in `data`, and last, where the rows end. A NULL has length 0. */
  readonly offsets: Uint32Array;
}

/** The batches that a stream has computed ahead of its reader. */
export interface ReadyBatches {
  /** About how much memory they take. */
  bytes(): number;
  /** Returns them without computing more. Must not be called while `next` is pending. */
  take(): ColumnBatch[];
}

export interface BatchStream {
  readonly ready?: ReadyBatches;
  /** Every row is in memory already, so nothing more will be read. */
  readonly isComputed?: boolean;
  /** The next batch, which is never empty, or `undefined` after the last. One call at a time. */
  next(): Promise<ColumnBatch | undefined>;
  /** Stops the work and frees what it holds. Safe to call at any time, and twice. */
  close(): Promise<void>;
}

const FIXED_WIDTHS: Partial<Record<TypeKind, FixedWidthVector['width']>> = {
  boolean: 1,
  tinyint: 1,
  smallint: 2,
  int: 4,
  bigint: 8,
  float: 8,
  double: 8,
};

/** The width of a type's values in a batch, or `undefined` where they are sent as bytes. */
export const fixedWidthOf = ({ kind }: DataType): FixedWidthVector['width'] | undefined => FIXED_WIDTHS[kind];

/** Each row adds one byte, so that a batch with no columns has a size too. */
export const batchBytes = ({ rowCount, columns }: ColumnBatch): number =>
  columns.reduce((bytes, column) => bytes + column.data.length, rowCount);
