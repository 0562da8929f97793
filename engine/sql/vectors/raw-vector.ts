import * as duckdb from '@duckdb/node-bindings';

/** The bindings hand out copies of a vector's memory, so each of these is one native call for the whole vector. */

/** A vector's first bytes, aligned for any typed array. */
export function dataOf(vector: duckdb.Vector, byteCount: number): ArrayBuffer {
  if (byteCount === 0) return new ArrayBuffer(0);
  const bytes = duckdb.vector_get_data(vector, byteCount);
  const isWhole = bytes.byteOffset === 0 && bytes.buffer.byteLength === byteCount;
  return (isWhole ? bytes.buffer : new Uint8Array(bytes).buffer) as ArrayBuffer;
}

/** A bit for each row, or `undefined` where no row is NULL. */
export function validityOf(vector: duckdb.Vector, count: number): Uint8Array | undefined {
  return count === 0 ? undefined : (duckdb.vector_get_validity(vector, (count + 7) >> 3) ?? undefined);
}

export function isValid(validity: Uint8Array | undefined, row: number): boolean {
  return validity === undefined || (validity[row >> 3] & (1 << (row & 7))) !== 0;
}

export function setData(vector: duckdb.Vector, data: ArrayBufferView): void {
  if (data.byteLength === 0) return;
  duckdb.copy_data_to_vector(vector, 0, data.buffer as ArrayBuffer, data.byteOffset, data.byteLength);
}

export function setValidity(vector: duckdb.Vector, validity: Uint8Array): void {
  duckdb.vector_ensure_validity_writable(vector);
  duckdb.copy_data_to_vector_validity(vector, 0, validity.buffer as ArrayBuffer, validity.byteOffset, validity.length);
}

/** How many bytes each value of a DECIMAL vector takes. It may be narrower than its Spark type suggests. */
export function decimalBytes(vector: duckdb.Vector): 2 | 4 | 8 | 16 {
  const type = duckdb.vector_get_column_type(vector);
  const id = duckdb.get_type_id(type);
  switch (id === duckdb.Type.DECIMAL ? duckdb.decimal_internal_type(type) : id) {
    case duckdb.Type.SMALLINT:
      return 2;
    case duckdb.Type.INTEGER:
      return 4;
    case duckdb.Type.BIGINT:
      return 8;
    default:
      return 16;
  }
}
