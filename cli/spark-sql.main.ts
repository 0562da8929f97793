// A shell that runs the engine in its own process, with the options, output and exit codes of Spark's.
import { userInfo } from 'node:os';
import { ignoreErrors } from '../engine/base/settings/definitions/shell';
import { quoteName } from '../engine/base/types/type-names';
import { Engine } from '../engine/runtime/engine';
import type { Session } from '../engine/runtime/session';
import { loadSettings } from './load-settings';
import { serverFiles } from './server-files';
import { echoing, fileInput, textInput, UnreadableScript } from './shell/input';
import { printLines } from './shell/output';
import { runMain } from './shell/shell';
import type { SparkSqlOptions } from './spark-sql/options';
import { parseSparkSqlOptions, SPARK_SQL_USAGE } from './spark-sql/options';
import { SparkSql } from './spark-sql/spark-sql';

const SCRIPT_NOT_FOUND = 3;

async function work(session: Session, options: SparkSqlOptions): Promise<boolean> {
  const { statements, script, database } = options;
  for (const [name, value] of options.variables) session.variables.set(name, value);
  if (database !== undefined) await (await session.execute(`USE ${quoteName(database)}`)).close();

  const shell = new SparkSql(session, options, () => !session.engine.settings.get(ignoreErrors));
  try {
    for (const file of options.initScripts) if (!(await shell.run(fileInput(file), shell.stops))) return false;
    if (statements !== undefined) return await shell.run(textInput(statements), shell.stops);
    if (script !== undefined) return await shell.run(fileInput(script), shell.stops);
    const input = shell.standardInput();
    return await shell.run(process.stdin.isTTY ? input : echoing(input), () => false);
  } finally {
    await shell.close();
  }
}

runMain(async () => {
  const options = parseSparkSqlOptions(process.argv.slice(2));
  if (options.help) return printLines([SPARK_SQL_USAGE]).then(() => 0);
  if (!options.silent) for (const notice of options.notices) console.error(notice);
  const engine = await Engine.open(process.cwd(), await loadSettings(options, serverFiles.conf, process.env));
  const session = engine.openSession(userInfo().username);
  try {
    return (await work(session, options)) ? 0 : 1;
  } catch (error) {
    if (!(error instanceof UnreadableScript)) throw error;
    console.error(error.message);
    return SCRIPT_NOT_FOUND;
  } finally {
    await session.close();
    await engine.close();
  }
});
