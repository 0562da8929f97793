import { TGetInfoType } from '../../thrift-idl/generated/TCLIService_types';
import { messageOf } from '../../server/startup-error';
import type { ClientOptions } from '../client/client';
import { Client } from '../client/client';
import { Connection, ServerError } from '../client/connection';
import { RemoteOperation } from '../client/remote-operation';
import { printLines } from '../shell/output';
import { withProgressBar } from '../shell/progress-bar';
import { cellText } from './cell-text';
import { LAYOUTS } from './layouts';
import type { Preferences } from './preferences';

/** Beeline's session on a server. */
export class ServerSession {
  private constructor(
    readonly client: Client,
    private readonly options: ClientOptions,
  ) {}

  static async open(options: ClientOptions): Promise<ServerSession> {
    // A server holds a request for status for seconds, which would freeze the progress bar.
    const polling = process.stderr.isTTY ? { 'set:hiveconf:hive.server2.long.polling.timeout': '300ms' } : undefined;
    try {
      const client = await Client.open({ ...options, configuration: { ...polling, ...options.configuration } });
      return new ServerSession(client, options);
    } catch (error) {
      if (error instanceof ServerError) throw error;
      // A host with several addresses fails with an error for each.
      const cause = messageOf(error instanceof AggregateError ? error.errors[0] : error);
      throw new ServerError(`Could not connect to ${options.host}:${options.port}: ${cause}`, '08S01');
    }
  }

  /** Such as `Spark SQL (version 3.5.7)`. */
  async product(): Promise<string> {
    const { connection, sessionHandle } = this.client;
    const info = async (infoType: TGetInfoType): Promise<string | undefined> =>
      (await connection.call('GetInfo', { sessionHandle, infoType })).infoValue.stringValue;
    return `${await info(TGetInfoType.CLI_DBMS_NAME)} (version ${await info(TGetInfoType.CLI_DBMS_VER)})`;
  }

  /** Waits for an operation, prints its result and closes it. Gives the number of rows, if it has a result. */
  async show(operation: RemoteOperation, preferences: Preferences, signal: AbortSignal): Promise<number | undefined> {
    const cancel = (): void => void this.#cancel(operation).catch(() => undefined);
    signal.addEventListener('abort', cancel);
    try {
      signal.throwIfAborted();
      let progress: number | undefined;
      const finishing = operation.finish((fraction) => (progress = fraction));
      await (preferences.silent ? finishing : withProgressBar(finishing, () => progress));
      const count = operation.operationHandle.hasResultSet
        ? await printRows(operation, preferences, signal)
        : undefined;
      if (!preferences.silent) await printLog(operation, preferences);
      return count;
    } finally {
      signal.removeEventListener('abort', cancel);
      await operation.close().catch(() => undefined);
    }
  }

  /** The session's own connection is busy waiting for the operation, so the request takes another. */
  async #cancel({ operationHandle }: RemoteOperation): Promise<void> {
    const connection = await Connection.open(this.options);
    await new RemoteOperation(connection, operationHandle).cancel().finally(() => connection.close());
  }
}

async function printRows(operation: RemoteOperation, preferences: Preferences, signal: AbortSignal): Promise<number> {
  const columns = await operation.columns();
  const nullText = preferences.nullEmptyString ? '' : 'NULL';
  const layout = LAYOUTS[preferences.outputFormat](
    columns.map(({ name }) => name),
    preferences,
  );
  let count = 0;
  await printLines(layout.start());
  for await (const page of operation.pages()) {
    signal.throwIfAborted();
    count += page.length;
    const texts = page.map((row) =>
      row.map((cell, index) => (cell === null ? nullText : cellText(cell, columns[index]))),
    );
    await printLines(layout.add(texts));
  }
  await printLines(layout.end());
  return count;
}

/** A server may keep no log, and then refuses the request. */
async function printLog(operation: RemoteOperation, { verbose }: Preferences): Promise<void> {
  const lines = await operation.log().catch(() => []);
  for (const line of lines) if (verbose || /\bWARN\b/.test(line)) console.error(line);
}
