// Real Spark for Skep to run statements on, all on loopback.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import type { TestServerOptions } from '../../support/test-server';
import { mavenArtifacts, sparkHome } from './peers';
import type { Service } from './services';
import { freePort, startService } from './services';

/** For JVMs that live for a minute. */
const QUICK_JVM = '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC';

export async function sparkEnvironment(): Promise<Record<string, string>> {
  return { SPARK_HOME: await sparkHome(), SPARK_LOCAL_IP: '127.0.0.1', SPARK_SCALA_VERSION: '2.12', LC_ALL: 'C.UTF-8' };
}

export async function connectJar(): Promise<string> {
  const folder = path.dirname(await mavenArtifacts('org.apache.spark:spark-connect_2.12:3.5.7'));
  return path.join(folder, readdirSync(folder).filter((name) => name.endsWith('.jar'))[0]);
}

/** A standalone master and its workers, each a process with one core to give. */
export async function startStandalone(folder: string, workers: number): Promise<Service & { master: string }> {
  const environment = await sparkEnvironment();
  const env = {
    ...environment,
    SPARK_CONF_DIR: folder,
    SPARK_DAEMON_MEMORY: '256m',
    SPARK_DAEMON_JAVA_OPTS: QUICK_JVM,
  };
  const port = await freePort();
  const master = `spark://127.0.0.1:${port}`;
  const start = (kind: string, own: number, args: string[]): Promise<Service> => {
    const main = [`org.apache.spark.deploy.${kind}`, '--host', '127.0.0.1', '--port', String(own), '--webui-port', '0'];
    return startService(path.join(environment.SPARK_HOME, 'bin', 'spark-class'), [...main, ...args], own, env);
  };
  const services = [await start('master.Master', port, [])];
  const stop = async (): Promise<void> => void (await Promise.all(services.map((service) => service.stop())));
  const started = await Promise.allSettled(
    Array.from({ length: workers }, async (_, index) => {
      const resources = ['--cores', '1', '--memory', '1g', '--work-dir', path.join(folder, `worker-${index}`)];
      services.push(await start('worker.Worker', await freePort(), [...resources, master]));
    }),
  );
  const failed = started.find((each) => each.status === 'rejected');
  if (failed) await stop().then(() => Promise.reject(failed.reason));
  return { master, stop };
}

/** The options of a Skep that starts a small Spark Connect server for a standalone master. */
export async function attachedTo(master: string): Promise<Required<Omit<TestServerOptions, 'folder'>>> {
  const settings = {
    'spark.master': master,
    'skep.spark.portIsFirewalled': 'true',
    'spark.jars': await connectJar(),
    'spark.driver.host': '127.0.0.1',
    'spark.driver.extraJavaOptions': QUICK_JVM,
    'spark.executor.extraJavaOptions': QUICK_JVM,
    'spark.executor.memory': '768m',
    'spark.sql.shuffle.partitions': '2',
  };
  return { settings, environment: await sparkEnvironment() };
}
