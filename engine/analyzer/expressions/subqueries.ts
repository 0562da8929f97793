import { SqlError } from '../../base/errors/sql-error';
import { nullInEmptyList } from '../../base/settings/definitions/legacy';
import { BOOLEAN } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { isOrderable } from '../../base/types/type-traits';
import { callText } from '../../functions/bind-call';
import type { SubquerySyntax } from '../../parser/syntax/expression';
import type { Expression } from '../../plan/expression';
import { isDeterministic, referencesOf, substitute } from '../../plan/expression-tree';
import { foldCasts } from '../../plan/fold-casts';
import { literal } from '../../plan/literal';
import type { Item, Plan } from '../../plan/plan';
import { ONE_ROW, outputOf } from '../../plan/plan';
import { expressionsOf, inputsOf, nodesOf } from '../../plan/plan-tree';
import type { Context } from '../context';
import { OuterQuery } from '../outer-query';
import { castColumns } from '../queries/cast-columns';
import { resolveInnerQuery } from '../queries/resolve-query';
import type { NamedPlan, Scope } from '../scope';
import { resolveAll } from './resolve-expression';

/** Resolves something that may read the scope's columns, and returns the ones that it does read. */
export async function correlated(
  scope: Scope,
  resolve: (context: Context) => Promise<NamedPlan>,
  isTested = false,
): Promise<NamedPlan & { correlations: Item[] }> {
  const outer = new OuterQuery(scope, isTested);
  const resolved = await resolve({ ...scope.context, outer });
  return { ...resolved, correlations: outer.usedBy(nodesOf(resolved.plan).flatMap(expressionsOf)) };
}

export async function resolveSubquery(syntax: SubquerySyntax, scope: Scope): Promise<Expression> {
  const operands = await resolveAll(syntax.operands, scope);
  const resolve = (context: Context): Promise<NamedPlan> => resolveInnerQuery(syntax.query, context);
  const { plan, correlations } = await correlated(scope, resolve, syntax.test !== 'scalar');
  const subquery = { kind: 'subquery', test: syntax.test, plan, operands, correlations } as const;
  const printed = (name: string): string => callText(name, outerUses(plan, correlations));
  const columns = outputOf(plan);
  switch (syntax.test) {
    case 'exists':
      return { ...subquery, type: BOOLEAN, text: printed('exists') };
    case 'scalar':
      if (columns.length !== 1) {
        const details = { count: columns.length };
        throw new SqlError('INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN', details);
      }
      return {
        ...(inlinedIfVolatile(plan, correlations) ?? subquery),
        type: columns[0].type,
        text: printed('scalarsubquery'),
      };
    case 'in': {
      const sought =
        operands.length === 1
          ? operands[0].text
          : `named_struct(${operands.map(({ text }) => `'${text}', ${text}`).join(', ')})`;
      const text = `(${sought} IN (${printed('listquery')}))`;
      const aligned = alignIn(operands, plan, scope.context);
      // Spark takes a literal NULL to be unknown, even in an empty result.
      const only = operands.length === 1 ? foldCasts(operands[0]) : undefined;
      const isNull = only?.kind === 'literal' && only.value === null;
      if (isNull && scope.context.statement.settings.get(nullInEmptyList)) return { ...literal(null, BOOLEAN), text };
      return { ...subquery, ...aligned, type: BOOLEAN, text };
    }
  }
}

/** Spark inlines a subquery that has no FROM, so `(SELECT rand())` is evaluated again for each row. */
function inlinedIfVolatile(plan: Plan, correlations: readonly Item[]): Expression | undefined {
  if (plan.kind !== 'project' || plan.input !== ONE_ROW || isDeterministic(plan.items[0].expression)) return undefined;
  return substitute(plan.items[0].expression, (node) =>
    node.kind === 'column' ? correlations.find(({ column }) => column === node.column)?.expression : undefined,
  );
}

/** Spark prints an outer column once for each time that the subquery reads it. */
function outerUses(plan: Plan, correlations: readonly Item[]): Expression[] {
  if (correlations.length === 0) return [];
  const uses = (node: Plan): Expression[] => [
    ...inputsOf(node).flatMap(uses),
    ...expressionsOf(node)
      .flatMap((expression) => referencesOf(expression))
      .flatMap(({ column }) => correlations.find((item) => item.column === column)?.expression ?? []),
  ];
  return uses(plan);
}

/** Casts both sides of IN to common types. */
function alignIn(
  operands: readonly Expression[],
  plan: Plan,
  { binder }: Context,
): { operands: Expression[]; plan: Plan } {
  const columns = outputOf(plan);
  if (columns.length !== operands.length) {
    throw new SqlError('DATATYPE_MISMATCH.IN_SUBQUERY_LENGTH_MISMATCH', {
      left: operands.length,
      right: columns.length,
    });
  }
  const types = operands.map((operand, index) => {
    const [left, right] = [operand.type, columns[index].type];
    const type = binder.coercion.widerType([left, right]);
    if (!type) {
      throw new SqlError('DATATYPE_MISMATCH.IN_SUBQUERY_DATA_TYPE_MISMATCH', {
        left: sqlTypeName(left),
        right: sqlTypeName(right),
      });
    }
    if (!isOrderable(type)) {
      throw new SqlError('DATATYPE_MISMATCH.INVALID_ORDERING_TYPE', { call: operand.text, type: sqlTypeName(type) });
    }
    return type;
  });
  return {
    operands: operands.map((operand, index) => binder.cast(operand, types[index])),
    plan: castColumns(plan, types, binder),
  };
}
