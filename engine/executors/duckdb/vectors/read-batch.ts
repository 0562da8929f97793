import * as duckdb from '@duckdb/node-bindings';
import type { DataType } from '../../../types/data-type';
import type { ColumnBatch, ColumnVector } from '../../column-batch';
import { fixedWidthOf } from '../../column-batch';
import { dataOf, isValid, validityOf } from './raw-vector';
import { readStrings } from './strings';

/** A chunk whose columns are already in the forms that clients get: see `clientForm`. */
export function readBatch(chunk: duckdb.DataChunk, types: readonly DataType[]): ColumnBatch {
  const rowCount = duckdb.data_chunk_get_size(chunk);
  const columns = types.map((type, index) => readColumn(duckdb.data_chunk_get_vector(chunk, index), rowCount, type));
  return { rowCount, columns };
}

function readColumn(vector: duckdb.Vector, count: number, type: DataType): ColumnVector {
  const validity = validityOf(vector, count);
  const width = fixedWidthOf(type);
  if (!width) return { kind: 'bytes', ...readStrings(vector, count, validity), validity };
  const data = Buffer.from(dataOf(vector, count * width));
  for (let row = 0; validity && row < count; row++) {
    if (!isValid(validity, row)) for (let byte = row * width; byte < (row + 1) * width; byte++) data[byte] = 0;
  }
  return { kind: 'fixed', width, data, validity };
}
