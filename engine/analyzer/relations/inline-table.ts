import { SqlError } from '../../errors/sql-error';
import type { ExpressionSyntax } from '../../parser/syntax/expression';
import type { InlineTableSyntax } from '../../parser/syntax/query';
import type { Expression } from '../../plan/expression';
import { newColumn } from '../../plan/expression';
import { isConstant } from '../../plan/expression-tree';
import type { DataType } from '../../types/data-type';
import { sameType } from '../../types/type-traits';
import type { Context } from '../context';
import { resolveAll } from '../expressions/resolve-expression';
import type { NamedPlan } from '../scope';
import { scopeOver, withOwnNames } from '../scope';

const cellsOf = (row: ExpressionSyntax): readonly ExpressionSyntax[] =>
  row.kind === 'row' ? row.items.map((item) => item.expression) : [row];

export async function resolveInlineTable(syntax: InlineTableSyntax, context: Context): Promise<NamedPlan> {
  const { binder } = context;
  const scope = scopeOver([], context);
  const rows: Expression[][] = [];
  for (const row of syntax.rows) {
    const cells = await resolveAll(cellsOf(row), scope);
    const expected = (rows[0] ?? cells).length;
    if (cells.length !== expected) {
      throw new SqlError('INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH', { expected, actual: cells.length }, row.span);
    }
    const variable = cells.find((cell) => !isConstant(cell));
    if (variable) {
      throw new SqlError(
        'INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE',
        { expression: variable.text },
        variable.span,
      );
    }
    rows.push(cells);
  }

  const columns = rows[0].map((_, index) => {
    const name = `col${index + 1}`;
    const types: DataType[] = [];
    for (const row of rows) if (!types.some((type) => sameType(type, row[index].type))) types.push(row[index].type);
    const type = binder.coercion.widerTypeWithoutStrings(types);
    if (!type) throw new SqlError('INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE', { column: name });
    return newColumn(name, type);
  });
  const cast = rows.map((row) => row.map((cell, index) => binder.cast(cell, columns[index].type)));
  return withOwnNames({ kind: 'values', columns, rows: cast });
}
