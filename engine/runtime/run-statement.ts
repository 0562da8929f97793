import { readStatement } from '../analyzer/read-text';
import { presentError } from '../base/errors/present';
import { fieldOfColumn } from '../catalog/fields';
import { runCommand } from '../commands/run-command';
import type { QuerySyntax } from '../parser/syntax/query';
import type { StatementSyntax } from '../parser/syntax/statement';
import { outputOf } from '../plan/plan';
import type { Outcome, Result, StreamOutcome } from '../plan/result';
import { streamOfRows } from '../plan/rows-stream';
import { routeQuery } from '../spark/routing/route-query';
import type { EngineChoice } from '../spark/statement';
import { TornRead } from '../store/serial-order';
import type { StatementHooks } from './running-statement';
import { RunningStatement } from './running-statement';
import type { Session } from './session';
import { substituteVariables } from './variables';

/** These statements change nothing before their last read, so they are safe to run again. */
const REPEATABLE = new Set<StatementSyntax['kind']>([
  'query',
  'insert',
  'insertDirectory',
  'multiInsert',
  'createTable',
]);
const MOST_STARTS = 10;

export interface StatementOptions extends StatementHooks {
  /** Settings for this statement alone. */
  readonly settings?: ReadonlyMap<string, string>;
  /** Told which engine runs the statement, where there is a choice. */
  readonly onEngine?: (choice: EngineChoice) => void;
  /** Awaited once the statement has been parsed, so that a scheduler can hold it back. */
  readonly admit?: (syntax: StatementSyntax, statement: RunningStatement) => Promise<void>;
}

/** Takes a statement from its text to its result, and ends it when that fails or is closed. */
export async function runStatement(session: Session, source: string, options: StatementOptions): Promise<Result> {
  const statement = RunningStatement.begin(session, options);
  let text = source;
  try {
    for (const [key, value] of options.settings ?? []) statement.settings.set(key, value);
    text = substituteVariables(source, statement);
    const syntax = await readStatement(text, statement);
    await options.admit?.(syntax, statement);
    const written = statement.with({ origin: { text, onEngine: options.onEngine } });
    const { fields, stream } = await start(syntax, written);
    statement.onEnd(() => stream.close());
    // A client may leave a result open for hours, and replaced files would stay on disk as long.
    if (stream.isComputed) await statement.reads.release();
    return {
      fields,
      isComputed: stream.isComputed,
      ready: stream.ready,
      next: () => stream.next().catch((error) => Promise.reject(presentError(error, text))),
      close: () => statement.end(),
    };
  } catch (error) {
    await statement.end();
    throw presentError(error, text);
  }
}

async function start(syntax: StatementSyntax, statement: RunningStatement): Promise<StreamOutcome> {
  for (let starts = 1; ; starts++) {
    try {
      const running = syntax.kind === 'query' ? runQuery(syntax.query, statement) : runCommand(syntax, statement);
      return await open(await running, statement);
    } catch (error) {
      const mayRepeat = REPEATABLE.has(syntax.kind) && !statement.hasSideEffects && starts < MOST_STARTS;
      if (!(error instanceof TornRead && mayRepeat)) throw error;
      statement.noteRestart('concurrent_commit');
      await statement.reads.release();
    }
  }
}

async function runQuery(query: QuerySyntax, statement: RunningStatement): Promise<Outcome | StreamOutcome> {
  const route = await routeQuery(query, statement);
  return 'plan' in route ? route : route.spark.stream();
}

async function open(outcome: Outcome | StreamOutcome, statement: RunningStatement): Promise<StreamOutcome> {
  if ('stream' in outcome) return outcome;
  if ('rows' in outcome) return { fields: outcome.fields, stream: streamOfRows(outcome.fields, outcome.rows) };
  const fields = outputOf(outcome.plan).map(fieldOfColumn);
  return { fields, stream: await statement.executor.stream(outcome.plan, statement) };
}
