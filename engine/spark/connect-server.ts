import type { ChildProcess } from 'node:child_process';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { SqlError } from '../base/errors/sql-error';
import { killProcessGroup } from '../base/process-group';
import { sparkStartTimeout } from '../base/settings/definitions/cluster';
import type { Settings } from '../base/settings/settings';
import { findSetting } from '../base/settings/table';
import type { SparkHome } from './installation';
import { ADDRESS_KEY, LOOPBACK, PORT_KEY } from './installation';
import { SESSION_CATALOG } from './session-settings';

const MAIN_CLASS = 'org.apache.spark.sql.connect.service.SparkConnectServer';
const STOP_TIMEOUT_MS = 6000;
const POLL_MS = 200;
const KEPT_OUTPUT_LENGTH = 8192;

/** Runs its arguments, and ends them when its input closes. So Spark goes with Skep, even if Skep is killed. */
const TETHER = 'exec 3<&0; "$@" & child=$!; { cat <&3; kill $child; } >/dev/null 2>&1 & wait $child';

/** Those of Skep's server settings that mean something to Spark's driver too. */
const SHARED_KEYS = /^spark\.(master|app\.name|driver\.memory|local\.dir|scheduler\.|ui\.enabled|(sql\.)?redaction\.)/;

/** A Spark Connect server that Skep has started with `spark-submit`. */
export class ConnectServer {
  /** Resolves once it listens. */
  readonly ready: Promise<void>;
  readonly #child: ChildProcess;
  readonly #exited: Promise<void>;
  #output = '';
  hasExited = false;

  private constructor(
    home: SparkHome,
    readonly port: number,
    folder: string,
    settings: Settings,
    log: (text: string) => void,
  ) {
    const scratch = mkdtempSync(path.join(tmpdir(), 'skep-spark-'));
    // In a file, because a command line would show passwords to every user of the machine.
    const properties = path.join(scratch, 'spark.properties');
    writeFileSync(properties, propertiesText(propertiesOf(settings, home, port, scratch)));
    const submit = [
      path.join(home.folder, 'bin', 'spark-submit'),
      '--properties-file',
      properties,
      '--class',
      MAIN_CLASS,
    ];
    const options = `${process.env.SPARK_SUBMIT_OPTS ?? ''} -Dderby.stream.error.field=java.lang.System.err`;
    this.#child = spawn('/bin/sh', ['-c', TETHER, 'spark', ...submit, 'spark-internal'], {
      cwd: folder,
      env: { ...process.env, SPARK_SUBMIT_OPTS: options },
      detached: true,
    });
    for (const output of [this.#child.stdout, this.#child.stderr]) {
      createInterface(output as Readable).on('line', (line) => {
        this.#output = `${this.#output}\n${line}`.slice(-KEPT_OUTPUT_LENGTH);
        log(line);
      });
    }
    this.#exited = new Promise<unknown>((resolve) => this.#child.on('exit', resolve).on('error', resolve)).then(() => {
      this.hasExited = true;
      killProcessGroup(this.#child);
      rmSync(scratch, { recursive: true, force: true });
    });
    this.ready = this.#awaitPort(settings.get(sparkStartTimeout));
  }

  static async start(
    home: SparkHome,
    folder: string,
    settings: Settings,
    log: (text: string) => void,
  ): Promise<ConnectServer> {
    return new ConnectServer(home, await claimPort(Number(settings.text(PORT_KEY) ?? 0)), folder, settings, log);
  }

  async stop(): Promise<void> {
    this.#child.stdin?.destroy();
    const timer = setTimeout(() => killProcessGroup(this.#child), STOP_TIMEOUT_MS);
    await this.#exited;
    clearTimeout(timer);
  }

  async #awaitPort(timeoutMs: number): Promise<void> {
    for (const deadline = Date.now() + timeoutMs; !(await isListening(this.port)); await sleep(POLL_MS)) {
      if (this.hasExited)
        throw new SqlError('SPARK_NOT_STARTED', { cause: `spark-submit ended with "${lastComplaint(this.#output)}"` });
      if (Date.now() < deadline) continue;
      await this.stop();
      throw new SqlError('SPARK_NOT_STARTED', { cause: `it was not ready within ${sparkStartTimeout.key}` });
    }
  }
}

function propertiesOf(settings: Settings, home: SparkHome, port: number, scratch: string): Map<string, string> {
  const { jars, scala, version } = home;
  const hasJar = (name: string): boolean => jars.some((jar) => jar.startsWith(`${name}_`));
  const given = [...settings.entries()].flatMap(([key, value]): [string, string][] => {
    if (findSetting(key)?.server) return SHARED_KEYS.test(key) && value !== 'auto' ? [[key, value]] : [];
    if (key.startsWith('spark.')) return key === SESSION_CATALOG ? [] : [[key, value]];
    // Skep keeps Hadoop's settings without their prefix. Those of Hive's metastore are for Skep's own catalog.
    return /^(skep|javax\.jdo|datanucleus|hive\.metastore|hive\.server2)\./.test(key)
      ? []
      : [[`spark.hadoop.${key}`, value]];
  });
  const properties = new Map([
    ['spark.app.name', 'Skep'],
    ['spark.scheduler.mode', 'FAIR'],
    // Spark's page would show every user's statements on every interface, with no sign-in.
    ['spark.ui.enabled', 'false'],
    [ADDRESS_KEY, LOOPBACK],
    ['spark.sql.catalogImplementation', hasJar('spark-hive') ? 'hive' : 'in-memory'],
    ...given,
    [PORT_KEY, String(port)],
    ['spark.submit.deployMode', 'client'],
    // Spark's own catalog holds only what a statement puts there, so it is a private one in memory.
    ['spark.sql.warehouse.dir', `file:${scratch}/warehouse`],
    ['spark.hadoop.hive.metastore.uris', ''],
    ['spark.hadoop.javax.jdo.option.ConnectionURL', 'jdbc:derby:memory:skep;create=true'],
    ['spark.hadoop.javax.jdo.option.ConnectionDriverName', 'org.apache.derby.jdbc.EmbeddedDriver'],
  ]);
  for (const key of properties.keys()) if (key.startsWith('spark.sql.hive.metastore.')) properties.delete(key);

  const [packages, extra] = [properties.get('spark.jars.packages'), properties.get('spark.jars')];
  if (version && !hasJar('spark-connect') && !`${packages}${extra}`.includes('spark-connect')) {
    const connectPackage = `org.apache.spark:spark-connect_${scala}:${version}`;
    properties.set('spark.jars.packages', packages ? `${packages},${connectPackage}` : connectPackage);
  }
  return properties;
}

function propertiesText(properties: ReadonlyMap<string, string>): string {
  const escaped = (text: string): string =>
    text.replace(/[^\w./,-]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return [...properties].map(([key, value]) => `${escaped(key)}=${escaped(value)}\n`).join('');
}

function lastComplaint(output: string): string {
  const lines = output.split('\n').filter((line) => /^\S/.test(line));
  return lines.filter((line) => /error|exception/i.test(line)).at(-1) ?? lines.at(-1) ?? 'no output';
}

/** The port, or for 0 any free one. If it were taken, statements would go to whatever listens there. */
async function claimPort(wanted: number): Promise<number> {
  const server = createServer().listen(wanted, LOOPBACK);
  await once(server, 'listening').catch(() => {
    throw new SqlError('SPARK_NOT_STARTED', { cause: `port ${wanted}, which ${PORT_KEY} names, is taken` });
  });
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function isListening(port: number): Promise<boolean> {
  const socket = connect(port, LOOPBACK);
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}
