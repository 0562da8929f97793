import { SqlError } from '../base/errors/sql-error';
import { reserveForCall } from '../base/heap-budget';
import { maxRegexSteps } from '../base/settings/definitions/limits';
import type { Settings } from '../base/settings/settings';
import { runAlone } from '../base/threads/pool';
import type { Task } from '../base/threads/task';
import type { DataType } from '../base/types/data-type';
import type { Row, Value } from '../base/types/value';
import type { CallLowering } from '../plan/call-context';
import type { Operand, Sql } from '../sql/sql';
import { MAIN_THREAD_STEPS, StepBudget } from './matcher';
import type { RegexTask } from './tasks';
import { runTask } from './tasks';

// The matcher shares the main thread with every session, so a batch of rows gets only so many steps there.
// What is left over goes to a thread that can be ended at any moment.

const ROWS_PER_VECTOR = 2048;

interface Job {
  readonly task: RegexTask;
  readonly rows: readonly Row[];
  readonly stepsPerRow: number;
}

/** Checks the heap again, since rows reach this point long after the kernel checked it. */
function runWithinHeap(task: RegexTask, row: Row, budget: StepBudget): Value {
  reserveForCall(row);
  return runTask(task, row, budget);
}

export const regexMatching: Task<Job, Value[]> = {
  name: 'regex',
  async *run({ task, rows, stepsPerRow }) {
    yield { value: rows.map((row) => runWithinHeap(task, row, new StepBudget(stepsPerRow, maxRegexSteps.key))) };
  },
};

export const stepsPerRow = (settings: Settings): number => settings.get(maxRegexSteps) || Infinity;
const stepsPerBatch = (settings: Settings): number => Math.min(MAIN_THREAD_STEPS, stepsPerRow(settings));

/** SQL that does a task in JavaScript. The fast form cannot wait for another thread, so it fails where it would need one. */
export function lowerTask(task: RegexTask, operands: readonly Operand[], type: DataType, call: CallLowering): Sql {
  const steps = stepsPerBatch(call.settings);
  let [budget, rows] = [new StepBudget(steps), 0];
  const fast = call.javascript(operands, type, (...row: Value[]) => {
    if (++rows % ROWS_PER_VECTOR === 0) budget = new StepBudget(steps);
    return runTask(task, row, budget);
  });
  if (fast.constant !== undefined) return fast;
  return call.optimistic(fast, () =>
    call.awaited(operands, type, (batch, signal) => runTaskOnRows(task, batch, call.settings, signal)),
  );
}

export async function runTaskOnRows(
  task: RegexTask,
  rows: readonly Row[],
  settings: Settings,
  signal: AbortSignal,
): Promise<Value[]> {
  const budget = new StepBudget(stepsPerBatch(settings));
  const values: Value[] = [];
  try {
    for (const row of rows) values.push(runWithinHeap(task, row, budget));
    return values;
  } catch (error) {
    if (!(error instanceof SqlError) || error.condition !== 'REGEX_TOO_COMPLEX') throw error;
  }
  const job = { task, rows: rows.slice(values.length), stepsPerRow: stepsPerRow(settings) };
  return values.concat(await runAlone(regexMatching, job, signal));
}
