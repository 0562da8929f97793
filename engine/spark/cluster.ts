import { SqlError } from '../base/errors/sql-error';
import { sparkAnswerTimeout } from '../base/settings/definitions/cluster';
import type { Settings } from '../base/settings/settings';
import type { ConnectAddress } from '../base/settings/spark-master';
import { parseConnectUrl } from '../base/settings/spark-master';
import type { CatalogStatement, SessionState } from '../catalog/statement';
import { abortable } from './abortable';
import type { Channel } from './connect/channel';
import { ConnectServer } from './connect-server';
import { LOOPBACK, sparkHome } from './installation';
import type { SparkSession } from './spark-session';

/** The Spark that `--master` names. gRPC and Arrow are loaded when the first statement goes there. */
export class Cluster {
  /** Takes each line that a Spark that Skep started prints. */
  log: (line: string) => void = () => undefined;
  readonly #sessions = new Map<SessionState, SparkSession>();
  readonly #given?: ConnectAddress;
  #server?: Promise<ConnectServer>;
  #channel?: Channel;
  #isClosed = false;

  constructor(
    private readonly master: string,
    private readonly folder: string,
    private readonly settings: Settings,
  ) {
    this.#given = parseConnectUrl(master);
    if (!this.#given) sparkHome(master, settings);
  }

  get startsSpark(): boolean {
    return this.#given === undefined;
  }

  /** Starts Spark if that is for Skep to do, without waiting: the embedded engine answers meanwhile. */
  start(): void {
    if (this.startsSpark) void this.#address().catch((error: Error) => this.log(error.message));
  }

  /** The Spark session of a statement's connection. It is a new one if Spark has forgotten the last. */
  async sessionOf({ session, signal, log }: CatalogStatement): Promise<SparkSession> {
    const address = await abortable(this.#address(), signal);
    const [{ Channel }, { Connection }, { SparkSession }] = await Promise.all([
      import('./connect/channel'),
      import('./connect/connection'),
      import('./spark-session'),
    ]);
    if (this.#channel?.address.authority !== address.authority) {
      this.#channel?.close();
      this.#channel = new Channel(address);
    }
    const channel = this.#channel;
    const known = this.#sessions.get(session);
    if (known?.connection.channel === channel && (await known.isAlive(signal))) return known;

    let current = this.#sessions.get(session);
    if (!current || current === known) {
      current = new SparkSession(new Connection(channel, session.user, this.settings.get(sparkAnswerTimeout)));
      this.#sessions.set(session, current);
      log('INFO', `Opening a session on Spark at ${address.authority}`);
    }
    await abortable(current.opened, signal);
    return current;
  }

  release(session: SessionState): void {
    void this.#sessions.get(session)?.close();
    this.#sessions.delete(session);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#channel?.close();
    await this.#server?.then(
      (server) => server.stop(),
      () => undefined,
    );
  }

  /** A Spark of Skep's own that has ended is started again. */
  async #address(): Promise<ConnectAddress> {
    if (this.#given) return this.#given;
    const last = this.#server;
    const isGone =
      !last ||
      (await last.then(
        (server) => server.hasExited,
        () => true,
      ));
    if (this.#isClosed) throw new SqlError('SPARK_NOT_STARTED', { cause: 'Skep is stopping' });
    if (isGone && this.#server === last) {
      const home = sparkHome(this.master, this.settings);
      this.#server = ConnectServer.start(home, this.folder, this.settings, (line) => this.log(line));
    }
    const { ready, port } = await (this.#server as Promise<ConnectServer>);
    await ready;
    return { authority: `${LOOPBACK}:${port}`, usesTls: false, headers: new Map() };
  }
}
