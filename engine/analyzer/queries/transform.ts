import { requireClientCodeAllowed } from '../../base/client-code';
import { SqlError } from '../../base/errors/sql-error';
import { withoutLengthLimits } from '../../base/types/type-traits';
import type { SelectSyntax, TransformSyntax } from '../../parser/syntax/query';
import { newColumn } from '../../plan/expression';
import type { CommonTable, Plan } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import { expressionsOf, nodesOf } from '../../plan/plan-tree';
import type { Context } from '../context';
import type { NamedPlan } from '../scope';
import { withOwnNames } from '../scope';
import { castColumns } from './cast-columns';
import type { Ordering } from './ordering';
import { NO_ORDERING } from './ordering';
import { resolveSelect, sortResult } from './select';

/** Every clause up to HAVING makes the script's input, and those that order rows apply to its output. */
export async function resolveTransform(
  select: SelectSyntax,
  transform: TransformSyntax,
  ordering: Ordering,
  context: Context,
): Promise<NamedPlan> {
  const { statement, binder, outer } = context;
  requireClientCodeAllowed('TRANSFORM', statement.host);
  const { plan } = await resolveSelect(select, { ...NO_ORDERING, windows: ordering.windows }, context);
  const { scriptRelation, writtenType } = await import('../../tables/script/script-relation');
  const types = outputOf(plan).map(({ type }) => writtenType(type, transform.inputFormat));
  const input = withItsCommonTables(castColumns(plan, types, binder));
  if (outer?.usedBy(nodesOf(input).flatMap(expressionsOf)).length) {
    throw new SqlError('UNSUPPORTED_FEATURE', { feature: "TRANSFORM over an outer query's columns" }, transform.span);
  }

  const relation = scriptRelation(input, transform, binder.settings);
  const columns = relation.fields.map((field) => newColumn(field.name, withoutLengthLimits(field.type), field));
  return sortResult(withOwnNames({ kind: 'scan', relation, columns }), ordering, context);
}

/** The input runs as a query of its own, so it must define the WITH tables that it reads from the query around it. */
function withItsCommonTables(input: Plan): Plan {
  const defined = new Set<CommonTable>();
  const tables: CommonTable[] = [];
  const visit = (plan: Plan): void => {
    for (const node of nodesOf(plan)) {
      if (node.kind === 'with') node.tables.forEach((table) => defined.add(table));
      if (node.kind !== 'commonTableScan' || defined.has(node.table)) continue;
      defined.add(node.table);
      visit(node.table.plan);
      tables.push(node.table);
    }
  };
  visit(input);
  return tables.length > 0 ? { kind: 'with', tables, input } : input;
}
