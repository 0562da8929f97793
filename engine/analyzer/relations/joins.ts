import { SqlError } from '../../base/errors/sql-error';
import type { JoinSyntax, JoinType } from '../../parser/syntax/query';
import type { Expression } from '../../plan/expression';
import { newColumn } from '../../plan/expression';
import { findKind, referencesOf } from '../../plan/expression-tree';
import type { Item, Join, Plan } from '../../plan/plan';
import { extended } from '../../plan/plan';
import type { Context } from '../context';
import { asCondition, checkRowWise } from '../expressions/conditions';
import { resolveExpression } from '../expressions/resolve-expression';
import { correlated } from '../expressions/subqueries';
import { filterWithTwoValuedIn, withNullUnknownIn } from '../expressions/subqueries-as-joins';
import type { Attribute, NamedPlan } from '../scope';
import { referenceTo, scopeOver, visible } from '../scope';
import { resolveRelation } from './resolve-relation';

export async function resolveJoin(syntax: JoinSyntax, context: Context): Promise<NamedPlan> {
  const left = await resolveRelation(syntax.left, context);
  const right = syntax.lateral
    ? await correlated(scopeOver(left.attributes, context), (inner) => resolveRelation(syntax.right, inner))
    : { ...(await resolveRelation(syntax.right, context)), correlations: [] };
  for (const { expression } of right.correlations) {
    if (findKind(expression, 'aggregate')) throw misplaced(expression, 'a lateral subquery');
  }
  const join: Join = {
    kind: 'join',
    type: syntax.type,
    isCross: syntax.isCross,
    left: left.plan,
    right: right.plan,
    correlations: right.correlations,
  };

  const shared = syntax.natural ? commonNames(left, right, context) : syntax.using;
  if (shared) return joinUsing(join, shared, left.attributes, right.attributes, context);

  const both = [...left.attributes, ...right.attributes];
  const on = syntax.on && checkRowWise(await resolveExpression(syntax.on, scopeOver(both, context)), 'ON');
  if (on && ['left', 'right', 'full'].includes(syntax.type) && !syntax.lateral && !findKind(on, 'subquery')) {
    const imported = referencesOf(on).find((node) => context.outer?.isImported(node));
    if (imported) throw misplaced(imported, "an outer join's condition");
  }
  const asInSpark = syntax.type === 'inner' ? filterWithTwoValuedIn : withNullUnknownIn;
  const condition = on && asCondition(asInSpark(on, context.binder), 'ON', context);
  return {
    plan: { ...join, condition },
    attributes: keepsLeftOnly(syntax.type) ? left.attributes : both,
  };
}

const misplaced = ({ text, span }: Expression, place: string): SqlError =>
  new SqlError('UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE', { call: text, place }, span);

const keepsLeftOnly = (type: JoinType): boolean => type === 'semi' || type === 'anti';

function commonNames(left: NamedPlan, right: NamedPlan, { fold }: Context): string[] {
  const theirs = new Set(visible(right.attributes).map(({ name }) => fold(name)));
  return [...new Set(visible(left.attributes).map(({ name }) => fold(name)))].filter((name) => theirs.has(name));
}

/** The shared columns come first, once each. A qualified name can still reach each side's own copy. */
function joinUsing(
  join: Join,
  names: readonly string[],
  left: readonly Attribute[],
  right: readonly Attribute[],
  { binder, fold }: Context,
): NamedPlan {
  const find = (name: string, attributes: readonly Attribute[], side: string): Attribute => {
    const shown = visible(attributes);
    const found = shown.find((attribute) => fold(attribute.name) === fold(name));
    if (!found)
      throw new SqlError('UNRESOLVED_USING_COLUMN_FOR_JOIN', {
        name,
        side,
        columns: shown.map((attribute) => attribute.name),
      });
    return found;
  };
  const pairs = names.map((name) => [find(name, left, 'left'), find(name, right, 'right')]);
  const equalities = pairs.map((pair) => binder.call('=', pair.map(referenceTo)));
  let plan: Plan = { ...join, condition: equalities.length > 1 ? binder.call('and', equalities) : equalities[0] };

  let shared = pairs.map((pair) => pair[join.type === 'right' ? 1 : 0]);
  if (join.type === 'full') {
    const merged = pairs.map((pair): Item => {
      const expression: Expression = binder.call('coalesce', pair.map(referenceTo));
      return { column: newColumn(pair[0].name, expression.type), expression };
    });
    plan = extended(plan, merged);
    shared = merged.map(({ column }) => ({ name: column.name, qualifier: [], column }));
  }
  const copies = new Set(pairs.flat());
  const rest = (keepsLeftOnly(join.type) ? left : [...left, ...right])
    .filter((attribute) => !shared.includes(attribute))
    .map((attribute) => (copies.has(attribute) ? { ...attribute, hidden: true } : attribute));
  return { plan, attributes: [...shared, ...rest] };
}
