import { SqlError } from '../../base/errors/sql-error';
import { sqlTypeName } from '../../base/types/type-names';
import { isOrderable } from '../../base/types/type-traits';
import { named, WHOLE_PARTITION } from '../../functions/bind-call';
import type { SortItemSyntax, WindowSpecificationSyntax, WindowSyntax } from '../../parser/syntax/expression';
import type { Expression, Frame, SortKey, WindowCall } from '../../plan/expression';
import { sortKeyText } from '../../plan/expression';
import type { FunctionDefinition } from '../../plan/function-definition';
import type { Scope } from '../scope';
import { mapOwnCalls } from './aggregates';
import { frameText, resolveFrame } from './frames';
import { resolveAll, resolveExpression } from './resolve-expression';

const UP_TO_PEERS: Frame = { unit: 'range', start: { kind: 'unboundedPreceding' }, end: { kind: 'currentRow' } };

/** Adds OVER to a bound aggregate or window function. */
export async function finishWindow(
  called: FunctionDefinition,
  call: Expression,
  args: readonly Expression[],
  window: WindowSyntax,
  scope: Scope,
): Promise<Expression> {
  const syntax = specificationOf(window, scope);
  const partitionBy = await resolveAll(syntax.partitionBy, scope);
  partitionBy.forEach(checkOrderable);
  const orderBy: SortKey[] = [];
  for (const item of syntax.orderBy) orderBy.push(sortKey(await resolveExpression(item.expression, scope), item));
  const written = syntax.frame && (await resolveFrame(syntax.frame, orderBy, scope));
  const isFramed = orderBy.length > 0 || (written && written.text !== frameText(WHOLE_PARTITION));
  if (isFramed && called.kind === 'aggregate' && called.wholePartitionOnly) {
    throw new SqlError('INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC', { name: called.name });
  }

  let printedFrame = '';
  const finished = mapOwnCalls(
    call,
    args,
    ({ definition, name, args, mode, settings, type, text, span }): WindowCall => {
      if (definition.kind === 'window' && orderBy.length === 0)
        throw new SqlError('WINDOW_FUNCTION_WITHOUT_ORDER', { name });
      const required =
        definition.kind === 'window' ? definition.frame?.(named(definition.parameters, args)) : undefined;
      if (required && written && frameText(required) !== written.text) {
        throw new SqlError('WINDOW_FRAME_NOT_ALLOWED', { name, frame: frameText(required) });
      }
      const frame = required ?? written?.frame ?? (orderBy.length > 0 ? UP_TO_PEERS : WHOLE_PARTITION);
      printedFrame = written?.text ?? frameText(frame);
      return { kind: 'window', definition, name, args, mode, settings, type, text, span, partitionBy, orderBy, frame };
    },
  );
  const clauses = [
    partitionBy.length > 0 && `PARTITION BY ${partitionBy.map((key) => key.text).join(', ')}`,
    orderBy.length > 0 && `ORDER BY ${orderBy.map(sortKeyText).join(', ')}`,
    printedFrame,
  ];
  return { ...finished, text: `${call.text} OVER (${clauses.filter(Boolean).join(' ')})` };
}

function specificationOf(window: WindowSyntax, { windows, context }: Scope): WindowSpecificationSyntax {
  const seen = new Set<WindowSyntax>();
  let current = window;
  while (current.kind === 'reference') {
    const next: WindowSyntax | undefined = windows?.get(context.fold(current.name));
    if (!next || seen.has(next))
      throw new SqlError('MISSING_WINDOW_SPECIFICATION', { name: current.name }, current.span);
    seen.add(next);
    current = next;
  }
  return current;
}

/** NULL is the least value, unless the key says otherwise. */
export function sortKey(
  expression: Expression,
  { descending, nullsFirst }: Omit<SortItemSyntax, 'expression'>,
): SortKey {
  checkOrderable(expression);
  return { expression, descending, nullsFirst: nullsFirst ?? !descending };
}

function checkOrderable({ type, text, span }: Expression): void {
  if (isOrderable(type)) return;
  throw new SqlError('DATATYPE_MISMATCH.INVALID_ORDERING_TYPE', { call: text, type: sqlTypeName(type) }, span);
}
