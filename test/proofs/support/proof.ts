import assert from 'node:assert/strict';
import { ServerError } from '../../../cli/client/connection';
import type { Random } from '../../differential/random';
import { makeTemporaryFolder, removeFolder } from '../../support/folders';
import type { TestServer } from '../../support/test-server';

export interface Proof {
  /** What its size counts. */
  readonly unit: string;
  readonly sizes: { readonly quick: number; readonly full: number };
  /** It mounts a file system, and so runs in a mount namespace of its own. */
  readonly needsOwnMounts?: boolean;
  /** Gives its figures, or throws where a promise is broken. */
  run(options: { seed: number; size: number }): Promise<object>;
}

/** The machine does not allow what a proof needs. */
export class Unavailable extends Error {}

/** Counts by name. */
export class Tally {
  readonly counts: Record<string, number> = {};

  add(name: string, count = 1): void {
    this.counts[name] = (this.counts[name] ?? 0) + count;
  }
}

/** The folder of work that fails is kept, and named. */
export async function inTemporaryFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = makeTemporaryFolder();
  const outcome = await about(`In ${folder}`, () => work(folder));
  removeFolder(folder);
  return outcome;
}

export async function withServer<T>(
  starting: Promise<TestServer>,
  work: (server: TestServer) => Promise<T>,
): Promise<T> {
  const server = await starting;
  try {
    return await work(server);
  } finally {
    await server.stop('SIGKILL');
  }
}

/** Says what was being tried when the work fails. */
export async function about<T>(subject: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    throw new Error(subject, { cause });
  }
}

/** The error with which a server refuses the work, if it does. Losing the server is no refusal. */
export function refusalOf(work: Promise<unknown>): Promise<ServerError | undefined> {
  return work.then(
    () => undefined,
    (error: unknown) => (error instanceof ServerError ? error : Promise.reject(error)),
  );
}

/** The server logs each fault of its own, and each error that nothing handled, at this level. */
export function assertNoInternalError(server: TestServer): void {
  assert.deepEqual(server.log.match(/^\S+ ERROR .*(\n {4}.*)*/gm)?.slice(0, 3) ?? [], []);
}

/** So many of the items, or all of them, in their order. */
export function sample<T>(items: readonly T[], count: number, random: Random): T[] {
  let wanted = count;
  return items.filter((_, index) => random.chance(wanted / (items.length - index)) && wanted-- > 0);
}
