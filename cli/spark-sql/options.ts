import type { LaunchOptions } from '../launch-options';
import { parseLaunchOptions, parsePair } from '../launch-options';

export const SPARK_SQL_USAGE = `Usage: bin/spark-sql [options]

A shell with no server. It works on the tables of the current folder, which a running server may share.

  -e SQL                   Run these statements and leave
  -f FILE                  Run this script and leave
  -i FILE                  Run this script first; may be repeated
  -S, --silent             Print only results and errors
  -v, --verbose            Print each statement before its result
  --database NAME          Start in this database
  --hivevar NAME=VALUE     A variable, which statements read as \${NAME}; also -d and --define
  --hiveconf KEY=VALUE     A setting, such as hive.cli.print.header=true
  --conf, -c KEY=VALUE     A setting, such as spark.sql.ansi.enabled=true
  --master local[N]        Compute on N threads; local[*] uses every core
  --driver-memory SIZE     Memory for queries, such as 4g
  --properties-file FILE   Read this file instead of conf/spark-defaults.conf
  --help, -H               Print this text

It reads the same configuration files as the server, and takes the server's other options too.`;

interface OwnOptions {
  statements?: string;
  script?: string;
  database?: string;
  silent: boolean;
  readonly initScripts: string[];
  readonly variables: [string, string][];
}

export type SparkSqlOptions = Readonly<OwnOptions> & LaunchOptions;

export function parseSparkSqlOptions(args: readonly string[]): SparkSqlOptions {
  const own: OwnOptions = { silent: false, initScripts: [], variables: [] };
  const launch = parseLaunchOptions(args, ({ option, value }) => {
    if (option === '-e') own.statements = value();
    else if (option === '-f') own.script = value();
    else if (option === '-i') own.initScripts.push(value());
    else if (option === '-S' || option === '--silent') own.silent = true;
    else if (/^--?database$/.test(option)) own.database = value();
    else if (/^(--?hivevar|-d|--define)$/.test(option)) own.variables.push(parsePair(option, value()));
    else return false;
    return true;
  });
  if (own.statements !== undefined && own.script !== undefined) throw new Error('Give -e or -f, not both.');
  return { ...own, ...launch };
}
