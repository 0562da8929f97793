import path from 'node:path';
import { makeTemporaryFolder, removeFolder } from '../../support/folders';
import type { Finished } from './peers';
import { attempt, sparkHome } from './peers';

/** Tests of Java clients spend their time starting, so the JVM is spared its optimising compiler. */
export const QUICK_JVM = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Xshare:auto'];

export interface BeelineOptions {
  readonly user?: string;
  readonly password?: string;
  readonly javaOptions?: readonly string[];
  readonly env?: NodeJS.ProcessEnv;
}

/** Runs commands in Spark's own beeline. Rows come out as CSV. */
export async function beeline(
  url: string,
  commands: readonly string[],
  options: BeelineOptions = {},
): Promise<Finished> {
  const { user = 'tester', password = 'x', javaOptions = [] } = options;
  const home = await sparkHome();
  const folder = makeTemporaryFolder();
  const env = {
    SPARK_HOME: home,
    SPARK_SCALA_VERSION: '2.12',
    SPARK_BEELINE_OPTS: [...QUICK_JVM, `-Duser.home=${folder}`, ...javaOptions].join(' '),
    ...options.env,
  };
  const args = [
    '-u',
    url,
    '-n',
    user,
    '-p',
    password,
    '--outputformat=csv2',
    ...commands.flatMap((command) => ['-e', command]),
  ];
  return attempt(path.join(home, 'bin', 'beeline'), args, { cwd: folder, env }).finally(() => removeFolder(folder));
}
