import type { Context } from '../../analyzer/context';
import { unresolvedColumn } from '../../analyzer/expressions/names';
import { combine } from '../../analyzer/queries/set-operations';
import { resolveJoin } from '../../analyzer/relations/joins';
import type { Attribute } from '../../analyzer/scope';
import { checkUnrepeated, namesOf } from '../../catalog/column-names';
import type { GivenRelationSyntax, JoinSyntax, JoinType, SetOperationSyntax } from '../../parser/syntax/query';
import { outputOf } from '../../plan/plan';
import { invalidArgument } from '../../values/arguments';
import { asValue, columnOf } from '../column';
import type { Resolved } from '../frame';
import { givenRelation, NOWHERE } from '../syntax';
import { columnsOf, mapColumns, select } from './columns';
import { ownPlan } from './rows';

const JOIN_TYPES = new Map<string, JoinType>([
  ['inner', 'inner'],
  ['cross', 'inner'],
  ['outer', 'full'],
  ...(['full', 'left', 'right'] as const).flatMap((type): [string, JoinType][] => [
    [type, type],
    [`${type}outer`, type],
  ]),
  ...(['semi', 'anti'] as const).flatMap((type): [string, JoinType][] => [
    [type, type],
    [`left${type}`, type],
  ]),
]);

export function joinTypeOf(name: string): Pick<JoinSyntax, 'type' | 'isCross'> {
  const word = String(name).toLowerCase().replaceAll('_', '');
  const type = JOIN_TYPES.get(word);
  if (!type) throw invalidArgument('join', 'the type inner, cross, left, right, full, semi or anti', name);
  return { type, isCross: word === 'cross' };
}

export function join(
  left: Resolved,
  right: Resolved,
  clauses: Pick<JoinSyntax, 'type' | 'isCross' | 'on' | 'using'>,
  context: Context,
): Promise<Resolved> {
  const sides = { left: asSide(left), right: asSide(right) };
  return resolveJoin({ kind: 'join', ...sides, lateral: false, natural: false, ...clauses, span: NOWHERE }, context);
}

function asSide({ plan, attributes }: Resolved): GivenRelationSyntax {
  const mark = (attribute: Attribute): Attribute => ({
    ...attribute,
    lineage: attribute.lineage && { ...attribute.lineage, isJoinSide: true },
  });
  return givenRelation(() => ({ plan, attributes: attributes.map(mark) }));
}

export type SetOperation = Pick<SetOperationSyntax, 'operator' | 'all'>;

export function setOperation(left: Resolved, right: Resolved, operation: SetOperation, context: Context): Resolved {
  // A chain of unions stays one node.
  const first = left.plan.kind === 'setOperation' ? left.plan : ownPlan(left);
  const plan = combine(operation, first, ownPlan(right), context);
  const columns = outputOf(plan);
  return {
    plan,
    attributes: columnsOf(left).map((attribute, position) => ({ ...attribute, column: columns[position] })),
  };
}

export async function unionByName(
  left: Resolved,
  right: Resolved,
  allowMissing: boolean,
  context: Context,
): Promise<Resolved> {
  const { fold, statement } = context;
  const [ours, theirs] = [left, right].map((side) => {
    checkUnrepeated(namesOf(columnsOf(side)), statement.settings);
    return new Map(columnsOf(side).map((attribute) => [fold(attribute.name), attribute]));
  });
  const all = [...new Map([...ours, ...theirs])];
  const [onlyOurs, onlyTheirs] = [theirs, ours].map((side) =>
    all.filter(([key]) => !side.has(key)).map(([, each]) => each.name),
  );
  if (!allowMissing && onlyOurs.length > 0) throw unresolvedColumn([onlyOurs[0]], undefined, right.attributes);
  if (!allowMissing && onlyTheirs.length > 0) throw unresolvedColumn([onlyTheirs[0]], undefined, left.attributes);

  const blanks = onlyTheirs.map((name) => asValue(null).as(name));
  const first = blanks.length > 0 ? await mapColumns(left, () => undefined, context, blanks) : left;
  const aligned = all
    .map(([key]) => theirs.get(key))
    .map((attribute) => (attribute ? columnOf(attribute) : asValue(null)));
  return setOperation(first, await select(right, aligned, context), { operator: 'union', all: true }, context);
}
