import { connect, Socket } from 'node:net';
import { userInfo } from 'node:os';
import { pipeline } from 'node:stream/promises';
import type { ConnectionOptions } from 'node:tls';
import type { Client, FieldDef } from 'pg';
import { SqlError } from '../../errors/sql-error';
import type { Statement } from '../../statement';
import type { Database } from './options';
import { tlsAttempts } from './tls';
import { driverZone } from './values';

export type TextRow = readonly (string | null)[];
export type TextArray = readonly (string | null | TextArray)[];

export interface Answer {
  readonly fields: readonly FieldDef[];
  readonly rows: readonly TextRow[];
}

const CONNECT_SECONDS = 10;
const CANCEL_REQUEST_CODE = 80_877_102;
const TEXT_ARRAY_OID: number = 1009;
const AS_TEXT = { getTypeParser: () => (text: string) => text };

/** The forms in which values are parsed, whatever the database's own defaults are. */
const TEXT_FORMS =
  "SET DateStyle = 'ISO'; SET bytea_output = 'hex'; SET extra_float_digits = 3; SET client_encoding = 'UTF8'";

export const quoteIdentifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** The E form means the same whatever `standard_conforming_strings` is. */
export function quoteLiteral(text: string): string {
  return `${text.includes('\\') ? 'E' : ''}'${text.replace(/['\\]/g, '$&$&')}'`;
}

/** One connection to PostgreSQL, for one statement of ours. Calls take turns, and fail only with a `SqlError`. */
export class Connection {
  #turn: Promise<unknown> = Promise.resolve();
  #running = 0;
  #failure?: unknown;
  #isClosed = false;

  private constructor(
    private readonly client: Client,
    private readonly socket: Socket,
    private readonly database: Database,
    private readonly signal: AbortSignal,
    readonly parseArray: (text: string) => TextArray,
  ) {
    client.on('error', (error) => (this.#failure ??= this.#translate(error)));
    signal.addEventListener('abort', this.close);
  }

  static async open(database: Database, statement: Statement): Promise<Connection> {
    const { properties } = database;
    const schema = properties.text('currentSchema');
    const timeout = properties.count('queryTimeout', 0);
    const setUp = [
      `SET TimeZone = ${quoteLiteral(driverZone().id)}`,
      ...(schema ? [`SELECT set_config('search_path', ${quoteLiteral(schema)}, false)`] : []),
      ...(timeout > 0 ? [`SET statement_timeout = '${timeout}s'`] : []),
      properties.text('sessionInitStatement') ?? '',
      TEXT_FORMS,
    ];
    const [first, second] = await tlsAttempts(properties, statement);
    const connection = await Connection.#connect(database, first, statement.signal).catch((error: unknown) => {
      const mayBeTls = error instanceof SqlError && /SSL|pg_hba/.test(error.message);
      if (second === undefined || !mayBeTls) throw error;
      return Connection.#connect(database, second, statement.signal);
    });
    return connection.orClose(() => connection.#call(() => connection.client.query(setUp.join('\n;'))));
  }

  static async #connect(database: Database, ssl: ConnectionOptions | false, signal: AbortSignal): Promise<Connection> {
    const { Client, types } = await import('pg');
    signal.throwIfAborted();
    const { host, port, properties } = database;
    const user = properties.text('user') || userInfo().username;
    const socket = new Socket();
    const client = new Client({
      ...{ host, port, user, ssl, database: database.name ?? user, options: properties.text('options') },
      // Given no function, `pg` would send the server's own PGPASSWORD to whatever host a statement names.
      password: () =>
        properties.text('password') || Promise.reject(new Error('it asks for a password, and none is given')),
      application_name: properties.text('ApplicationName') ?? 'Skep',
      connectionTimeoutMillis: 1000 * properties.count('connectTimeout', CONNECT_SECONDS),
      keepAlive: true,
      stream: () => socket,
    });
    const connection = new Connection(client, socket, database, signal, types.getTypeParser(TEXT_ARRAY_OID));
    return connection.orClose(() => client.connect().catch((error) => Promise.reject(connection.#unreachable(error))));
  }

  /** Gives this connection once some preparation has succeeded, and closes it otherwise. */
  async orClose(prepare: () => Promise<unknown>): Promise<this> {
    try {
      await prepare();
      return this;
    } catch (error) {
      this.close();
      throw this.signal.aborted ? this.signal.reason : error;
    }
  }

  /** The extended protocol takes one statement only, so SQL from an option cannot end the transaction. */
  query(text: string, values: readonly string[] = []): Promise<Answer> {
    const query = { text, values: [...values], rowMode: 'array' as const, types: AS_TEXT, queryMode: 'extended' };
    return this.#call(() => this.client.query(query));
  }

  /** Runs `COPY … FROM STDIN`. Where making the text fails, the connection can go on from a savepoint. */
  async copyIn(command: string, text: AsyncIterable<string>): Promise<void> {
    const { from } = await import('pg-copy-streams');
    let failure: { error: unknown } | undefined;
    async function* untilFailure(): AsyncGenerator<string> {
      try {
        yield* text;
      } catch (error) {
        failure = { error };
      }
    }
    await this.#call(() => pipeline(untilFailure(), this.client.query(from(command))));
    if (failure) throw failure.error;
  }

  /** Ends whatever runs, and rolls back what is not committed. */
  readonly close = (): void => {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.signal.removeEventListener('abort', this.close);
    if (this.#running > 0) this.#requestCancel();
    if (this.#running > 0 || this.signal.aborted) this.socket.destroy();
    else void this.client.end();
  };

  /** One failure spoils the transaction, so later calls fail with that one, which tells the cause. */
  #call<T>(work: () => Promise<T>): Promise<T> {
    const outcome = this.#turn.then(async () => {
      this.signal.throwIfAborted();
      if (this.#failure) throw this.#failure;
      this.#running++;
      try {
        return await work();
      } catch (error) {
        throw this.signal.aborted ? this.signal.reason : (this.#failure ??= this.#translate(error));
      } finally {
        this.#running--;
      }
    });
    this.#turn = outcome.catch(() => undefined);
    return outcome;
  }

  /** A backend that is computing does not notice that its socket has closed. */
  #requestCancel(): void {
    const { processID, secretKey } = this.client as Client & { processID: number; secretKey: number };
    const request = Buffer.alloc(16);
    [request.length, CANCEL_REQUEST_CODE, processID, secretKey].forEach((word, at) =>
      request.writeInt32BE(word, 4 * at),
    );
    const socket = connect({ host: this.socket.remoteAddress ?? this.database.host, port: this.database.port });
    socket.setTimeout(1000 * CONNECT_SECONDS, () => socket.destroy());
    socket.on('error', () => undefined).end(request);
  }

  #translate(error: unknown): SqlError {
    if (!(error instanceof Error && 'severity' in error)) return this.#unreachable(error);
    const { message, code = '', detail } = error as Error & { code?: string; detail?: string };
    return new SqlError('FAILED_JDBC.STATEMENT', { code, cause: detail ? `${message} (${detail})` : message });
  }

  #unreachable(error: unknown): SqlError {
    // A host with several addresses fails with an error for each.
    const first: unknown = error instanceof AggregateError ? error.errors[0] : error;
    const cause = first instanceof Error ? first.message : String(first);
    return new SqlError('FAILED_JDBC.CONNECTION', { address: `${this.database.host}:${this.database.port}`, cause });
  }
}
