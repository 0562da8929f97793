import type * as arrow from 'apache-arrow';
import { SqlError } from '../../base/errors/sql-error';
import type { DataType, Field } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import type { Value } from '../../base/types/value';
import type { RowsOutcome } from '../../plan/result';

type Arrow = typeof arrow;

let loadArrow = (): Promise<Arrow> => import('apache-arrow');

/**
 * Arrow's ES module silently writes no data for a table from its CommonJS build, so load the build that the program
 * uses.
 */
export function loadArrowWith(load: () => Promise<Arrow>): void {
  loadArrow = load;
}

/** Arrow's own builders take timestamps as milliseconds, so the buffers are filled here. */
export async function arrowTableOf(results: AsyncIterable<RowsOutcome>): Promise<arrow.Table> {
  const library = await loadArrow();
  let type: arrow.Struct | undefined;
  const batches: arrow.RecordBatch[] = [];
  for await (const { fields, rows } of results) {
    type ??= new library.Struct(fields.map((field) => arrowField(field, library)));
    if (batches[0]?.numRows === 0) batches.pop();
    batches.push(
      new library.RecordBatch(
        new library.Schema(type.children),
        dataOf(rows, type, library) as arrow.Data<arrow.Struct>,
      ),
    );
  }
  return new library.Table(batches);
}

const arrowField = ({ name, type }: Field, library: Arrow): arrow.Field =>
  new library.Field(name, arrowType(type, library), true);

function arrowType(type: DataType, library: Arrow): arrow.DataType {
  switch (type.kind) {
    case 'void':
      return new library.Null();
    case 'boolean':
      return new library.Bool();
    case 'tinyint':
      return new library.Int8();
    case 'smallint':
      return new library.Int16();
    case 'int':
      return new library.Int32();
    case 'bigint':
      return new library.Int64();
    case 'float':
      return new library.Float32();
    case 'double':
      return new library.Float64();
    case 'decimal':
      return new library.Decimal(type.scale, type.precision, 128);
    case 'string':
      return new library.Utf8();
    case 'binary':
      return new library.Binary();
    case 'date':
      return new library.DateDay();
    case 'timestamp':
      return new library.TimestampMicrosecond('UTC');
    case 'timestamp_ntz':
      return new library.TimestampMicrosecond();
    case 'year_month_interval':
      return new library.IntervalYearMonth();
    case 'day_time_interval':
      return new library.DurationMicrosecond();
    case 'array':
      return new library.List(arrowField({ name: 'element', type: type.element }, library));
    case 'map': {
      const entry = [
        new library.Field('key', arrowType(type.key, library), false),
        arrowField({ name: 'value', type: type.value }, library),
      ];
      return new library.Map_(
        new library.Field('entries', new library.Struct<{ key: arrow.DataType; value: arrow.DataType }>(entry), false),
      );
    }
    case 'struct':
      return new library.Struct(type.fields.map((field) => arrowField(field, library)));
    case 'calendar_interval':
      throw new SqlError('UNSUPPORTED_FEATURE', { feature: `the type ${sqlTypeName(type)} in an Arrow table` });
  }
}

function dataOf(values: readonly Value[], type: arrow.DataType, library: Arrow): arrow.Data {
  const nullCount = values.filter((value) => value === null).length;
  const nullBitmap = library.util.packBools(values.map((value) => value !== null));
  return library.makeData({ type, length: values.length, nullCount, nullBitmap, ...buffersOf(values, type, library) });
}

function buffersOf(values: readonly Value[], type: arrow.DataType, library: Arrow): object {
  const lists = (): (readonly Value[])[] => values.map((value) => (value ?? []) as readonly Value[]);
  switch (type.typeId) {
    case library.Type.Null:
      return {};
    case library.Type.Bool:
      return { data: library.util.packBools(values) };
    case library.Type.Utf8:
    case library.Type.Binary: {
      const cells = values.map((value) =>
        typeof value === 'string' ? Buffer.from(value) : ((value ?? new Uint8Array()) as Uint8Array),
      );
      return { valueOffsets: offsetsOf(cells), data: new Uint8Array(Buffer.concat(cells)) };
    }
    case library.Type.Decimal: {
      const halves = (values as (bigint | null)[]).flatMap((value) => [value ?? 0n, (value ?? 0n) >> 64n]);
      return { data: new Uint32Array(BigInt64Array.from(halves).buffer) };
    }
    case library.Type.List:
    case library.Type.Map:
      return { valueOffsets: offsetsOf(lists()), child: dataOf(lists().flat(), type.children[0].type, library) };
    case library.Type.Struct: {
      const rows = lists();
      return {
        children: type.children.map((child, position) =>
          dataOf(
            rows.map((row) => row[position] ?? null),
            child.type,
            library,
          ),
        ),
      };
    }
    default: {
      const zero = type.ArrayType.BYTES_PER_ELEMENT === 8 && type.typeId !== library.Type.Float ? 0n : 0;
      return { data: type.ArrayType.from(values, (value: Value) => value ?? zero) };
    }
  }
}

function offsetsOf(cells: readonly { readonly length: number }[]): Int32Array {
  const offsets = new Int32Array(cells.length + 1);
  cells.forEach(({ length }, row) => (offsets[row + 1] = offsets[row] + length));
  return offsets;
}
