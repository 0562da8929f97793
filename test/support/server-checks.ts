import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from '../../cli/client/client';
import type { Cell } from '../../cli/client/decode';

/** Computes for hours, so it ends only when it is stopped. */
export const ENDLESS = 'SELECT max(a.id ^ b.id) FROM range(4000000) a, range(4000000) b';

export const rowsOf = async (client: Client, statement: string): Promise<readonly Cell[][]> =>
  (await client.query(statement)).rows;

export const valueOf = async (client: Client, statement: string): Promise<Cell> =>
  (await rowsOf(client, statement))[0][0];

/** Repeats an expectation until it holds. */
export async function eventually(check: () => unknown, timeoutMs = 30_000): Promise<void> {
  for (const deadline = Date.now() + timeoutMs; ; await sleep(25)) {
    try {
      await check();
      return;
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** Sends bytes on a new socket, and returns all that comes back until the server closes it. */
export async function replyUntilClosed(port: number, bytes: Buffer | string): Promise<Buffer> {
  const socket = connect({ host: '127.0.0.1', port });
  const chunks: Buffer[] = [];
  socket.on('data', (chunk) => chunks.push(chunk)).write(bytes);
  await once(socket, 'close').catch(() => undefined);
  return Buffer.concat(chunks);
}
