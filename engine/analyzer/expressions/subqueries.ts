import { SqlError } from '../../errors/sql-error';
import type { SubquerySyntax } from '../../parser/syntax/expression';
import type { Expression } from '../../plan/expression';
import type { Item, Plan } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import { expressionsIn, expressionsOf, nodesOf } from '../../plan/plan-tree';
import { BOOLEAN } from '../../types/data-type';
import { sqlTypeName } from '../../types/type-names';
import { isOrderable } from '../../types/type-traits';
import { callText } from '../bind-call';
import type { Context } from '../context';
import { OuterQuery } from '../outer-query';
import { castColumns } from '../queries/cast-columns';
import { resolveQuery } from '../queries/resolve-query';
import type { NamedPlan, Scope } from '../scope';
import { resolveAll } from './resolve-expression';

/** Resolves something that may read the scope's columns, and says which it does. */
export async function correlated(
  scope: Scope,
  resolve: (context: Context) => Promise<NamedPlan>,
): Promise<NamedPlan & { correlations: Item[] }> {
  const outer = new OuterQuery(scope);
  const resolved = await resolve({ ...scope.context, outer });
  return { ...resolved, correlations: outer.usedBy(nodesOf(resolved.plan).flatMap(expressionsOf)) };
}

export async function resolveSubquery(syntax: SubquerySyntax, scope: Scope): Promise<Expression> {
  const operands = await resolveAll(syntax.operands, scope);
  const { plan, correlations } = await correlated(scope, (context) => resolveQuery(syntax.query, context));
  const subquery = { kind: 'subquery', test: syntax.test, plan, operands, correlations } as const;
  const printed = (name: string): string => callText(name, expressionsIn(correlations));
  const columns = outputOf(plan);
  switch (syntax.test) {
    case 'exists':
      return { ...subquery, type: BOOLEAN, text: printed('exists') };
    case 'scalar':
      if (columns.length !== 1) {
        const details = { count: columns.length };
        throw new SqlError('INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN', details);
      }
      return { ...subquery, type: columns[0].type, text: printed('scalarsubquery') };
    case 'in': {
      const sought =
        operands.length === 1
          ? operands[0].text
          : `named_struct(${operands.map(({ text }) => `'${text}', ${text}`).join(', ')})`;
      return {
        ...subquery,
        ...alignIn(operands, plan, scope.context),
        type: BOOLEAN,
        text: `(${sought} IN (${printed('listquery')}))`,
      };
    }
  }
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
