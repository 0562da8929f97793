import type { Expression } from './expression';
import { findExpression } from './expression-tree';
import type { Plan } from './plan';
import { expressionsOf, nodesOf } from './plan-tree';

export const isCallWithSideEffects = (node: Expression): boolean =>
  'definition' in node && node.definition.hasSideEffects === true;

/** Whether computing a plan twice could be noticed, as when it runs a user's script or module. */
export function hasSideEffects(plan: Plan): boolean {
  return nodesOf(plan).some((node) =>
    node.kind === 'scan'
      ? node.relation.hasSideEffects
      : expressionsOf(node).some((expression) => findExpression(expression, isCallWithSideEffects)),
  );
}
