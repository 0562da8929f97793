import { analyzeQuery } from '../analyzer/analyze';
import { presentError } from '../base/errors/present';
import { SqlError } from '../base/errors/sql-error';
import type { Field } from '../base/types/data-type';
import { fieldOfColumn } from '../catalog/fields';
import { runCommand } from '../commands/run-command';
import type { CommandSyntax } from '../parser/syntax/statement';
import type { Plan } from '../plan/plan';
import { outputOf } from '../plan/plan';
import type { RowsOutcome } from '../plan/result';
import { RunningStatement } from '../runtime/running-statement';
import type { Session } from '../runtime/session';
import type { Frame } from './frame';

const fieldsOf = (plan: Plan): Field[] => outputOf(plan).map(fieldOfColumn);

/** Runs the actions of one context, each as a statement of its session. */
export class Runner {
  #closing?: Promise<void>;
  readonly #working = new Set<Promise<unknown>>();
  /** A function to end each open statement, such as that of a loop which was left halfway. */
  readonly #open = new Map<AbortController, () => Promise<void>>();

  constructor(readonly session: Session) {}

  async run<T>(work: (statement: RunningStatement) => Promise<T>): Promise<T> {
    const { statement, end } = this.#begin();
    return this.#track(() => work(statement).finally(end));
  }

  fields(frame: Frame): Promise<Field[]> {
    return this.run(async (statement) => fieldsOf(await analyzeQuery(frame.query, statement)));
  }

  collect(frame: Frame): Promise<RowsOutcome> {
    return this.run(async (statement) => rowsOf(await analyzeQuery(frame.query, statement), statement));
  }

  command(syntax: CommandSyntax): Promise<RowsOutcome> {
    return this.run((statement) => runToRows(syntax, statement));
  }

  /** The rows some thousands at a time, computed as they are asked for. The first batch may be empty. */
  async *batches(frame: Frame): AsyncGenerator<RowsOutcome, void> {
    const { statement, end } = this.#begin();
    try {
      const plan = await this.#track(() => analyzeQuery(frame.query, statement));
      const fields = fieldsOf(plan);
      yield { fields, rows: [] };
      const batches = statement.executor.batches(plan, statement);
      for (;;) {
        statement.signal.throwIfAborted();
        const { done, value } = await this.#track(() => batches.next());
        if (done) return;
        yield { fields, rows: value };
      }
    } finally {
      await end();
    }
  }

  cancelAll(reason: SqlError = new SqlError('OPERATION_CANCELED', {})): void {
    for (const controller of this.#open.keys()) controller.abort(reason);
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  async #close(): Promise<void> {
    this.cancelAll(new SqlError('CONTEXT_CLOSED', {}));
    await Promise.allSettled(this.#working);
    for (const end of this.#open.values()) await end();
    await this.session.close();
    await this.session.engine.close();
  }

  #begin(): { statement: RunningStatement; end: () => Promise<void> } {
    if (this.#closing) throw new SqlError('CONTEXT_CLOSED', {});
    const controller = new AbortController();
    const statement = RunningStatement.begin(this.session, { signal: controller.signal, log });
    const end = (): Promise<void> => {
      this.#open.delete(controller);
      return statement.end();
    };
    this.#open.set(controller, end);
    return { statement, end };
  }

  async #track<T>(start: () => Promise<T>): Promise<T> {
    const working = start();
    this.#working.add(working);
    try {
      return await working;
    } catch (error) {
      // The position refers to a text that is no longer available.
      if (error instanceof SqlError) error.span = undefined;
      throw presentError(error, '');
    } finally {
      this.#working.delete(working);
    }
  }
}

export async function runToRows(syntax: CommandSyntax, statement: RunningStatement): Promise<RowsOutcome> {
  const outcome = await runCommand(syntax, statement);
  return 'rows' in outcome ? outcome : rowsOf(outcome.plan, statement);
}

async function rowsOf(plan: Plan, statement: RunningStatement): Promise<RowsOutcome> {
  return { fields: fieldsOf(plan), rows: await statement.executor.collect(plan, statement) };
}

function log(level: 'INFO' | 'WARN', message: string): void {
  if (level === 'WARN') process.emitWarning(message, 'SkepWarning');
}
