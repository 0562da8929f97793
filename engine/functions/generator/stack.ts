import { SqlError } from '../../base/errors/sql-error';
import type { DataType } from '../../base/types/data-type';
import { VOID } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { sameTypeIgnoringCase } from '../../base/types/type-traits';
import { defineGenerator } from '../../plan/function-definition';
import { any, constantOnly, int, strict, variadic } from '../../plan/parameters';
import { nullOf } from '../../sql/physical-type';
import { sql } from '../../sql/sql';
import { requirePositive, requireValue } from '../aggregate/checks';
import { MAX_ELEMENTS } from '../size-limit';

/** Lays values out row by row, and returns them grouped by column. */
function byColumn<T>(values: readonly T[], rows: number): T[][] {
  const columns = Array.from({ length: Math.ceil(values.length / rows) }, (): T[] => []);
  values.forEach((value, index) => columns[index % columns.length].push(value));
  return columns;
}

/** Apart from NULLs, the values of a column must have one type: none is widened. */
function columnType(values: readonly { type: DataType }[], column: number): DataType {
  const [first = VOID, ...others] = values.map(({ type }) => type).filter(({ kind }) => kind !== 'void');
  const other = others.find((type) => !sameTypeIgnoringCase(type, first));
  if (!other) return first;
  throw new SqlError('DATATYPE_MISMATCH.STACK_COLUMN_DIFF_TYPES', {
    column,
    first: sqlTypeName(first),
    other: sqlTypeName(other),
  });
}

export const stack = defineGenerator({
  name: 'stack',
  doc: 'Lays the values out in that many rows, in the columns `col0`, `col1` and so on, and fills up with NULLs.',
  examples: [["col1 FROM stack(2, 'low', 1, 'high', 9)", '1\n9']],
  parameters: { rows: constantOnly(strict(int)), values: variadic(any, 1) },
  columns({ rows, values }, call) {
    requirePositive(rows, 'rows', call);
    const count = Number(requireValue(rows, 'rows', call));
    if (count > MAX_ELEMENTS) throw new SqlError('VALUE_TOO_LONG', { name: call.name, limit: MAX_ELEMENTS });
    const columns = byColumn(values, count);
    return columns.map((column, index) => ({ name: `col${index}`, type: columnType(column, index) }));
  },
  duckdb: ({ rows, values }) =>
    byColumn(values, Number(rows.constant)).map((column, index) => {
      const type = columnType(column, index);
      return sql`list_resize([${column.map((value) => (value.type.kind === 'void' ? nullOf(type) : value))}], ${rows})`;
    }),
});
