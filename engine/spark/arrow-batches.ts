import { isUtf8 } from 'node:buffer';
import type { Data } from 'apache-arrow';
import { RecordBatchReader } from 'apache-arrow';
import type { DataType } from '../base/types/data-type';
import { STRING } from '../base/types/data-type';
import type { TimeZone } from '../base/types/datetime/time-zone';
import type { Row } from '../base/types/value';
import { vectorOf } from '../plan/rows-stream';
import { clientFormatter } from '../sql/client-form';
import type { BytesVector, ColumnBatch, ColumnVector, FixedWidthVector } from '../sql/column-batch';
import { fixedWidthOf } from '../sql/column-batch';
import { cellsOf } from '../values/from-arrow';

/** The batches in one of Spark's responses that have rows, each as a struct of its columns. */
export function readArrow(bytes: Uint8Array): Data[] {
  // The copy is aligned, as typed arrays need it to be.
  const batches = RecordBatchReader.from(new Uint8Array(bytes)).readAll();
  return batches.filter((batch) => batch.numRows > 0).map((batch) => batch.data);
}

export function rowsOf(batch: Data): Row[] {
  const rowAt = cellsOf(batch);
  return Array.from({ length: batch.length }, (_, row) => rowAt(row) as Row);
}

export function clientBatchOf(batch: Data, types: readonly DataType[], zone: TimeZone): ColumnBatch {
  return { rowCount: batch.length, columns: types.map((type, at) => clientVector(batch.children[at], type, zone)) };
}

function clientVector(column: Data, type: DataType, zone: TimeZone): ColumnVector {
  const width = fixedWidthOf(type);
  if (width && type.kind !== 'boolean' && type.kind !== 'float') return fixedVector(column, width);
  if (type.kind === 'binary') return bytesVector(column);
  if (type.kind === 'string' && isUtf8(column.values.subarray(0, column.valueOffsets[column.length])))
    return bytesVector(column);

  const cell = cellsOf(column);
  const values = Array.from({ length: column.length }, (_, row) => cell(row));
  if (width) return vectorOf(values, type);
  const format = clientFormatter(type, zone);
  return vectorOf(
    values.map((value) => (value === null ? null : format(value))),
    STRING,
  );
}

const validityOf = ({ nullCount, nullBitmap, length }: Data): Uint8Array | undefined =>
  nullCount > 0 ? nullBitmap.slice(0, (length + 7) >> 3) : undefined;

/** It is a copy, so that one column does not keep a whole response in memory. */
function fixedVector(column: Data, width: FixedWidthVector['width']): FixedWidthVector {
  const { buffer, byteOffset } = column.values as Uint8Array;
  const data = Buffer.from(new Uint8Array(buffer, byteOffset, width * column.length));
  const validity = validityOf(column);
  for (let row = 0; validity && row < column.length; row++) {
    if (!column.getValid(row)) data.fill(0, row * width, (row + 1) * width);
  }
  return { kind: 'fixed', width, data, validity };
}

function bytesVector(column: Data): BytesVector {
  const [source, starts] = [column.values as Uint8Array, column.valueOffsets as Int32Array];
  const offsets = new Uint32Array(column.length + 1);
  const data = Buffer.allocUnsafe(starts[column.length] - starts[0] + 4 * column.length);
  let end = 0;
  for (let row = 0; row < column.length; row++) {
    const length = column.getValid(row) ? starts[row + 1] - starts[row] : 0;
    end = data.writeUInt32BE(length, end);
    data.set(source.subarray(starts[row], starts[row] + length), end);
    offsets[row + 1] = end += length;
  }
  return { kind: 'bytes', data: data.subarray(0, end), offsets, validity: validityOf(column) };
}
