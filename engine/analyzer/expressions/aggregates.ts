import { SqlError } from '../../base/errors/sql-error';
import type { CallSyntax } from '../../parser/syntax/expression';
import type { AggregateCall, Expression, WindowCall } from '../../plan/expression';
import { childrenOf, findKind, isDeterministic, referencesOf, substitute } from '../../plan/expression-tree';
import type { Scope } from '../scope';
import { resolveExpression } from './resolve-expression';

/** Changes the aggregates or window functions that a call turned into, but not those in its arguments. */
export function mapOwnCalls(
  call: Expression,
  args: readonly Expression[],
  change: (own: AggregateCall | WindowCall) => Expression,
): Expression {
  return substitute(call, (node) => {
    if (args.includes(node)) return node;
    return node.kind === 'aggregate' || node.kind === 'window' ? change(node) : undefined;
  });
}

/** Adds DISTINCT and FILTER to a bound aggregate, and finds which query it belongs to. */
export async function finishAggregate(
  call: Expression,
  args: readonly Expression[],
  syntax: CallSyntax,
  scope: Scope,
): Promise<Expression> {
  for (const argument of args) {
    if (findKind(argument, 'window')) throw new SqlError('WINDOW_INSIDE_AGGREGATE', {});
    if (findKind(argument, 'aggregate')) throw new SqlError('NESTED_AGGREGATE_FUNCTION', {});
    if (!isDeterministic(argument)) {
      throw new SqlError('AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION', { call: call.text });
    }
  }
  const filter = syntax.filter && checkFilter(await resolveExpression(syntax.filter, scope));
  const distinct = syntax.distinct ?? false;
  const text =
    (distinct ? call.text.replace('(', '(DISTINCT ') : call.text) + (filter ? ` FILTER (WHERE ${filter.text})` : '');
  const { binder, outer } = scope.context;

  const finished = mapOwnCalls(call, args, (own) => {
    if (own.kind === 'window') return own;
    const both = own.filter && filter && binder.call('and', [own.filter, filter]);
    const aggregate = { ...own, distinct: distinct || own.distinct, filter: both ?? filter ?? own.filter };
    const references = childrenOf(aggregate).flatMap((child) => referencesOf(child));
    const imported = references.filter((node) => outer?.isImported(node));
    if (!outer || imported.length === 0) return aggregate;
    if (imported.length === references.length) return outer.lift(aggregate);
    throw new SqlError('UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.AGGREGATE_FUNCTION_MIXED_OUTER_LOCAL_REFERENCES', {
      call: text,
    });
  });
  return { ...finished, text };
}

function checkFilter(filter: Expression): Expression {
  const refuse = (problem: string): SqlError => new SqlError('INVALID_AGGREGATE_FILTER', { problem }, filter.span);
  if (filter.type.kind !== 'boolean') throw refuse('must be a boolean');
  if (!isDeterministic(filter)) throw refuse('must be deterministic');
  if (findKind(filter, 'aggregate', 'window')) throw refuse('cannot hold an aggregate or a window function');
  return filter;
}
