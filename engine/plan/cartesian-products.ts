// As in Spark, a join is judged after filters have moved down to it and inner joins have been put in a better order.
import { SqlError } from '../base/errors/sql-error';
import type { Expression } from './expression';
import { conjunctsOf, referencesOf } from './expression-tree';
import { foldCasts } from './fold-casts';
import type { Item, Join, Plan } from './plan';
import { outputOf } from './plan';
import { expressionsOf, inputsOf, subqueriesIn } from './plan-tree';

/** The ids of the columns that one term of a condition reads. */
type Term = readonly number[];

const idsOf = (plan: Plan): number[] => outputOf(plan).map(({ id }) => id);
const termOf = (expression: Expression): Term => referencesOf(expression).map(({ column }) => column.id);
const termsOf = (condition?: Expression): Term[] => (condition ? conjunctsOf(condition).map(termOf) : []);

/** Fails at a join that pairs all rows of its sides and does not say CROSS. `terms` are the conditions above the plan. */
export function refuseCartesianProducts(plan: Plan, terms: readonly Term[] = []): void {
  for (const subquery of subqueriesIn(expressionsOf(plan))) refuseCartesianProducts(subquery.plan);
  const beneath = (input: Plan, sources: ReadonlyMap<number, Term>): void =>
    refuseCartesianProducts(
      input,
      terms.map((term) => term.flatMap((id) => sources.get(id) ?? [])),
    );
  const computed = (items: readonly Item[]): Map<number, Term> =>
    new Map(items.map(({ column, expression }) => [column.id, termOf(expression)]));
  const renamed = (input: Plan): void => {
    const sources = idsOf(input);
    beneath(input, new Map(idsOf(plan).map((id, position) => [id, [sources[position]]])));
  };
  switch (plan.kind) {
    case 'join':
      return checkJoin(plan, terms);
    case 'filter':
      return refuseCartesianProducts(plan.input, [...terms, ...termsOf(plan.condition)]);
    case 'project':
      return beneath(plan.input, computed(plan.items));
    case 'aggregate':
      return beneath(plan.input, computed(plan.keys));
    case 'setOperation':
      return plan.inputs.forEach(renamed);
    case 'commonTableScan':
      return renamed(plan.table.plan);
    case 'with':
      return refuseCartesianProducts(plan.input, terms);
    default:
      for (const input of inputsOf(plan)) refuseCartesianProducts(input, plan.kind === 'limit' ? [] : terms);
  }
}

const isPlainInner = (plan: Plan): plan is Join =>
  plan.kind === 'join' && plan.type === 'inner' && plan.correlations.length === 0;

function isExempt({ type, isCross, correlations, condition }: Join): boolean {
  const constant = condition && foldCasts(condition);
  const matchesNothing = constant?.kind === 'literal' && constant.value !== true;
  return isCross === true || matchesNothing || type === 'semi' || type === 'anti' || correlations.length > 0;
}

function checkJoin(top: Join, above: readonly Term[]): void {
  const joins = [top];
  while (isPlainInner(top) && isPlainInner(joins[0].left)) joins.unshift(joins[0].left);
  const terms = [...above, ...joins.flatMap(({ condition }) => termsOf(condition))];
  const sides = [joins[0].left, ...joins.map(({ right }) => right)];
  for (const side of sides) refuseCartesianProducts(side, terms);

  const joined = new Set(idsOf(joins[0].left));
  const isRelated = (join: Join): boolean => {
    const own = idsOf(join.right);
    const later = joins.filter((other) => other !== join).flatMap(({ right }) => idsOf(right));
    return terms.some(
      (term) =>
        term.some((id) => joined.has(id)) &&
        term.some((id) => own.includes(id)) &&
        !term.some((id) => later.includes(id)),
    );
  };
  while (joins.length > 0) {
    const next = joins.find(isRelated) ?? joins[0];
    if (!isRelated(next) && !isExempt(next)) throw new SqlError('IMPLICIT_CARTESIAN_PRODUCT', { type: next.type });
    joins.splice(joins.indexOf(next), 1);
    for (const id of idsOf(next.right)) joined.add(id);
  }
}
