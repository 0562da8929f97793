import { isDeepStrictEqual } from 'node:util';
import { sameType } from '../base/types/type-traits';
import type { Expression, FrameBound, WindowCall } from './expression';
import { childrenOf } from './expression-tree';

const COMMUTATIVE = new Set(['+', '*', '=', '<=>', 'and', 'or', '&', '|', '^']);

/** Pairs the parameters of the lambdas that are being compared. */
type Renaming = ReadonlyMap<number, number>;

/** Whether two expressions surely compute the same, however they were spelled. */
export function sameExpression(left: Expression, right: Expression, renaming?: Renaming): boolean {
  if (left === right) return true;
  if (left.kind !== right.kind || !sameType(left.type, right.type) || !sameNode(left, right, renaming)) return false;
  if (left.kind === 'lambda' && right.kind === 'lambda') {
    const pairs = left.parameters.map((parameter, index) => [parameter.id, right.parameters[index].id] as const);
    return sameExpression(left.body, right.body, new Map([...(renaming ?? []), ...pairs]));
  }
  const ours = childrenOf(left);
  const matches = (theirs: readonly Expression[]): boolean =>
    ours.length === theirs.length && ours.every((child, index) => sameExpression(child, theirs[index], renaming));
  if (matches(childrenOf(right))) return true;
  return left.kind === 'call' && COMMUTATIVE.has(left.name) && matches(childrenOf(right).toReversed());
}

/** Compares two nodes of one kind, but not their children. */
function sameNode(left: Expression, right: Expression, renaming: Renaming | undefined): boolean {
  const other = <E extends Expression>(_ours: E): E => right as E;
  switch (left.kind) {
    case 'literal':
      return isDeepStrictEqual(left.value, other(left).value);
    case 'column':
      return (renaming?.get(left.column.id) ?? left.column.id) === other(left).column.id;
    case 'cast':
      return left.mode === other(left).mode;
    case 'lambda':
      return left.parameters.length === other(left).parameters.length;
    case 'subquery':
      return left.plan === other(left).plan;
    case 'call':
    case 'generator':
      return sameFunction(left, other(left));
    case 'aggregate':
      return (
        sameFunction(left, other(left)) &&
        left.distinct === other(left).distinct &&
        left.args.length === other(left).args.length
      );
    case 'window':
      return sameFunction(left, other(left)) && isDeepStrictEqual(windowShape(left), windowShape(other(left)));
  }
}

type AnyCall = Extract<Expression, { definition: unknown }>;

function sameFunction(left: AnyCall, right: AnyCall): boolean {
  if (left.mode !== right.mode || left.definition.volatile) return false;
  // A definition that a rewrite creates is a new object each time, so it is compared by its printed text.
  return left.definition === right.definition || (left.name === right.name && left.text === right.text);
}

function windowShape({ args, partitionBy, orderBy, frame }: WindowCall): unknown {
  const bound = (end: FrameBound): unknown => ('offset' in end ? [end.kind, end.offset.value] : end.kind);
  const directions = orderBy.map((key) => [key.descending, key.nullsFirst]);
  return [args.length, partitionBy.length, directions, frame.unit, bound(frame.start), bound(frame.end)];
}
