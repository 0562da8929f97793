import { SqlError } from '../../base/errors/sql-error';
import { canCast } from '../../base/types/casts/castability';
import { BIGINT, INT, STRING } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { isNumeric, isOrderable } from '../../base/types/type-traits';
import type { SelectItemSyntax } from '../../parser/syntax/expression';
import type { PivotSyntax } from '../../parser/syntax/query';
import type { Expression } from '../../plan/expression';
import { newColumn } from '../../plan/expression';
import { findKind, isConstant, referencesOf, substitute } from '../../plan/expression-tree';
import { literal } from '../../plan/literal';
import type { Item } from '../../plan/plan';
import { evaluate } from '../constants';
import type { Context } from '../context';
import { checkNoWindowOrGenerator, checkRowWise } from '../expressions/conditions';
import { resolveAll, resolveExpression } from '../expressions/resolve-expression';
import { Aggregation } from '../queries/aggregation';
import { resolveSelectList } from '../queries/select-list';
import type { NamedPlan, Scope } from '../scope';
import { referenceTo, scopeOver, visible, withOwnNames } from '../scope';

/** Groups by the columns that the clause does not mention, with each aggregate filtered for each value. */
export async function resolvePivot(syntax: PivotSyntax, input: NamedPlan, context: Context): Promise<NamedPlan> {
  const { binder } = context;
  const scope = scopeOver(input.attributes, context);
  const items = syntax.columns.map((expression) => ({ expression, aliases: [] }));
  const pivot = await resolveExpression(
    items.length === 1 ? syntax.columns[0] : { kind: 'row', items, hasKeyword: false, span: syntax.span },
    scope,
  );
  if (!isOrderable(pivot.type)) throw new SqlError('INCOMPARABLE_PIVOT_COLUMN', { column: pivot.text }, pivot.span);
  const aggregates = await resolveAll(
    syntax.aggregates.map((item) => item.expression),
    scope,
  );
  for (const aggregate of aggregates) checkNoWindowOrGenerator(aggregate, 'PIVOT');

  const mentioned = new Set(
    [pivot, ...aggregates].flatMap((expression) => referencesOf(expression)).map((node) => node.column.id),
  );
  const named = syntax.groupBy && (await resolveSelectList(syntax.groupBy, scope)).items;
  const keys =
    named?.map(({ expression }) => checkRowWise(expression, 'GROUP BY')) ??
    visible(input.attributes)
      .filter(({ column }) => !mentioned.has(column.id))
      .map(referenceTo);
  const outputs = keys.map((key, index): [string, Expression] => [named?.[index].column.name ?? key.text, key]);

  // With results of these types Spark gives NULL for a value that has no rows, even for a count.
  const nullWhenAbsent = aggregates.every(({ type }) => isNumeric(type) || type.kind === 'boolean');
  for (const item of syntax.values) {
    const { value, label } = await resolveValue(item, pivot, scope);
    const matches = binder.call('<=>', [pivot, value]);
    const filtered = (expression: Expression): Expression =>
      substitute(expression, (node) =>
        node.kind === 'aggregate'
          ? { ...node, filter: node.filter ? binder.call('and', [node.filter, matches]) : matches }
          : undefined,
      );
    const present = binder.call('>', [filtered(binder.call('count', [literal(1, INT)])), literal(0n, BIGINT)]);
    aggregates.forEach((aggregate, index) => {
      if (!findKind(aggregate, 'aggregate')) throw notAggregated(aggregate);
      const name =
        aggregates.length === 1 ? label : `${label}_${syntax.aggregates[index].aliases[0] ?? aggregate.text}`;
      outputs.push([name, nullWhenAbsent ? binder.call('when', [present, filtered(aggregate)]) : filtered(aggregate)]);
    });
  }

  const aggregation = new Aggregation(input.plan, { keys }, binder);
  const projected = outputs.map(([name, expression]): Item => ({
    column: newColumn(name, expression.type),
    expression: aggregation.rewrite(expression, notAggregated),
  }));
  return withOwnNames({ kind: 'project', input: aggregation.plan(), items: projected });
}

function notAggregated({ text, span }: Expression): SqlError {
  return new SqlError('PIVOT_NEEDS_AGGREGATE', { expression: text }, span);
}

async function resolveValue(
  { expression: syntax, aliases }: SelectItemSyntax,
  pivot: Expression,
  scope: Scope,
): Promise<{ value: Expression; label: string }> {
  const { binder, statement } = scope.context;
  const written = await resolveExpression(syntax, scope);
  if (!isConstant(written)) throw new SqlError('NON_LITERAL_PIVOT_VALUES', { expression: written.text }, syntax.span);
  if (!canCast(written.type, pivot.type, 'legacy')) {
    const details = { expression: written.text, from: sqlTypeName(written.type), to: sqlTypeName(pivot.type) };
    throw new SqlError('PIVOT_VALUE_DATA_TYPE_MISMATCH', details, syntax.span);
  }
  const label = aliases[0] ?? (await evaluate(binder.cast(written, STRING), statement)).value ?? 'null';
  return { value: binder.cast(written, pivot.type), label };
}
