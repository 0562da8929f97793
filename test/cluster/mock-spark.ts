// A Spark Connect server that computes nothing. It keeps what it is sent, and answers queries as a test tells it to.
import { once } from 'node:events';
import type { sendUnaryData, ServerUnaryCall, ServerWritableStream } from '@grpc/grpc-js';
import { Server, ServerCredentials, status } from '@grpc/grpc-js';
import { Int32, Table, tableToIPC, Utf8, vectorFromArray } from 'apache-arrow';
import type { Pair, SparkCommand, SparkRelation } from '../../engine/spark/connect/messages';
import { METHODS } from '../../engine/spark/connect/protocol';

interface Request {
  readonly session: string;
  readonly operation: string & Partial<{ set: { pairs: Pair[] }; get: { keys: string[] }; unset: { keys: string[] } }>;
  readonly plan: { readonly root?: { sql: { text: string } }; readonly command?: SparkCommand };
}

export interface Query {
  readonly text: string;
  readonly operation: string;
  /** Those of its session as it arrived. */
  readonly settings: ReadonlyMap<string, string>;
  /** Sends rows of the columns `n` and `s`, and waits while the client does not read. */
  send(numbers: (number | null)[], strings: (string | null)[]): Promise<void>;
}

const SCHEMA = {
  struct: {
    fields: [
      { name: 'n', type: { int: {} } },
      { name: 's', type: { string: {} } },
    ],
  },
};

export class MockSpark {
  port = 0;
  /** A rejection fails the query with that message. */
  answer = (query: Query): Promise<void> => query.send([1], ['one']);
  answersConfig = true;
  readonly queries: Query[] = [];
  readonly commands: string[] = [];
  readonly interrupted: string[] = [];
  readonly views = new Map<string, SparkRelation>();
  readonly #sessions = new Map<string, Map<string, string>>();
  #server?: Server;

  /** It starts again on the same port, having forgotten its sessions. */
  async start(): Promise<void> {
    const server = (this.#server = new Server());
    server.addService(METHODS, {
      execute: (call: ServerWritableStream<Request, object>) => void this.#execute(call),
      config: (call: ServerUnaryCall<Request, object>, reply: sendUnaryData<object>) =>
        this.#config(call.request, reply),
      analyze: (_: unknown, reply: sendUnaryData<object>) =>
        reply(null, { schema: { type: SCHEMA }, explain: { text: "Spark's plan" } }),
      interrupt: ({ request }: ServerUnaryCall<Request, object>, reply: sendUnaryData<object>) => {
        this.interrupted.push(request.operation);
        reply(null, { operations: [request.operation] });
      },
    });
    this.port = await new Promise((resolve, reject) =>
      server.bindAsync(`127.0.0.1:${this.port}`, ServerCredentials.createInsecure(), (error, port) =>
        error ? reject(error) : resolve(port),
      ),
    );
  }

  stop(): void {
    this.#server?.forceShutdown();
    this.#sessions.clear();
    this.views.clear();
  }

  /** The paths in the views that a query names. */
  pathsOf({ text }: Query): string[] {
    const views = (text.match(/skep_\w+/g) ?? []).map((name) => JSON.stringify(this.views.get(name)));
    return views.flatMap((view) =>
      [...view.matchAll(/"paths":(\[.*?"])/g)].flatMap(([, list]) => JSON.parse(list) as string[]),
    );
  }

  #settingsOf(session: string): Map<string, string> {
    if (!this.#sessions.has(session)) this.#sessions.set(session, new Map());
    return this.#sessions.get(session) as Map<string, string>;
  }

  #config({ session, operation: { set, get, unset } }: Request, reply: sendUnaryData<object>): void {
    if (!this.answersConfig) return;
    const settings = this.#settingsOf(session);
    for (const { key, value } of set?.pairs ?? []) {
      if (key === 'spark.sql.cache.serializer') return reply({ code: status.INTERNAL, details: 'It is static.' });
      settings.set(key, value ?? '');
    }
    for (const key of unset?.keys ?? []) settings.delete(key);
    reply(null, { pairs: get?.keys.map((key) => ({ key, value: settings.get(key) })) });
  }

  async #execute(call: ServerWritableStream<Request, object>): Promise<void> {
    const { session, operation, plan } = call.request;
    const { createView, sql } = { ...plan.command } as {
      createView?: { name: string; input: SparkRelation };
      sql?: { text: string };
    };
    if (createView) this.views.set(createView.name, createView.input);
    if (sql) this.commands.push(sql.text);
    if (!plan.root) return void call.end();

    const send: Query['send'] = async (numbers, strings) => {
      const table = new Table({ n: vectorFromArray(numbers, new Int32()), s: vectorFromArray(strings, new Utf8()) });
      if (!call.write({ batch: { data: tableToIPC(table) } })) await once(call, 'drain');
    };
    const query = { text: plan.root.sql.text, operation, settings: new Map(this.#settingsOf(session)), send };
    this.queries.push(query);
    call.write({ schema: SCHEMA });
    await this.answer(query).then(
      () => call.end(),
      (error: Error) => call.emit('error', { code: status.INTERNAL, details: error.message }),
    );
  }
}
