import { tmpdir } from 'node:os';
import { Settings } from '../../engine/base/settings/settings';
import { DuckDbExecutor } from '../../engine/duckdb/executor';
import type { Execution } from '../../engine/plan/execution';
import type { DataStatement } from '../../engine/plan/statement';

export type Attempt = <T>(work: (execution: Execution) => Promise<T>, signal?: AbortSignal) => Promise<T>;

/** An executor with no engine around it, for the tests of the enclosing file. */
export function useExecutor(): Attempt {
  const settings = new Settings();
  let executor: DuckDbExecutor;
  beforeAll(async () => void (executor = await DuckDbExecutor.open(tmpdir(), settings)));
  afterAll(() => executor.close());
  return (work, signal = new AbortController().signal) =>
    executor.attempt(
      { settings, signal, now: 0n, noteRestart: (_) => undefined, noteSideEffects: () => undefined } as DataStatement,
      work,
    );
}
