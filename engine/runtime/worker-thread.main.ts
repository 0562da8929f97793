/** A thread of the pool. It takes a step only when asked for one, and serves many jobs. */
import { parentPort } from 'node:worker_threads';
import { SqlError } from '../base/errors/sql-error';
import type { TaskOutput, Reply, Request, Task } from '../base/threads/task';
import { avroReader } from '../formats/avro/read';
import { decodingTask } from '../formats/binary-files/feed-parts';
import { rcFileReader } from '../formats/hadoop/rcfile';
import { sequenceFileReader } from '../formats/hadoop/sequence-file';
import { textBlockReader } from '../formats/hive-text/block-reader';
import { jsonPrescan, oneRecordPrescan } from '../formats/json/prescan';
import { orcReader } from '../formats/orc/read';
import { delimitedPrescan } from '../formats/text-files/delimited-prescan';
import { prescanTask } from '../formats/text-files/prescan';
import { regexMatching } from '../regex/slow-matches';

const TASKS: readonly Task<never, unknown>[] = [
  decodingTask(avroReader),
  decodingTask(orcReader),
  decodingTask(rcFileReader),
  decodingTask(sequenceFileReader),
  decodingTask(textBlockReader),
  prescanTask(delimitedPrescan),
  prescanTask(jsonPrescan),
  prescanTask(oneRecordPrescan),
  regexMatching,
];

const jobs = new Map<number, AsyncGenerator<TaskOutput<unknown>, void>>();
const send = (reply: Reply, memory?: ArrayBuffer): void => parentPort?.postMessage(reply, memory ? [memory] : []);

async function step(job: number): Promise<void> {
  try {
    const steps = jobs.get(job);
    if (!steps) throw new Error('The worker thread does not know this task');
    const { done, value } = await steps.next();
    if (done) send({ job, kind: 'end' });
    else send({ job, kind: 'output', output: value }, value.memory);
  } catch (error) {
    const known = error instanceof SqlError ? (error as SqlError) : undefined;
    send({ job, kind: 'failure', error: error as Error, condition: known?.condition, sqlState: known?.sqlState });
  }
}

parentPort?.on('message', (request: Request) => {
  const { job } = request;
  if (request.kind === 'start') {
    const task = TASKS.find(({ name }) => name === request.task);
    if (task) jobs.set(job, task.run(request.input as never));
  } else if (request.kind === 'next') void step(job);
  else {
    // The job has been stopped, so there is nobody to report a failure to.
    jobs
      .get(job)
      ?.return()
      .catch(() => undefined);
    jobs.delete(job);
  }
});
