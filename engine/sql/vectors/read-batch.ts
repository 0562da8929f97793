import * as duckdb from '@duckdb/node-bindings';
import type { Settings } from '../../base/settings/settings';
import type { DataType } from '../../base/types/data-type';
import { zoneOfType } from '../../base/types/datetime/session-zone';
import type { ColumnBatch, ColumnVector } from '../column-batch';
import { fixedWidthOf } from '../column-batch';
import type { PackedStrings } from './packer';
import { printDates, printDecimals, printTimestamps } from './printed';
import { dataOf, isValid, validityOf } from './raw-vector';
import { readStrings } from './strings';

/** Empties a chunk whose columns are in the forms that `clientForm` gives them. */
export function readBatch(chunk: duckdb.DataChunk, types: readonly DataType[], settings: Settings): ColumnBatch {
  const rowCount = duckdb.data_chunk_get_size(chunk);
  const columns = types.map((type, index) =>
    readColumn(duckdb.data_chunk_get_vector(chunk, index), rowCount, type, settings),
  );
  // This frees its strings. Only the garbage collector can free the rest.
  duckdb.data_chunk_reset(chunk);
  return { rowCount, columns };
}

function readColumn(vector: duckdb.Vector, count: number, type: DataType, settings: Settings): ColumnVector {
  const validity = validityOf(vector, count);
  const width = fixedWidthOf(type);
  if (!width) return { kind: 'bytes', ...readBytes(vector, count, validity, type, settings), validity };
  const data = Buffer.from(dataOf(vector, count * width));
  for (let row = 0; validity && row < count; row++) {
    if (!isValid(validity, row)) for (let byte = row * width; byte < (row + 1) * width; byte++) data[byte] = 0;
  }
  return { kind: 'fixed', width, data, validity };
}

function readBytes(
  vector: duckdb.Vector,
  count: number,
  validity: Uint8Array | undefined,
  type: DataType,
  settings: Settings,
): PackedStrings {
  switch (type.kind) {
    case 'decimal':
      return printDecimals(vector, count, validity, type);
    case 'date':
      return printDates(vector, count, validity);
    case 'timestamp':
    case 'timestamp_ntz':
      return printTimestamps(vector, count, validity, zoneOfType(type, settings));
    default:
      return readStrings(vector, count, validity);
  }
}
