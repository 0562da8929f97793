import { isSubmitMaster } from '../engine/base/settings/spark-master';
import { StartupError } from '../server/startup-error';
import type { Argument } from './arguments';
import { eachArgument } from './arguments';

export type Pairs = readonly (readonly [key: string, value: string])[];

/** What a `spark-submit` command line asks for. */
export interface LaunchOptions {
  readonly help: boolean;
  readonly verbose: boolean;
  readonly propertiesFile?: string;
  readonly conf: Pairs;
  readonly hiveconf: Pairs;
  /** The settings that were given by dedicated options, such as `--master`. */
  readonly dedicated: Pairs;
  /** What the user should be told about options that change nothing here. */
  readonly notices: readonly string[];
}

const EFFECTIVE_OPTIONS = new Map([
  ['--master', 'spark.master'],
  ['--driver-memory', 'spark.driver.memory'],
  ['--driver-java-options', 'spark.driver.extraJavaOptions'],
  ['--name', 'spark.app.name'],
]);

/** These are about JVMs and clusters. They are kept as Spark's settings all the same. */
const INEFFECTIVE_OPTIONS = new Map([
  ['--archives', 'spark.archives'],
  ['--class', undefined],
  ['--deploy-mode', 'spark.submit.deployMode'],
  ['--driver-class-path', 'spark.driver.extraClassPath'],
  ['--driver-cores', 'spark.driver.cores'],
  ['--driver-library-path', 'spark.driver.extraLibraryPath'],
  ['--exclude-packages', 'spark.jars.excludes'],
  ['--executor-cores', 'spark.executor.cores'],
  ['--executor-memory', 'spark.executor.memory'],
  ['--files', 'spark.files'],
  ['--jars', 'spark.jars'],
  ['--keytab', 'spark.kerberos.keytab'],
  ['--num-executors', 'spark.executor.instances'],
  ['--packages', 'spark.jars.packages'],
  ['--principal', 'spark.kerberos.principal'],
  ['--proxy-user', undefined],
  ['--py-files', 'spark.submit.pyFiles'],
  ['--queue', 'spark.yarn.queue'],
  ['--repositories', 'spark.jars.repositories'],
  ['--total-executor-cores', 'spark.cores.max'],
]);

export const SERVER_USAGE = `Usage: sbin/start-thriftserver.sh [options]

Starts a server that keeps its tables, log and pid file in the current folder.

  --hiveconf KEY=VALUE     A setting, such as hive.server2.thrift.port=10000
  --conf, -c KEY=VALUE     A setting, such as spark.sql.ansi.enabled=true
  --master local[N]        Compute on N threads; local[*] uses every core
  --master sc://HOST:PORT  Send large statements to this Spark Connect server
  --master spark://HOST:PORT, --master yarn
                           The same, with a Connect server started from SPARK_HOME
  --driver-memory SIZE     Memory for queries, such as 4g
  --driver-java-options -Duser.timezone=ZONE
                           The default time zone. Options that tune a JVM do nothing
  --name NAME              What the web page calls this server
  --properties-file FILE   Read this file instead of conf/spark-defaults.conf
  --verbose, -v            Print the settings in force
  --help, -h               Print this text

The other options of spark-submit go to a Spark that Skep starts, and have no effect on the embedded engine.

Environment:
  HIVE_SERVER2_THRIFT_PORT, HIVE_SERVER2_THRIFT_HTTP_PORT, HIVE_SERVER2_THRIFT_BIND_HOST
  SPARK_CONF_DIR           Where hive-site.xml, spark-defaults.conf and spark-env.sh are
  SPARK_LOG_DIR, SPARK_PID_DIR
  SPARK_NO_DAEMONIZE=1     Stay in the foreground

docs/settings.md lists every setting.`;

/** `takeOwn` sees each option first, and tells whether it was one of the calling program's own. */
export function parseLaunchOptions(
  args: readonly string[],
  takeOwn: (argument: Argument) => boolean = () => false,
): LaunchOptions {
  const [conf, hiveconf, dedicated]: [string, string][][] = [[], [], []];
  const ineffective: string[] = [];
  let [help, verbose] = [false, false];
  let propertiesFile: string | undefined;

  for (const argument of eachArgument(args)) {
    if (takeOwn(argument)) continue;
    const { option, value } = argument;
    const key = EFFECTIVE_OPTIONS.get(option) ?? INEFFECTIVE_OPTIONS.get(option);
    const hasNoEffect = INEFFECTIVE_OPTIONS.has(option) || option === '--supervise';
    if (hasNoEffect) ineffective.push(option);

    if (key !== undefined) dedicated.push([key, value()]);
    else if (INEFFECTIVE_OPTIONS.has(option)) value();
    else if (option === '--conf' || option === '-c') conf.push(parsePair(option, value()));
    else if (option === '--hiveconf' || option === '-hiveconf') hiveconf.push(parsePair(option, value()));
    else if (option === '--properties-file') propertiesFile = value();
    else if (option === '--help' || option === '-h' || option === '-H') help = true;
    else if (option === '--verbose' || option === '-v') verbose = true;
    else if (!hasNoEffect) throw new StartupError(`${option} is not an option. --help lists them.`);
  }
  const startsSpark = isSubmitMaster(new Map([...conf, ...dedicated]).get('spark.master') ?? '');
  const idle = ineffective.filter(
    (option) => !startsSpark || option === '--deploy-mode' || !INEFFECTIVE_OPTIONS.get(option),
  );
  const notices = idle.map((option) => `${option} has no effect${startsSpark ? '' : ' on the embedded engine'}.`);
  return { help, verbose, propertiesFile, conf, hiveconf, dedicated, notices };
}

export function parsePair(option: string, text: string): [string, string] {
  const equals = text.indexOf('=');
  if (equals < 1) throw new StartupError(`${option} takes KEY=VALUE, not '${text}'.`);
  return [text.slice(0, equals).trim(), text.slice(equals + 1)];
}
