import { createHash, randomUUID } from 'node:crypto';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { SqlError } from '../base/errors/sql-error';
import type { Statement } from '../base/statement';
import { quoteName } from '../base/types/type-names';
import { localDisk } from '../store/local-disk';
import { isLocal } from '../store/paths';
import { abortable } from './abortable';
import type { Connection } from './connect/connection';
import type { SparkCommand, SparkRelation } from './connect/messages';
import { SessionSettings } from './session-settings';
import { sparkUri, stringLiteral } from './spark-sql';

/**
 * A marker setting that shows whether Spark still has the session. Spark drops idle sessions, and all on a restart, and
 * silently makes empty ones.
 */
const MARK = 'skep.session';
const CATALOG_KIND = 'spark.sql.catalogImplementation';
/** Each holds a list of files in Spark's driver. */
const MAX_IDLE_VIEWS = 64;
const NEVER = new AbortController().signal;

interface KeptView {
  readonly name: string;
  readonly created: Promise<void>;
  users: number;
}

export const uniqueName = (): string => `skep_${randomUUID().replaceAll('-', '')}`;
const digestOf = (content: string | Buffer): string => createHash('sha256').update(content).digest('hex');

/** One connection's session on Spark, and what has been put there. All of it can be made again from Skep's own. */
export class SparkSession {
  readonly opened: Promise<void>;
  readonly settings: SessionSettings;
  /** Whether Spark can read and write with Hive's SerDes. */
  hasHive = false;
  /** By what they read, the least recently used first. */
  readonly #views = new Map<string, KeptView>();
  readonly #done = new Map<string, Promise<void>>();
  /** The class of each function, by name. */
  readonly #functions = new Map<string, string>();

  constructor(readonly connection: Connection) {
    this.settings = new SessionSettings(connection);
    this.opened = this.#open();
  }

  async isAlive(signal: AbortSignal): Promise<boolean> {
    const isOpen = await abortable(
      this.opened.then(
        () => true,
        () => false,
      ),
      signal,
    );
    return isOpen && (await this.connection.config({ get: { keys: [MARK] } }, signal))[0]?.value === 'open';
  }

  run(command: SparkCommand | string, statement: Statement): Promise<void> {
    const message = typeof command === 'string' ? { sql: { text: command } } : command;
    return this.settings.during(statement, () => this.connection.run(message, statement.signal));
  }

  /** Runs a clean-up command in the background, and ignores its failure. */
  async cleanUp(text: string): Promise<void> {
    await this.connection.run({ sql: { text } }, NEVER).catch(() => undefined);
  }

  /** The name of a view that lasts as long as the statement. */
  async viewFor(statement: Statement, definition: SparkRelation | string): Promise<string> {
    const name = uniqueName();
    statement.onEnd(() => void this.cleanUp(`DROP VIEW IF EXISTS ${name}`));
    const isText = typeof definition === 'string';
    await this.run(isText ? `CREATE TEMPORARY VIEW ${name} AS ${definition}` : createView(name, definition), statement);
    return name;
  }

  /** The name of a view over files, which later statements use too while `version` stays the same. */
  async keptView(statement: Statement, input: SparkRelation, version: string): Promise<string> {
    const key = digestOf(JSON.stringify([input, version]));
    let view = this.#views.get(key);
    if (!view) {
      const name = uniqueName();
      view = { name, users: 0, created: this.run(createView(name, input), statement.with({ signal: NEVER })) };
      view.created.catch(() => this.#views.delete(key));
    }
    this.#views.delete(key);
    this.#views.set(key, view);
    const used = view;
    used.users++;
    statement.onEnd(() => {
      used.users--;
      void this.#dropIdleViews(MAX_IDLE_VIEWS);
    });
    await abortable(used.created, statement.signal);
    return used.name;
  }

  /** Runs a command unless this session has run it. */
  runOnce(text: string, statement: Statement): Promise<void> {
    return this.#once(text, statement, (patient) => this.run(text, patient));
  }

  /** A local jar is uploaded, so Spark need not be able to reach it. */
  async addJar(location: string, statement: Statement): Promise<void> {
    if (!isLocal(location)) return this.addJarByPath(location, statement);
    const jar = await localDisk.stat(location);
    if (typeof jar !== 'object') throw new SqlError('PATH_NOT_FOUND', { path: location });
    await this.#once(JSON.stringify([location, jar.size, jar.modifiedMs]), statement, async (patient) => {
      const content = await buffer(localDisk.read(location));
      const name = `${digestOf(content).slice(0, 16)}-${path.basename(location, '.jar').replace(/[^\w.-]/g, '_')}.jar`;
      await this.#once(name, patient, () => this.connection.uploadJar(name, content, NEVER));
    });
  }

  addJarByPath(location: string, statement: Statement): Promise<void> {
    return this.runOnce(`ADD JAR ${stringLiteral(sparkUri(location))}`, statement);
  }

  /** Binds a name to a Java class, or unbinds it if no class is given. */
  async setFunction(name: string, className: string | undefined, statement: Statement): Promise<void> {
    if (this.#functions.get(name) === className) return;
    if (className === undefined) {
      await this.run(`DROP TEMPORARY FUNCTION IF EXISTS ${quoteName(name)}`, statement);
      this.#functions.delete(name);
      return;
    }
    this.#functions.set(name, '');
    await this.run(`CREATE OR REPLACE TEMPORARY FUNCTION ${quoteName(name)} AS ${stringLiteral(className)}`, statement);
    this.#functions.set(name, className);
  }

  /** Spark 3.5 has no call that ends a session, and keeps an idle one for an hour. */
  close(): Promise<void> {
    return this.#dropIdleViews(0);
  }

  async #open(): Promise<void> {
    await this.connection.config({ set: { pairs: [{ key: MARK, value: 'open' }] } });
    this.hasHive = (await this.connection.config({ get: { keys: [CATALOG_KIND] } }))[0]?.value === 'hive';
  }

  /** Other statements may come to wait for the same work, so it is not cancelled with the first. */
  #once(key: string, statement: Statement, work: (patient: Statement) => Promise<void>): Promise<void> {
    let done = this.#done.get(key);
    if (!done) {
      done = work(statement.with({ signal: NEVER }));
      this.#done.set(key, done);
      done.catch(() => this.#done.delete(key));
    }
    return abortable(done, statement.signal);
  }

  async #dropIdleViews(kept: number): Promise<void> {
    const idle = [...this.#views].filter(([, view]) => view.users === 0);
    const dropped = idle.slice(0, Math.max(0, idle.length - kept));
    for (const [key] of dropped) this.#views.delete(key);
    for (const [, { name }] of dropped) await this.cleanUp(`DROP VIEW IF EXISTS ${name}`);
  }
}

const createView = (name: string, input: SparkRelation): SparkCommand => ({
  createView: { input, name, replace: true },
});
