// Spark 3.5 computes IN and EXISTS with joins, whose answers are not always the standard's. These give Spark's.
import { BIGINT, BOOLEAN, INT } from '../../base/types/data-type';
import type { Binder } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import { childrenOf, conjunctsOf, findKind, mapChildren, referencesOf, substitute } from '../../plan/expression-tree';
import { literal } from '../../plan/literal';
import type { Plan } from '../../plan/plan';
import { inputsOf } from '../../plan/plan-tree';
import type { Context } from '../context';

const nameOf = (expression: Expression): string | undefined =>
  expression.kind === 'call' ? expression.definition.name : undefined;

const isConnective = (expression: Expression): boolean => ['and', 'or', 'not'].includes(nameOf(expression) ?? '');

/** Whether an expression's operands are negated, given whether the expression is. `a = false` counts as `NOT a`. */
function isNegatedBelow(expression: Expression, negated: boolean): boolean {
  if (isConnective(expression)) return negated !== (nameOf(expression) === 'not');
  if (expression.kind !== 'call' || nameOf(expression) !== '=') return false;
  const other = expression.args.find((side) => side.kind === 'literal' && typeof side.value === 'boolean');
  return other?.kind === 'literal' && negated === other.value;
}

/** As a value, IN and NOT IN are both false where they would be NULL. */
export function withTwoValuedIn(expression: Expression, binder: Binder, negated = false): Expression {
  if (!findKind(expression, 'subquery')) return expression;
  if (expression.kind === 'subquery' && expression.test === 'in') {
    return { ...binder.call('coalesce', [expression, literal(negated, BOOLEAN)]), text: expression.text };
  }
  const below = isNegatedBelow(expression, negated);
  return mapChildren(expression, (child) => withTwoValuedIn(child, binder, below));
}

/**
 * `withTwoValuedIn` for a filter. Under AND, OR and NOT alone it would change no row, so there IN stays a plain join.
 */
export function filterWithTwoValuedIn(condition: Expression, binder: Binder, negated = false): Expression {
  if (condition.kind === 'subquery' || !findKind(condition, 'subquery')) return condition;
  if (!isConnective(condition)) return withTwoValuedIn(condition, binder, negated);
  const below = isNegatedBelow(condition, negated);
  return mapChildren(condition, (child) => filterWithTwoValuedIn(child, binder, below));
}

/** In an outer join's condition, Spark gives NULL for `NULL IN (…)` even if the uncorrelated subquery is empty. */
export function withNullUnknownIn(condition: Expression, binder: Binder): Expression {
  return substitute(condition, (node) => {
    if (node.kind !== 'subquery' || node.operands.length !== 1 || node.correlations.length > 0) return undefined;
    return { ...binder.call('when', [binder.call('isnotnull', node.operands), node]), text: node.text };
  });
}

/**
 * Inside IN and EXISTS, Spark moves a correlated filter above the aggregate, and groups by the filter's columns. So an
 * aggregate with no GROUP BY may give no row. Returns the conditions under which it gives one.
 */
export function conditionsForTotal(input: Plan, { outer, binder }: Context): Expression[] {
  if (!outer?.isTested) return [];
  const termsOf = (plan: Plan): Expression[] => [
    ...(plan.kind === 'filter' ? conjunctsOf(plan.condition) : []),
    ...inputsOf(plan).flatMap(termsOf),
  ];
  const readsOuter = (term: Expression): boolean => referencesOf(term).some((node) => outer.isImported(node));
  const readsInner = (term: Expression): boolean => referencesOf(term).some((node) => !outer.isImported(node));
  const linksColumn = (term: Expression): boolean =>
    ['=', '<=>'].includes(nameOf(term) ?? '') &&
    childrenOf(term).every((side) => !readsOuter(side) || !readsInner(side));
  const moved = termsOf(input).filter(readsOuter);
  const links = moved.filter(readsInner);
  if (links.length === 0) return moved;
  // Spark rejects any other correlation, so there the standard's answer is kept.
  if (!links.every(linksColumn)) return [];
  return [binder.call('>', [binder.call('count', [literal(1, INT)]), literal(0n, BIGINT)])];
}
