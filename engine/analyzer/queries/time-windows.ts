import { SqlError } from '../../base/errors/sql-error';
import { INT, STRING } from '../../base/types/data-type';
import { WHOLE_PARTITION } from '../../functions/bind-call';
import { sessionWindow, timeWindow, windowsAround } from '../../functions/datetime/time-windows';
import type { CallSyntax, ExpressionSyntax } from '../../parser/syntax/expression';
import type { SelectSyntax } from '../../parser/syntax/query';
import type { Binder } from '../../plan/call-context';
import type { AggregateCall, Call, Column, Expression, Frame, GeneratorCall, WindowCall } from '../../plan/expression';
import { newColumn, reference } from '../../plan/expression';
import { referencesOf } from '../../plan/expression-tree';
import { literal } from '../../plan/literal';
import type { Plan } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import { sameExpression } from '../../plan/same-expression';
import { checkRowWise } from '../expressions/conditions';
import { resolveExpression } from '../expressions/resolve-expression';
import type { Scope } from '../scope';
import { lookupIn } from '../scope';
import type { Grouping } from './group-by';

/** The `window(…)` or `session_window(…)` of a SELECT. It becomes a column of the input, named after the function. */
export interface TimeWindow {
  /** The SELECT's scope, in which both the call and its name mean that column. */
  readonly scope: Scope;
  addTo(input: Plan, grouping: Grouping | undefined): Plan;
}

export async function findTimeWindow(syntax: SelectSyntax, scope: Scope): Promise<TimeWindow | undefined> {
  const keys = syntax.groupBy?.items.flatMap((item) => (item.kind === 'set' ? item.expressions : [])) ?? [];
  const written = windowCallsIn([...syntax.items.map((item) => item.expression), ...keys]);
  if (written.length === 0) return undefined;
  const calls: Call[] = [];
  for (const call of written)
    calls.push(checkRowWise(await resolveExpression(call, scope), 'a window of time') as Call);
  const [call] = calls;
  const other = calls.find((candidate) => !sameExpression(candidate, call));
  if (other) throw new SqlError('UNSUPPORTED_FEATURE', { feature: 'two windows of time in one SELECT' }, other.span);

  const { context } = scope;
  const column = newColumn(call.name, call.type);
  return {
    scope: {
      ...scope,
      lookups: [...scope.lookups, lookupIn([{ name: column.name, qualifier: [], column }], context)],
      computedCalls: new Map(written.map((each) => [each, reference(column)])),
    },
    addTo(input, grouping) {
      if (call.definition === sessionWindow) return withSessions(input, call, column, grouping, context.binder);
      const generator = context.binder.call('explode', [
        context.binder.call(windowsAround, call.args),
      ]) as GeneratorCall;
      return { kind: 'generate', input, generator, columns: [column], outer: false };
    },
  };
}

function windowCallsIn(expressions: readonly ExpressionSyntax[]): CallSyntax[] {
  const found: CallSyntax[] = [];
  const pending = [...expressions];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'field' || node.kind === 'cast' || node.kind === 'subscript') pending.push(node.input);
    if (node.kind !== 'call') continue;
    const name = node.name.join('.').toLowerCase();
    if (name === timeWindow.name || name === sessionWindow.name) found.unshift(node);
    else for (const argument of node.args) pending.push(argument);
  }
  return found;
}

const EARLIER_ROWS: Frame = {
  ...WHOLE_PARTITION,
  end: { kind: 'preceding', offset: literal(1, INT) },
};
const UP_TO_PEERS: Frame = { unit: 'range', start: { kind: 'unboundedPreceding' }, end: { kind: 'currentRow' } };

/** Each row lasts for its gap. Among rows that share the other keys, those that overlap or touch make one session. */
function withSessions(input: Plan, call: Call, column: Column, grouping: Grouping | undefined, binder: Binder): Plan {
  const [time, gap] = call.args;
  let [start, end] = [time, binder.call('+', [time, gap])];
  let plan: Plan = { kind: 'filter', input, condition: binder.call('>', [end, start]) };

  const over = (name: string, argument: Expression, partitionBy: readonly Expression[], frame: Frame): Expression => {
    const orderBy = frame === WHOLE_PARTITION ? [] : [{ expression: time, descending: false, nullsFirst: true }];
    const aggregate = binder.call(name, [argument]) as AggregateCall;
    const expression: WindowCall = { ...aggregate, kind: 'window', partitionBy, orderBy, frame };
    const result = newColumn(name, expression.type);
    plan = { kind: 'window', input: plan, items: [{ column: result, expression }] };
    return reference(result);
  };
  if (grouping) {
    const keys = grouping.keys.filter((key) => referencesOf(key).every((read) => read.column !== column));
    const opensSession = binder.call('>', [start, over('max', end, keys, EARLIER_ROWS)]);
    const session = [...keys, over('count_if', opensSession, keys, UP_TO_PEERS)];
    [start, end] = [over('min', start, session, WHOLE_PARTITION), over('max', end, session, WHOLE_PARTITION)];
  }
  const bounds = binder.call('named_struct', [literal('start', STRING), start, literal('end', STRING), end]);
  const kept = outputOf(input).map((each) => ({ column: each, expression: reference(each) }));
  return { kind: 'project', input: plan, items: [...kept, { column, expression: bounds }] };
}
