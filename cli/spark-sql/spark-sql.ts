import { SqlError } from '../../engine/base/errors/sql-error';
import { printHeader } from '../../engine/base/settings/definitions/shell';
import type { StatementSyntax } from '../../engine/parser/syntax/statement';
import type { Result } from '../../engine/plan/result';
import type { Session } from '../../engine/runtime/session';
import { messageOf } from '../../server/startup-error';
import { completeSql } from '../shell/completion';
import { printLines, secondsSince } from '../shell/output';
import { withProgressBar } from '../shell/progress-bar';
import { Shell } from '../shell/shell';
import type { SparkSqlOptions } from './options';
import type { TextRow } from './result-text';
import { headerOf, lineFormat, textRows } from './result-text';

export class SparkSql extends Shell {
  constructor(
    private readonly session: Session,
    private readonly options: SparkSqlOptions,
    /** Whether an error ends a script. */
    readonly stops: () => boolean,
  ) {
    super('spark-sql');
  }

  protected prompt(isContinued: boolean): string {
    const label = `spark-sql (${this.session.currentDatabase})`;
    return `${isContinued ? ' '.repeat(label.length) : label}> `;
  }

  protected isWholeLine(): boolean {
    return false;
  }

  protected async execute(text: string, signal: AbortSignal): Promise<boolean> {
    if (this.options.verbose) await printLines([text]);
    if (text.startsWith('!')) return this.runProgram(text.slice(1), signal);
    const [, script] = /^source\s+(.+)$/is.exec(text) ?? [];
    if (script) return this.runNested(script, this.stops);
    if (/^(quit|exit)$/i.test(text)) this.hasQuit = true;
    else await this.#runSql(text, signal);
    return true;
  }

  /** There is no server's log to hold the cause of an internal error, so it is printed. */
  protected describeError(error: unknown): string {
    const isInternal = error instanceof SqlError && error.condition === 'INTERNAL_ERROR';
    return isInternal && error.cause instanceof Error ? `${error.message}\n${error.cause.stack}` : messageOf(error);
  }

  protected complete(beforeCursor: string, statement: string): Promise<[string[], string]> {
    return completeSql(beforeCursor, statement, async (text) => {
      const rows: string[][] = [];
      for await (const batch of batchesOf(await this.session.execute(text))) {
        for (const row of batch) rows.push(row.map(String));
      }
      return rows;
    });
  }

  protected override cancellation(): Error {
    return new SqlError('OPERATION_CANCELED', {});
  }

  async #runSql(text: string, signal: AbortSignal): Promise<void> {
    const { engine } = this.session;
    const { silent } = this.options;
    const start = performance.now();
    let kind: StatementSyntax['kind'] | undefined;
    const running = this.session.execute(text, {
      signal,
      admit: async (syntax) => void (kind = syntax.kind),
      log: (level, message) => void (level === 'WARN' && !silent && console.error(`WARN ${message}`)),
    });
    const result = await (silent ? running : withProgressBar(running, () => engine.executor.progress(signal)));
    const lineOf = lineFormat(kind, result.fields);
    // As in Spark, only the value that the shell started with counts.
    let header = engine.settings.get(printHeader) ? [headerOf(result.fields)] : [];
    let count = 0;
    for await (const rows of batchesOf(result)) {
      signal.throwIfAborted();
      await printLines(header.concat(rows.map(lineOf)));
      header = [];
      count += rows.length;
    }
    await printLines(header);
    if (!silent)
      console.error(`Time taken: ${secondsSince(start)} seconds${count > 0 ? `, Fetched ${count} row(s)` : ''}`);
  }
}

/** The rows of a result, which is closed however the loop over them ends. */
async function* batchesOf(result: Result): AsyncGenerator<TextRow[]> {
  try {
    for (let batch = await result.next(); batch; batch = await result.next()) yield textRows(batch, result.fields);
  } finally {
    await result.close();
  }
}
