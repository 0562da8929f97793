import { SqlError } from '../../base/errors/sql-error';
import { shouldYield, yieldToEventLoop } from '../../base/time-slice';
import { sessionTimeZone } from '../../base/settings/definitions/datetime';
import { distinctTypesOf } from '../../functions/argument-checks';
import type { ExpressionSyntax } from '../../parser/syntax/expression';
import type { InlineTableSyntax } from '../../parser/syntax/query';
import type { Expression } from '../../plan/expression';
import { newColumn } from '../../plan/expression';
import { isConstant } from '../../plan/expression-tree';
import { foldCasts } from '../../plan/fold-casts';
import { literalText } from '../../plan/literal-text';
import type { Values } from '../../plan/plan';
import { ONE_ROW } from '../../plan/plan';
import { expressionsOf } from '../../plan/plan-tree';
import type { Context } from '../context';
import { resolveAll } from '../expressions/resolve-expression';
import type { NamedPlan } from '../scope';
import { scopeOver, withOwnNames } from '../scope';

const WORK_OF_A_LITERAL = 0.2;

const cellsOf = (row: ExpressionSyntax): readonly ExpressionSyntax[] =>
  row.kind === 'row' ? row.items.map((item) => item.expression) : [row];

export async function resolveInlineTable(syntax: InlineTableSyntax, context: Context): Promise<NamedPlan> {
  const { binder } = context;
  const { signal, settings } = context.statement;
  const timeZone = settings.get(sessionTimeZone);
  const scope = scopeOver([], context);
  const rows: Expression[][] = [];
  for (const row of syntax.rows) {
    const written = cellsOf(row);
    if (shouldYield(written.length * WORK_OF_A_LITERAL)) await yieldToEventLoop(signal);
    // A long INSERT has a million literals, and a promise for each would take most of its time.
    const cells = written.every((cell) => cell.kind === 'literal')
      ? written.map(({ value, type, span }): Expression => ({
          kind: 'literal',
          value,
          type,
          text: literalText(value, type, timeZone),
          span,
        }))
      : await resolveAll(written, scope);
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
    const type = binder.coercion.widerTypeWithoutStrings(distinctTypesOf(rows.map((row) => row[index])));
    if (!type) throw new SqlError('INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE', { column: name });
    return newColumn(name, type);
  });
  for (const [position, row] of rows.entries()) {
    if (shouldYield(row.length * WORK_OF_A_LITERAL)) await yieldToEventLoop(signal);
    rows[position] = row.map((cell, index) => foldCasts(binder.cast(cell, columns[index].type)));
  }
  const plan: Values = { kind: 'values', columns, rows };
  if (binder.mode === 'ansi') await requireComputable(expressionsOf(plan), context);
  return withOwnNames(plan);
}

/** Spark computes VALUES while it analyses, so a bad cell fails the statement even if no row is read. */
async function requireComputable(cells: readonly Expression[], { statement }: Context): Promise<void> {
  const items = cells.map((expression) => ({ column: newColumn('cell', expression.type), expression }));
  if (items.length === 0) return;
  try {
    await statement.executor.collect({ kind: 'project', input: ONE_ROW, items }, statement);
  } catch (error) {
    // SQLSTATE class 22 is bad data, as against a cancelled statement or a full memory.
    if (!(error instanceof SqlError) || !error.sqlState?.startsWith('22')) throw error;
    throw new SqlError('INVALID_INLINE_TABLE.FAILED_SQL_EXPRESSION_EVALUATION', { cause: error.message }, error.span);
  }
}
