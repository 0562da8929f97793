import { engineThreads } from '../../base/settings/definitions/execution';
import type { Statement } from '../../base/statement';
import type { Job } from '../../base/threads/pool';
import { startJob } from '../../base/threads/pool';
import type { TaskOutput, Task } from '../../base/threads/task';

/** The main thread could not keep up with more threads. */
const MAX_THREADS = 8;
/** With two steps requested ahead, a thread need not wait for the main one between them. */
const STEPS_AHEAD = 2;
const MAX_HELD_BYTES = 64 * 2 ** 20;
/** Read-ahead is limited to this multiple of what was consumed, so that a query with a LIMIT reads little. */
const HELD_PER_TAKEN = 4;
/** The smallest size that an output is counted as. */
const MIN_OUTPUT_BYTES = 64 * 1024;

/** The work on one input. */
interface Lane<Output> {
  readonly index: number;
  readonly job: Job;
  readonly outputs: TaskOutput<Output>[];
  asked: number;
  ended: boolean;
  failure?: { readonly error: unknown };
}

const sizeOf = ({ memory }: TaskOutput<unknown>): number => Math.max(memory?.byteLength ?? 0, MIN_OUTPUT_BYTES);

/** Runs a task on several inputs at once, in bounded memory. Outputs and failures come in the order of the inputs. */
export async function* runInOrder<Input, Output>(
  task: Task<Input, Output>,
  inputs: readonly Input[],
  { settings, signal }: Pick<Statement, 'settings' | 'signal'>,
): AsyncGenerator<{ index: number; value: Output }> {
  const threads = Math.min(settings.get(engineThreads), MAX_THREADS);
  const lanes: Lane<Output>[] = [];
  const running = new Set<Lane<Output>>();
  let [started, held, taken] = [0, 0, 0];
  let wake: (() => void) | undefined;

  const hasRoom = (): boolean => held <= Math.min(MAX_HELD_BYTES, taken * HELD_PER_TAKEN);
  const advance = (): void => {
    while (started < inputs.length && running.size < threads && (lanes.length === 0 || hasRoom())) open(started++);
    for (const lane of running) {
      const mayGoOn = hasRoom() || (lane === lanes[0] && lane.outputs.length < STEPS_AHEAD);
      for (; mayGoOn && lane.asked < STEPS_AHEAD; lane.asked++) lane.job.next();
    }
    wake?.();
  };
  const open = (index: number): void => {
    const end = (failure?: { error: unknown }): void => {
      Object.assign(lane, { ended: true, failure });
      running.delete(lane);
      advance();
    };
    const job = startJob(task.name, inputs[index], threads, {
      onOutput(output) {
        lane.outputs.push(output as TaskOutput<Output>);
        lane.asked--;
        held += sizeOf(output);
        advance();
      },
      onEnd: end,
      onFailure: (error) => end({ error }),
    });
    const lane: Lane<Output> = { index, job, outputs: [], asked: 0, ended: false };
    lanes.push(lane);
    running.add(lane);
  };

  const onAbort = (): void => wake?.();
  signal.addEventListener('abort', onAbort);
  try {
    for (advance(); lanes.length > 0; advance()) {
      signal.throwIfAborted();
      const [lane] = lanes;
      const output = lane.outputs.shift();
      if (output) {
        held -= sizeOf(output);
        taken += sizeOf(output);
        yield { index: lane.index, value: output.value };
      } else if (lane.failure) throw lane.failure.error;
      else if (lane.ended) lanes.shift();
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    signal.removeEventListener('abort', onAbort);
    for (const lane of running) lane.job.stop();
  }
}
