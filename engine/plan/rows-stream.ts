import type { DataType, Field } from '../base/types/data-type';
import { floatText } from '../base/types/numbers/floating';
import type { Row, Value } from '../base/types/value';
import type { BatchStream, BytesVector, ColumnBatch, ColumnVector } from '../sql/column-batch';
import { batchBytes, fixedWidthOf } from '../sql/column-batch';

export const needsNoPrinting = (type: DataType): boolean =>
  fixedWidthOf(type) !== undefined || type.kind === 'string' || type.kind === 'binary';

/** Streams rows that are in memory. Their types must need no formatting as text. */
export function streamOfRows(fields: readonly Pick<Field, 'type'>[], rows: readonly Row[]): BatchStream {
  if (rows.length === 0) return streamOfBatches([]);
  const columns = fields.map(({ type }, position) =>
    vectorOf(
      rows.map((row) => row[position]),
      type,
    ),
  );
  return streamOfBatches([{ rowCount: rows.length, columns }]);
}

/** Streams batches that are in memory, and then those of `rest`. Each is released once it is read. */
export function streamOfBatches(batches: ColumnBatch[], rest?: BatchStream): BatchStream {
  const stack = batches.reverse();
  return {
    isComputed: rest === undefined,
    ready: {
      bytes: () => stack.reduce((sum, batch) => sum + batchBytes(batch), rest?.ready?.bytes() ?? 0),
      take: () => [...stack.splice(0).reverse(), ...(rest?.ready?.take() ?? [])],
    },
    next: async () => stack.pop() ?? rest?.next(),
    async close() {
      stack.length = 0;
      await rest?.close();
    },
  };
}

export function vectorOf(values: readonly Value[], type: DataType): ColumnVector {
  const validity = new Uint8Array((values.length + 7) >> 3);
  values.forEach((value, row) => {
    if (value !== null) validity[row >> 3] |= 1 << (row & 7);
  });
  const width = fixedWidthOf(type);
  if (!width) return { ...bytesOf(values), validity };

  const data = Buffer.alloc(width * values.length);
  values.forEach((value, row) => {
    if (value === null) return;
    if (type.kind === 'bigint') data.writeBigInt64LE(BigInt(value as bigint), row * 8);
    else if (type.kind === 'float') data.writeDoubleLE(Number(floatText(value as number)), row * 8);
    else if (type.kind === 'double') data.writeDoubleLE(value as number, row * 8);
    else data.writeIntLE(Number(value), row * width, width);
  });
  return { kind: 'fixed', width, data, validity };
}

function bytesOf(values: readonly Value[]): BytesVector {
  const cells = values.map((value) => (value instanceof Uint8Array ? value : Buffer.from(String(value ?? ''))));
  const offsets = new Uint32Array(cells.length + 1);
  cells.forEach((cell, row) => (offsets[row + 1] = offsets[row] + 4 + cell.length));
  const data = Buffer.allocUnsafe(offsets[cells.length]);
  cells.forEach((cell, row) => data.set(cell, data.writeUInt32BE(cell.length, offsets[row])));
  return { kind: 'bytes', data, offsets };
}
