import fs from 'node:fs';
import promises from 'node:fs/promises';
import { SqliteDatabase } from '../../metastore/sqlite/sqlite-database';

export interface Step {
  readonly kind: 'mkdir' | 'rename' | 'link' | 'unlink' | 'rm' | 'sync' | 'transaction' | 'unsynced';
  /** What it made, removed or synced. */
  readonly path?: string;
}

/** Runs `work`, and calls `after` each time that it has changed the disk, while nothing else is in flight. */
export async function watchSteps(work: () => Promise<unknown>, after: (step: Step) => void): Promise<void> {
  let depth = 0;
  const step = <T>(done: Step, action: () => T): T => {
    depth++;
    try {
      const result = action();
      // What happens inside a transaction is seen as it ends. The callback's own work is not watched.
      if (depth === 1) after(done);
      return result;
    } finally {
      depth--;
    }
  };
  const { transaction, unsyncedTransaction } = SqliteDatabase.prototype;
  const { open } = promises;
  const spies = [
    jest.spyOn(promises, 'mkdir').mockImplementation(async (path, options) => {
      return step({ kind: 'mkdir', path: String(path) }, () => fs.mkdirSync(path, options));
    }),
    jest.spyOn(promises, 'rename').mockImplementation(async (from, to) => {
      step({ kind: 'rename', path: String(to) }, () => fs.renameSync(from, to));
    }),
    jest.spyOn(promises, 'link').mockImplementation(async (from, to) => {
      step({ kind: 'link', path: String(to) }, () => fs.linkSync(from, to));
    }),
    jest.spyOn(promises, 'unlink').mockImplementation(async (path) => {
      step({ kind: 'unlink', path: String(path) }, () => fs.unlinkSync(path));
    }),
    jest.spyOn(promises, 'rm').mockImplementation(async (path, options) => {
      step({ kind: 'rm', path: String(path) }, () => fs.rmSync(path, options));
    }),
    jest.spyOn(promises, 'open').mockImplementation(async (path, ...rest) => {
      const handle = await open(path, ...rest);
      return Object.assign(handle, { sync: async () => step({ kind: 'sync', path: String(path) }, () => undefined) });
    }),
    jest.spyOn(SqliteDatabase.prototype, 'transaction').mockImplementation(function (this: SqliteDatabase, body) {
      return step({ kind: 'transaction' }, () => transaction.call(this, body));
    }),
    jest.spyOn(SqliteDatabase.prototype, 'unsyncedTransaction').mockImplementation(function (
      this: SqliteDatabase,
      body,
    ) {
      return step({ kind: 'unsynced' }, () => unsyncedTransaction.call(this, body));
    }),
  ];
  try {
    await work();
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
