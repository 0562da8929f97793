import { once } from 'node:events';
import type { Socket } from 'node:net';
import { createClient, createConnection, Thrift } from 'thrift';
import { Client } from '../../thrift-idl/generated/HiveMetastore';
import { AlreadyExists, NoSuchObject, Refusal } from '../../thrift-idl/generated/HiveMetastore_types';
import { CatalogError } from '../catalog';

const DEFAULT_PORT = 9083;
const CONNECT_TIMEOUT_MS = 5000;
/** Hive's own default. */
const REPLY_TIMEOUT_MS = 600_000;
const MAX_IDLE_CONNECTIONS = 8;

type Call<T> = (client: Client) => Promise<T>;

/** What a call returns or throws when the metastore answers that its object is missing, or exists already. */
export interface Outcomes<T> {
  readonly missing?: () => T;
  readonly exists?: () => T;
}

/** The connections to one metastore, which may have several addresses. Each carries one call at a time. */
export class Connections {
  readonly #addresses: URL[];
  #idle: Connection[] = [];
  #isClosed = false;

  constructor(private readonly uris: string) {
    this.#addresses = uris.split(',').map((text) => {
      const address = URL.canParse(text.trim()) ? new URL(text.trim()) : undefined;
      if (address?.protocol === 'thrift:' && address.hostname !== '') return address;
      throw this.#unavailable(`'${text}' is not of the form thrift://host:port`);
    });
  }

  /** A call that changes nothing, and so is made again if its connection breaks. */
  read<T>(call: Call<T>, outcomes: Outcomes<T> = {}): Promise<T> {
    return this.#call(call, outcomes, this.#addresses.length);
  }

  /** A call that is never repeated: one that got no answer may have taken effect. */
  async write(call: Call<unknown>, outcomes: Outcomes<unknown> = {}): Promise<void> {
    await this.#call(call, outcomes, 0);
  }

  close(): void {
    this.#isClosed = true;
    this.#dropIdle();
  }

  async #call<T>(call: Call<T>, outcomes: Outcomes<T>, retries: number): Promise<T> {
    this.#idle = this.#idle.filter((each) => each.isOpen);
    const connection = this.#idle.pop() ?? (await this.#connect());
    try {
      return await connection.run(call);
    } catch (error) {
      if (error instanceof NoSuchObject && outcomes.missing) return outcomes.missing();
      if (error instanceof AlreadyExists && outcomes.exists) return outcomes.exists();
      const { message } = error as Error;
      if (isAnswer(error)) throw new CatalogError('refused', 'metastore', [this.uris, message]);
      connection.close();
      this.#dropIdle();
      this.#tryLast(connection.address);
      if (retries > 0) return await this.#call(call, outcomes, retries - 1);
      throw this.#unavailable(`${message}, so whether it did what was asked is not known`);
    } finally {
      if (this.#isClosed || this.#idle.length >= MAX_IDLE_CONNECTIONS) connection.close();
      else this.#idle.push(connection);
    }
  }

  async #connect(): Promise<Connection> {
    const causes: string[] = [];
    for (const address of [...this.#addresses]) {
      const connection = new Connection(address);
      try {
        await connection.opened();
        return connection;
      } catch (error) {
        connection.close();
        this.#tryLast(address);
        const { code, name } = error as NodeJS.ErrnoException;
        causes.push(`${address.host} cannot be reached (${name === 'AbortError' ? 'timed out' : code})`);
      }
    }
    throw this.#unavailable(causes.join(', and '));
  }

  #tryLast(address: URL): void {
    this.#addresses.push(...this.#addresses.splice(this.#addresses.indexOf(address), 1));
  }

  #dropIdle(): void {
    for (const connection of this.#idle.splice(0)) connection.close();
  }

  #unavailable(cause: string): CatalogError {
    return new CatalogError('unavailable', 'metastore', [this.uris, cause]);
  }
}

const isAnswer = (error: unknown): boolean =>
  [Refusal, NoSuchObject, AlreadyExists, Thrift.TApplicationException].some((kind) => error instanceof kind);

/** The newer call, or the older one where the metastore does not know it. */
export function withFallback<T>(newer: Call<T>, older: Call<T>): Call<T> {
  return (client) =>
    newer(client).catch((error: { type?: number }) => {
      if (error.type !== Thrift.TApplicationExceptionType.UNKNOWN_METHOD) throw error;
      return older(client);
    });
}

class Connection {
  readonly #socket: Socket;
  readonly #client: Client;
  /** The library leaves a call waiting for ever when its socket closes. */
  #failCall?: (error: Error) => void;

  constructor(readonly address: URL) {
    const host = address.hostname.replace(/^\[|\]$/g, '');
    const connection = createConnection(host, Number(address.port || DEFAULT_PORT), {});
    this.#socket = connection.connection.setKeepAlive(true);
    this.#client = createClient(Client, connection);
    const fail = (cause: string): void => {
      this.close();
      this.#failCall?.(new Error(cause));
    };
    connection.on('error', ({ message }: Error) => fail(`the connection failed (${message})`));
    this.#socket.on('close', () => fail('it closed the connection'));
    this.#socket.on('timeout', () => fail('it did not answer in time'));
  }

  get isOpen(): boolean {
    return this.#socket.writable;
  }

  async opened(): Promise<void> {
    await once(this.#socket, 'connect', { signal: AbortSignal.timeout(CONNECT_TIMEOUT_MS) });
    this.#socket.setTimeout(REPLY_TIMEOUT_MS);
  }

  run<T>(call: Call<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.#failCall = reject;
      call(this.#client).then(resolve, reject);
    });
  }

  close(): void {
    this.#socket.destroy();
  }
}
