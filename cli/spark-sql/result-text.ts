import type { DataType, Field } from '../../engine/base/types/data-type';
import { doubleText, floatText } from '../../engine/base/types/numbers/floating';
import type { StatementSyntax } from '../../engine/parser/syntax/statement';
import type { ColumnBatch, ColumnVector } from '../../engine/sql/column-batch';

export type TextRow = readonly (string | null)[];

const LENGTH_BYTES = 4;
const DESCRIBE_WIDTH = 20;

export function textRows({ rowCount, columns }: ColumnBatch, fields: readonly Field[]): TextRow[] {
  return Array.from({ length: rowCount }, (_, row) =>
    columns.map((column, position) => valueText(column, row, fields[position].type)),
  );
}

function valueText(column: ColumnVector, row: number, { kind }: DataType): string | null {
  const { data, validity } = column;
  if (validity && ((validity[row >> 3] >> (row & 7)) & 1) === 0) return null;
  if (column.kind === 'bytes')
    return data.toString('utf8', column.offsets[row] + LENGTH_BYTES, column.offsets[row + 1]);
  const at = row * column.width;
  if (kind === 'boolean') return String(data[at] !== 0);
  if (kind === 'float') return floatText(data.readDoubleLE(at));
  if (kind === 'double') return doubleText(data.readDoubleLE(at));
  return String(column.width === 8 ? data.readBigInt64LE(at) : data.readIntLE(at, column.width));
}

/** Spark's shell has a header even for a command with no columns. */
export const headerOf = (fields: readonly Field[]): string =>
  fields.length > 0 ? fields.map(({ name }) => name).join('\t') : 'Response code';

/** Spark's shell prints a few commands' rows as Hive would. */
export function lineFormat(
  kind: StatementSyntax['kind'] | undefined,
  fields: readonly Field[],
): (row: TextRow) => string {
  if (kind === 'showTables' || kind === 'showViews') return (row) => row[1] ?? '';
  if (kind?.startsWith('describe') && fields[0]?.name === 'col_name') {
    return (row) => row.map((text) => (text ?? '').padEnd(DESCRIBE_WIDTH)).join('\t');
  }
  return (row) => row.map((text) => text ?? 'NULL').join('\t');
}
