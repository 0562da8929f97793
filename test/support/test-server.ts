import type { ChildProcess } from 'node:child_process';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { ClientOptions } from '../../cli/client/client';
import { Client } from '../../cli/client/client';
import { makeTemporaryFolder, removeFolder, ROOT } from './folders';

export const START_SCRIPT = path.join(ROOT, 'sbin', 'start-thriftserver.sh');

export interface TestServerOptions {
  readonly settings?: Record<string, string>;
  /** A folder that outlives the server. Without one it gets an empty folder, which `stop` removes. */
  readonly folder?: string;
  readonly environment?: NodeJS.ProcessEnv;
  /** A command that runs the start script, as `prlimit` does. */
  readonly launcher?: readonly string[];
}

/** The environment of a server in UTC that sees none of this machine's Spark configuration. */
export function serverEnvironment(folder: string): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(SPARK|HIVE|HADOOP)_/.test(name));
  return { ...Object.fromEntries(inherited), TZ: 'UTC', SPARK_CONF_DIR: path.join(folder, 'conf') };
}

/** A real server, started by its script on free ports. */
export class TestServer {
  readonly #clients: Client[] = [];

  private constructor(
    readonly process: ChildProcess,
    readonly folder: string,
    /** What it printed as it started. */
    readonly output: string,
    private readonly ownsFolder: boolean,
  ) {}

  static async start(options: TestServerOptions = {}): Promise<TestServer> {
    const folder = options.folder ?? makeTemporaryFolder();
    const freePorts = { 'hive.server2.thrift.port': '0', 'hive.server2.thrift.http.port': '0', 'spark.ui.port': '0' };
    const args = Object.entries({ ...freePorts, ...options.settings }).flatMap((pair) => ['--conf', pair.join('=')]);
    const env = { ...serverEnvironment(folder), SPARK_NO_DAEMONIZE: '1', ...options.environment };
    const [command, ...rest] = [...(options.launcher ?? []), START_SCRIPT, ...args];
    const child = spawn(command, rest, { cwd: folder, env, stdio: ['ignore', 'pipe', 'pipe'] });
    let output = '';
    await new Promise<void>((resolve, reject) => {
      const collect = (text: Buffer): void => {
        output += text;
        if (/^Log: .*\n/m.test(output)) resolve();
      };
      child.stdout.on('data', collect);
      child.stderr.on('data', collect);
      child.once('error', reject).once('close', () => reject(new Error(output)));
    }).catch((error) => {
      if (options.folder === undefined) removeFolder(folder);
      throw error;
    });
    return new TestServer(child, folder, output, options.folder === undefined);
  }

  /** The binary transport's comes first. */
  get jdbcUrls(): string[] {
    return this.output.match(/jdbc:hive2:\S+/g) ?? [];
  }

  get port(): number {
    return Number(/jdbc:hive2:\/\/\S+?:(\d+)(?!\S*transportMode=http)/.exec(this.output)?.[1]);
  }

  get httpPort(): number {
    return Number(/jdbc:hive2:\/\/\S+?:(\d+)\S*transportMode=http/.exec(this.output)?.[1]);
  }

  get webUrl(): string {
    return /^Web page: (\S+)/m.exec(this.output)?.[1] ?? '';
  }

  get log(): string {
    return readFileSync(path.join(this.folder, 'logs', 'skep.log'), 'utf8');
  }

  /** A new session, whose socket closes with the server. */
  async connect(options: Partial<ClientOptions> = {}): Promise<Client> {
    const port = options.transport === 'http' ? this.httpPort : this.port;
    const client = await Client.open({ port, user: 'tester', ...options });
    this.#clients.push(client);
    return client;
  }

  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
    for (const client of this.#clients) client.connection.close();
    if (this.process.kill(signal)) await once(this.process, 'exit');
    if (this.ownsFolder) removeFolder(this.folder);
  }
}

/** One server for the tests of the enclosing file or `describe`. */
export function useServer(options: TestServerOptions | (() => TestServerOptions) = {}): () => TestServer {
  let server: TestServer;
  beforeAll(async () => {
    server = await TestServer.start(typeof options === 'function' ? options() : options);
  });
  afterAll(() => server?.stop());
  return () => server;
}
