import type { Client } from '../../cli/client/client';
import type { Random } from '../differential/random';
import type { TestServer } from '../support/test-server';

/** The server under test, which is replaced by a new one on the same folder after a crash or a hang. */
export interface Subject {
  readonly server: TestServer;
  readonly client: Client;
}

export interface Trial {
  /** Enough to repeat it by hand. */
  readonly input: string;
  /** A file to keep if it fails. */
  readonly file?: string;
  /** It may rightly compute for long, so a timeout that stops it is no hang. */
  readonly mayTimeOut?: boolean;
  /** It may reject with a named error. */
  run(): Promise<unknown>;
}

/** Makes trials without end. */
export type Target = (subject: Subject, random: Random) => AsyncGenerator<Trial>;

/** Runs a statement whose result may have no end. */
export async function firstPage(client: Client, statement: string): Promise<void> {
  const operation = await client.execute(statement);
  try {
    await operation.finish();
    await operation.fetch();
  } finally {
    await operation.close();
  }
}
