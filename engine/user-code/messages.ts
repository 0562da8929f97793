import type { ConditionName } from '../base/errors/catalogue';
import type { ModuleHost } from './module-host';

/** What the engine can ask of the process that holds a module: each method of its `ModuleHost`. */
export type Operation = keyof ModuleHost;
export type InputOf<Name extends Operation> = Parameters<ModuleHost[Name]>[0];
export type OutputOf<Name extends Operation> = Awaited<ReturnType<ModuleHost[Name]>>;

export interface Request {
  readonly id: number;
  readonly operation: Operation;
  readonly input: unknown;
}

export type Message =
  | { readonly kind: 'reply'; readonly id: number; readonly output: unknown }
  | { readonly kind: 'failure'; readonly condition: ConditionName; readonly details: object }
  | { readonly kind: 'log'; readonly level: 'INFO' | 'WARN'; readonly text: string };
