import { parentPort } from 'node:worker_threads';
import { SqlError } from '../../../errors/sql-error';
import { maxRegexSteps } from '../../../settings/definitions/limits';
import { StepBudget } from './matcher';
import type { Job, Reply } from './slow-matches';
import { runTask } from './tasks';

function answer({ task, rows, stepsPerRow }: Job): Reply {
  try {
    return { values: rows.map((row) => runTask(task, row, new StepBudget(stepsPerRow, maxRegexSteps.key))) };
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return { failure: { condition: error.condition, sqlState: error.sqlState, message: error.message } };
  }
}

parentPort?.on('message', (job: Job) => parentPort?.postMessage(answer(job)));
