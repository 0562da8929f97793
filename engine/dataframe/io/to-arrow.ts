import * as arrow from 'apache-arrow';
import { SqlError } from '../../errors/sql-error';
import type { RowsOutcome } from '../../result';
import type { DataType, Field } from '../../types/data-type';
import { sqlTypeName } from '../../types/type-names';
import type { Value } from '../../types/value';

/** Arrow's own builders take timestamps as milliseconds, so the buffers are filled here. */
export async function arrowTableOf(results: AsyncIterable<RowsOutcome>): Promise<arrow.Table> {
  let type: arrow.Struct | undefined;
  const batches: arrow.RecordBatch[] = [];
  for await (const { fields, rows } of results) {
    type ??= new arrow.Struct(fields.map(arrowField));
    if (batches[0]?.numRows === 0) batches.pop();
    batches.push(
      new arrow.RecordBatch(new arrow.Schema(type.children), dataOf(rows, type) as arrow.Data<arrow.Struct>),
    );
  }
  return new arrow.Table(batches);
}

const arrowField = ({ name, type }: Field): arrow.Field => new arrow.Field(name, arrowType(type), true);

function arrowType(type: DataType): arrow.DataType {
  switch (type.kind) {
    case 'void':
      return new arrow.Null();
    case 'boolean':
      return new arrow.Bool();
    case 'tinyint':
      return new arrow.Int8();
    case 'smallint':
      return new arrow.Int16();
    case 'int':
      return new arrow.Int32();
    case 'bigint':
      return new arrow.Int64();
    case 'float':
      return new arrow.Float32();
    case 'double':
      return new arrow.Float64();
    case 'decimal':
      return new arrow.Decimal(type.scale, type.precision, 128);
    case 'string':
      return new arrow.Utf8();
    case 'binary':
      return new arrow.Binary();
    case 'date':
      return new arrow.DateDay();
    case 'timestamp':
      return new arrow.TimestampMicrosecond('UTC');
    case 'timestamp_ntz':
      return new arrow.TimestampMicrosecond();
    case 'year_month_interval':
      return new arrow.IntervalYearMonth();
    case 'day_time_interval':
      return new arrow.DurationMicrosecond();
    case 'array':
      return new arrow.List(arrowField({ name: 'element', type: type.element }));
    case 'map': {
      const entry = [
        new arrow.Field('key', arrowType(type.key), false),
        arrowField({ name: 'value', type: type.value }),
      ];
      return new arrow.Map_(
        new arrow.Field('entries', new arrow.Struct<{ key: arrow.DataType; value: arrow.DataType }>(entry), false),
      );
    }
    case 'struct':
      return new arrow.Struct(type.fields.map(arrowField));
    case 'calendar_interval':
      throw new SqlError('UNSUPPORTED_FEATURE', { feature: `the type ${sqlTypeName(type)} in an Arrow table` });
  }
}

function dataOf(values: readonly Value[], type: arrow.DataType): arrow.Data {
  const nullCount = values.filter((value) => value === null).length;
  const nullBitmap = arrow.util.packBools(values.map((value) => value !== null));
  return arrow.makeData({ type, length: values.length, nullCount, nullBitmap, ...buffersOf(values, type) });
}

function buffersOf(values: readonly Value[], type: arrow.DataType): object {
  const lists = (): (readonly Value[])[] => values.map((value) => (value ?? []) as readonly Value[]);
  switch (type.typeId) {
    case arrow.Type.Null:
      return {};
    case arrow.Type.Bool:
      return { data: arrow.util.packBools(values) };
    case arrow.Type.Utf8:
    case arrow.Type.Binary: {
      const cells = values.map((value) =>
        typeof value === 'string' ? Buffer.from(value) : ((value ?? new Uint8Array()) as Uint8Array),
      );
      return { valueOffsets: offsetsOf(cells), data: new Uint8Array(Buffer.concat(cells)) };
    }
    case arrow.Type.Decimal: {
      const halves = (values as (bigint | null)[]).flatMap((value) => [value ?? 0n, (value ?? 0n) >> 64n]);
      return { data: new Uint32Array(BigInt64Array.from(halves).buffer) };
    }
    case arrow.Type.List:
    case arrow.Type.Map:
      return { valueOffsets: offsetsOf(lists()), child: dataOf(lists().flat(), type.children[0].type) };
    case arrow.Type.Struct: {
      const rows = lists();
      return {
        children: type.children.map((child, position) =>
          dataOf(
            rows.map((row) => row[position] ?? null),
            child.type,
          ),
        ),
      };
    }
    default: {
      const zero = type.ArrayType.BYTES_PER_ELEMENT === 8 && type.typeId !== arrow.Type.Float ? 0n : 0;
      return { data: type.ArrayType.from(values, (value: Value) => value ?? zero) };
    }
  }
}

function offsetsOf(cells: readonly { readonly length: number }[]): Int32Array {
  const offsets = new Int32Array(cells.length + 1);
  cells.forEach(({ length }, row) => (offsets[row + 1] = offsets[row] + length));
  return offsets;
}
