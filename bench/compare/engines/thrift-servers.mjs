// Skep and Spark, each started by its own script on an empty folder, and driven by the same client.
import path from 'node:path';
import { freePort, serverEnvironment, sparkHome, START_SCRIPT } from '../../support/project.mjs';
import { ProcessGroup } from './process-group.mjs';
import { ThriftSession } from './thrift-session.mjs';

const SHARED_PARTS = ['start', 'latency', 'tpch', 'fetch', 'load', 'ddl', 'peak', 'tpcds', 'text', 'write', 'cached'];

async function startServer(command, args, { cores, folder }, environment) {
  const port = await freePort();
  const allArgs = [
    ...['--master', `local[${cores}]`, '--conf', 'spark.ui.enabled=false', '--conf', `spark.local.dir=${folder}`],
    ...args,
    ...['--hiveconf', `hive.server2.thrift.port=${port}`, '--hiveconf', 'hive.server2.thrift.bind.host=127.0.0.1'],
  ];
  const began = performance.now();
  const group = new ProcessGroup(command, allArgs, { folder, env: { ...serverEnvironment(folder), ...environment } });
  const connect = () => ThriftSession.open(port);
  const session = await group.whenReady(connect);
  await session.query('SELECT 1');
  const startMs = performance.now() - began;
  return {
    session,
    connect,
    startMs,
    megabytes: (field) => group.megabytes(field),
    freeze: () => group.signal('SIGSTOP'),
    thaw: () => group.signal('SIGCONT'),
    stop: () => group.stop(),
  };
}

export const skep = {
  title: 'Skep',
  parts: [...SHARED_PARTS, 'tenfold'],
  start: (options) =>
    startServer(START_SCRIPT, options.memory ? ['--driver-memory', options.memory] : [], options, {
      SPARK_NO_DAEMONIZE: '1',
    }),
};

export const sparkOptions = (cores) => ['--driver-memory', '6g', '--conf', `spark.sql.shuffle.partitions=${2 * cores}`];

export const spark = {
  title: 'Spark',
  parts: SHARED_PARTS,
  install: sparkHome,
  async start(options) {
    const home = await sparkHome();
    const args = [
      ...sparkOptions(options.cores),
      ...['--class', 'org.apache.spark.sql.hive.thriftserver.HiveThriftServer2', 'spark-internal'],
    ];
    const environment = { SPARK_HOME: home, SPARK_LOCAL_IP: '127.0.0.1', SPARK_SCALA_VERSION: '2.12' };
    return startServer(path.join(home, 'bin', 'spark-submit'), args, options, environment);
  },
};
