import { Thrift } from 'thrift';
import type { Field } from '../../engine/base/types/data-type';
import type { ColumnVector } from '../../engine/sql/column-batch';
import { TProtocolVersion, TRowSet } from '../../thrift-idl/generated/TCLIService_types';
import { int64 } from '../../thrift-idl/int64';
import type { MessageWriter } from '../../thrift-idl/message-writer';
import type { Page } from './cursor';
import type { WireColumn } from './wire-types';
import { BINARY_COLUMN, STRING_COLUMN, wireColumnOf } from './wire-types';

/** How one protocol version lays out rows. Values go from the batches to the reply without becoming JavaScript values. */
export interface RowSetLayout {
  /** The most that the layout adds to the bytes of a value. */
  readonly cellOverhead: number;
  rowSet(page: Page, fields: readonly Field[]): TRowSet;
}

export function layoutOf(protocol: TProtocolVersion): RowSetLayout {
  return protocol >= TProtocolVersion.HIVE_CLI_SERVICE_PROTOCOL_V6 ? byColumn : byRow;
}

const byColumn: RowSetLayout = {
  cellOverhead: 1 / 8,
  rowSet: (page, fields) =>
    Object.assign(emptyRowSet(page), {
      columns: fields.map((field, index) => ({
        write: (output: MessageWriter) => writeColumn(output, page, index, wireColumnOf(field)),
      })),
    }),
};

const byRow: RowSetLayout = {
  cellOverhead: 17,
  rowSet(page, fields) {
    // `TColumnValue` has no member for binary values.
    const wire = fields.map(wireColumnOf).map((column) => (column === BINARY_COLUMN ? STRING_COLUMN : column));
    const rows = page.slices.flatMap(({ batch, start, end }) =>
      Array.from({ length: end - start }, (_, index) => ({
        write: (output: MessageWriter) => writeRow(output, batch.columns, start + index, wire),
      })),
    );
    return Object.assign(emptyRowSet(page), { rows });
  },
};

const emptyRowSet = (page: Page): TRowSet => new TRowSet({ startRowOffset: int64(page.firstRow), rows: [] });

function writeColumn(output: MessageWriter, page: Page, index: number, { fieldId, valueType }: WireColumn): void {
  output.writeFieldBegin('column', Thrift.Type.STRUCT, fieldId);
  output.writeFieldBegin('values', Thrift.Type.LIST, 1);
  output.writeListBegin(valueType, page.rowCount);
  for (const { batch, start, end } of page.slices) output.writeRaw(wireBytes(batch.columns[index], start, end));
  output.writeFieldBegin('nulls', Thrift.Type.STRING, 2);
  output.writeBinary(nullBitmap(page, index));
  output.writeFieldStop();
  output.writeFieldStop();
}

function writeRow(output: MessageWriter, vectors: readonly ColumnVector[], row: number, wire: WireColumn[]): void {
  output.writeFieldBegin('colVals', Thrift.Type.LIST, 1);
  output.writeListBegin(Thrift.Type.STRUCT, vectors.length);
  vectors.forEach((vector, index) => {
    output.writeFieldBegin('cell', Thrift.Type.STRUCT, wire[index].fieldId);
    if (!vector.validity || isSet(vector.validity, row)) {
      output.writeFieldBegin('value', wire[index].valueType, 1);
      output.writeRaw(wireBytes(vector, row, row + 1));
    }
    output.writeFieldStop();
    output.writeFieldStop();
  });
  output.writeFieldStop();
}

function wireBytes(vector: ColumnVector, start: number, end: number): Buffer {
  if (vector.kind === 'bytes') return vector.data.subarray(vector.offsets[start], vector.offsets[end]);
  const bytes = vector.data.subarray(start * vector.width, end * vector.width);
  // The bytes are swapped in a copy, since the batch may be fetched again.
  switch (vector.width) {
    case 1:
      return bytes;
    case 2:
      return Buffer.from(bytes).swap16();
    case 4:
      return Buffer.from(bytes).swap32();
    case 8:
      return Buffer.from(bytes).swap64();
  }
}

function nullBitmap(page: Page, index: number): Buffer {
  const nulls = Buffer.alloc(Math.ceil(page.rowCount / 8));
  let shift = 0;
  for (const { batch, start, end } of page.slices) {
    const { validity } = batch.columns[index];
    for (let row = start; validity && row < end; row++) {
      const bit = shift + row - start;
      if (!isSet(validity, row)) nulls[bit >> 3] |= 1 << (bit & 7);
    }
    shift += end - start;
  }
  return nulls;
}

const isSet = (bits: Uint8Array, index: number): boolean => (bits[index >> 3] & (1 << (index & 7))) !== 0;
