import { constants } from 'node:buffer';
import { connect, Socket } from 'node:net';
import { userInfo } from 'node:os';
import { pipeline } from 'node:stream/promises';
import type { ConnectionOptions } from 'node:tls';
import type { Client, FieldDef } from 'pg';
import { SqlError } from '../../base/errors/sql-error';
import { heapIsFull, reserveForVector } from '../../base/heap-budget';
import type { DataStatement } from '../../plan/statement';
import type { Database } from './options';
import { initStatementOf, setUpSql } from './set-up';
import { tlsAttempts } from './tls';

export type TextRow = readonly (string | null)[];
export type TextArray = readonly (string | null | TextArray)[];

export interface Answer {
  readonly fields: readonly FieldDef[];
  readonly rows: readonly TextRow[];
  /** Its size on the wire. */
  readonly bytes: number;
}

const CONNECT_SECONDS = 10;
const CANCEL_REQUEST_CODE = 80_877_102;
const LARGE_ANSWER_BYTES = 16 * 2 ** 20;
const TEXT_ARRAY_OID: number = 1009;
const AS_TEXT = { getTypeParser: () => (text: string) => text };

/** A pooler routes a cancel by its client connection, so that stays open for up to this long after the request. */
const CANCEL_WAIT_MS = 1000;

/** The codes of a refusal by `pg_hba.conf`, of PgBouncer's demand for TLS, and of a failed handshake. */
const TLS_MISMATCH = /^(28000$|08P01$|EPROTO$|ERR_SSL_)/;

/** A failure to connect that may not recur with TLS switched the other way. */
class TlsMismatch extends SqlError<'FAILED_JDBC.CONNECTION'> {}

/**
 * One connection to PostgreSQL, for one transaction of one statement. Calls are queued, and fail only with a
 * `SqlError`.
 */
export class Connection {
  #queue: Promise<unknown> = Promise.resolve();
  #running = 0;
  #failure?: unknown;
  #isClosed = false;
  #hasCommitted = false;
  #answerBytes = 0;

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

  /** `begin` starts its transaction. */
  static async open(database: Database, statement: DataStatement, begin: readonly string[]): Promise<Connection> {
    const { properties } = database;
    const setUp = setUpSql(properties, begin);
    const [first, second] = await tlsAttempts(properties, statement);
    const connection = await Connection.#connect(database, first, statement.signal).catch((error: unknown) => {
      if (second === undefined || !(error instanceof TlsMismatch)) throw error;
      return Connection.#connect(database, second, statement.signal);
    });
    connection.client.connection.stream.prependListener('data', connection.#countAnswer);
    return connection.orClose(() => connection.script(setUp));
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
    return this.#call(async () => {
      const { fields, rows } = await this.client.query(query);
      return { fields, rows, bytes: this.#answerBytes };
    });
  }

  /** Runs several statements in one trip. */
  async script(text: string): Promise<void> {
    await this.#call(() => this.client.query(text));
  }

  async commit(): Promise<void> {
    await this.script(this.#hasSessionState ? 'COMMIT; BEGIN' : 'COMMIT');
    this.#hasCommitted = true;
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
    if (this.#running > 0) this.#cancelAndDestroy();
    else if (this.signal.aborted || this.#failure) this.socket.destroy();
    else void this.#end();
  };

  /**
   * The user's `sessionInitStatement` may leave state on a backend. PgBouncer discards a backend whose client
   * disconnects inside a transaction, so such a connection always does that.
   */
  get #hasSessionState(): boolean {
    return initStatementOf(this.database.properties) !== undefined;
  }

  async #end(): Promise<void> {
    if (!this.#hasSessionState && !this.#hasCommitted) await this.script('ROLLBACK').catch(() => undefined);
    await this.client.end();
  }

  /** `pg` turns an answer into strings as it arrives, and one that is too large would end the process. */
  readonly #countAnswer = ({ length }: Buffer): void => {
    this.#answerBytes += length;
    if (this.#answerBytes < LARGE_ANSWER_BYTES) return;
    try {
      if (this.#answerBytes > constants.MAX_STRING_LENGTH - LARGE_ANSWER_BYTES) throw heapIsFull();
      reserveForVector(this.#answerBytes);
    } catch (error) {
      this.#failure ??= error;
      this.socket.destroy();
    }
  };

  /** One failure spoils the transaction, so later calls fail with that one, which tells the cause. */
  #call<T>(work: () => Promise<T>): Promise<T> {
    const outcome = this.#queue.then(async () => {
      this.signal.throwIfAborted();
      if (this.#failure) throw this.#failure;
      this.#running++;
      this.#answerBytes = 0;
      try {
        return await work();
      } catch (error) {
        throw this.signal.aborted ? this.signal.reason : (this.#failure ??= this.#translate(error));
      } finally {
        this.#running--;
      }
    });
    this.#queue = outcome.catch(() => undefined);
    return outcome;
  }

  /** A backend that is computing does not notice that its socket has closed. */
  #cancelAndDestroy(): void {
    const { processID, secretKey } = this.client as Client & { processID: number; secretKey: number };
    const request = Buffer.alloc(16);
    [request.length, CANCEL_REQUEST_CODE, processID, secretKey].forEach((word, at) =>
      request.writeInt32BE(word, 4 * at),
    );
    const socket = connect({ host: this.socket.remoteAddress ?? this.database.host, port: this.database.port });
    socket.setTimeout(1000 * CONNECT_SECONDS, () => socket.destroy());
    const destroy = (): void => void this.socket.destroy();
    setTimeout(destroy, CANCEL_WAIT_MS).unref();
    socket.on('error', destroy).on('close', destroy).resume().write(request);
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
    const details = { address: `${this.database.host}:${this.database.port}`, cause };
    // A server without TLS answers the request for it with a single byte.
    const isMismatch = this.socket.bytesRead === 1 || TLS_MISMATCH.test((first as { code?: string }).code ?? '');
    return isMismatch
      ? new TlsMismatch('FAILED_JDBC.CONNECTION', details)
      : new SqlError('FAILED_JDBC.CONNECTION', details);
  }
}
