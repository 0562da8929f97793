import { schedulerPool } from '../../engine/base/settings/definitions/server';
import { isScheduled } from '../../engine/commands/run-command';
import type { StatementSyntax } from '../../engine/parser/syntax/statement';
import { findExpressions } from '../../engine/parser/syntax/walk';
import type { Result } from '../../engine/plan/result';
import type { Operation } from '../sessions/operation';
import type { Scheduler } from './scheduler';

/** A longer select list is real work, and merely searching it for a subquery can take seconds. */
const MOST_PASSING_COLUMNS = 10_000;

/** Runs an operation's statement. One that computes waits for a slot, and holds it until its first rows are ready. */
export async function runScheduled(
  operation: Operation,
  settings: ReadonlyMap<string, string>,
  scheduler: Scheduler,
): Promise<Result> {
  const { signal, log } = operation;
  let freeSlot: (() => void) | undefined;
  try {
    return await operation.session.sql.execute(operation.text, {
      signal,
      settings,
      log: (level, message) => log.add(level, message),
      onRestart: (cause) => operation.restarts.push(cause),
      onEngine: (choice) => (operation.engine = choice),
      async admit(syntax, statement) {
        if (!computes(syntax)) return;
        operation.pool = statement.settings.get(schedulerPool);
        operation.state = 'queued';
        freeSlot = await scheduler.admit(operation.pool, signal);
        await statement.executor.memoryArbiter.admit(signal);
        operation.state = 'running';
        log.add('INFO', `Started in pool ${operation.pool} after ${(Date.now() - operation.startedMs) / 1000} s`);
      },
    });
  } finally {
    freeSlot?.();
  }
}

/** The `SELECT 1` with which connection pools check a server never waits behind long queries. */
function computes(syntax: StatementSyntax): boolean {
  if (syntax.kind !== 'query') return isScheduled(syntax);
  const { body } = syntax.query;
  if (body.kind !== 'select' || body.from !== undefined || body.items.length > MOST_PASSING_COLUMNS) return true;
  return findExpressions(body, 'subquery').length > 0;
}
