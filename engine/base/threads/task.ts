import type { ConditionName } from '../errors/catalogue';

/** One output of a task. `memory` is transferred to the main thread, not copied. */
export interface TaskOutput<Output> {
  readonly value: Output;
  readonly memory?: ArrayBuffer;
}

/** Work that a worker thread can do. Its input and output are plain data, and `worker-thread.main.ts` lists it. */
export interface Task<Input, Output> {
  readonly name: string;
  run(input: Input): AsyncGenerator<TaskOutput<Output>, void>;
}

/** Each `next` gets one reply, in order. */
export type Request =
  | { readonly kind: 'start'; readonly job: number; readonly task: string; readonly input: unknown }
  | { readonly kind: 'next' | 'stop'; readonly job: number };

export type Reply = { readonly job: number } & (
  | { readonly kind: 'output'; readonly output: TaskOutput<unknown> }
  | { readonly kind: 'end' }
  | { readonly kind: 'failure'; readonly error: Error; readonly condition?: ConditionName; readonly sqlState?: string }
);
