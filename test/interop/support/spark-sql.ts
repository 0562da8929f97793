import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { mavenArtifacts, run, sparkHome } from './peers';

/** Runs statements in Spark's own shell, with a new metastore in a new folder, and gives the lines that it printed. */
export async function runSparkSql(statements: readonly string[], folder: string, zone = 'UTC'): Promise<string[]> {
  const [home, avro] = [await sparkHome(), await mavenArtifacts('org.apache.spark:spark-avro_2.12:3.5.7')];
  mkdirSync(folder);
  const script = path.join(folder, 'script.sql');
  writeFileSync(script, statements.map((statement) => `${statement};\n`).join(''));
  const options = ['--master', 'local[2]', '--driver-class-path', avro, '--conf', 'spark.ui.enabled=false'];
  const env = {
    SPARK_HOME: home,
    SPARK_LOCAL_IP: '127.0.0.1',
    SPARK_SCALA_VERSION: '2.12',
    SPARK_CONF_DIR: folder,
    TZ: zone,
  };
  const output = await run(path.join(home, 'bin', 'spark-sql'), [...options, '-S', '-f', script], { cwd: folder, env });
  return output.split('\n');
}
