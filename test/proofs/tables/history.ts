import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Client } from '../../../cli/client/client';
import { ServerError } from '../../../cli/client/connection';
import type { Operation, Tables } from './model';

/** An operation as a client saw it. */
export interface Call {
  readonly operation: Operation;
  readonly began: number;
  readonly ended: number;
  readonly outcome: { readonly rows: string[] } | { readonly refusal: ServerError } | 'unknown';
}

let clock = 0;

export async function call(operation: Operation, client: Client, folder: string): Promise<Call> {
  if (operation.input) writeFileSync(path.join(folder, operation.input.name), operation.input.text);
  const began = ++clock;
  let isAcknowledged = false;
  const outcome = await (async (): Promise<Call['outcome']> => {
    const remote = await client.execute(operation.statement);
    // A write is acknowledged by its status, before the client has closed it.
    await remote.finish().then(
      () => (isAcknowledged = true),
      () => undefined,
    );
    return {
      rows: (await remote.answer()).rows
        .map(String)
        .filter((row) => operation.pattern?.test(row) ?? true)
        .sort(),
    };
  })().catch((error: unknown) => {
    if (error instanceof ServerError) return { refusal: error };
    return isAcknowledged && !operation.answer ? { rows: [] } : ('unknown' as const);
  });
  return { operation, began, ended: ++clock, outcome };
}

export const conditionOf = ({ outcome }: Call): string | undefined =>
  outcome !== 'unknown' && 'refusal' in outcome ? (outcome.refusal.condition ?? 'no condition') : undefined;

/** What the tables may be after a call, given what they were before. None, if its outcome cannot be explained. */
function successors(each: Call, tables: Tables, isContended: boolean): Tables[] {
  const { operation, outcome } = each;
  const after = operation.apply(tables);
  if (outcome === 'unknown') return after ? [tables, after] : [tables];
  if ('refusal' in outcome)
    return !after || (isContended && conditionOf(each)?.startsWith('CONCURRENT_')) ? [tables] : [];
  const isRight = after && (!operation.answer || isDeepStrictEqual(operation.answer(tables).sort(), outcome.rows));
  return isRight ? [after] : [];
}

/**
 * Finds an order in which the calls, run one at a time on the model, give the outcomes that the clients saw, and in
 * which a call that ended before another began comes first. Returns the tables after it, and throws if there is none.
 */
export function linearize(calls: readonly Call[], before: Tables): Tables {
  const overlaps = (one: Call): boolean =>
    calls.some((other) => other !== one && other.began < one.ended && one.began < other.ended);
  const search = (left: readonly Call[], tables: Tables): Tables | undefined => {
    if (left.length === 0) return tables;
    const firstEnd = Math.min(...left.map(({ ended }) => ended));
    for (const next of left.filter(({ began }) => began < firstEnd)) {
      const rest = left.filter((other) => other !== next);
      for (const after of successors(next, tables, overlaps(next))) {
        const found = search(rest, after);
        if (found) return found;
      }
    }
    return undefined;
  };
  const after = search(calls, before);
  if (after) return after;
  throw new Error(`No order explains these calls on ${JSON.stringify(before)}:\n${calls.map(describe).join('\n')}`);
}

function describe({ operation, began, ended, outcome }: Call): string {
  const seen =
    outcome === 'unknown'
      ? outcome
      : 'rows' in outcome
        ? outcome.rows.join(' ')
        : outcome.refusal.message.split('\n')[0];
  return `  ${began}–${ended} ${operation.statement} → ${seen}`;
}
