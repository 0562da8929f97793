// Other people's programs. Each is installed on first use, from its registry into the user's cache folder.
import { execFile, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createHash } from 'node:crypto';
import { homedir } from 'node:os';
import path from 'node:path';

const CACHE = path.join(process.env.XDG_CACHE_HOME || path.join(homedir(), '.cache'), 'skep-peers');

/** For a hook that may have to install something. */
export const INSTALL_TIMEOUT_MS = 15 * 60_000;

export interface RunOptions {
  readonly cwd?: string;
  readonly env?: NodeJS.ProcessEnv;
  readonly input?: string;
}

export interface Finished {
  readonly succeeded: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

export function attempt(command: string, args: readonly string[], options: RunOptions = {}): Promise<Finished> {
  const env = { ...process.env, TZ: 'UTC', LC_ALL: 'C.UTF-8', ...options.env };
  return new Promise((resolve) => {
    const child = execFile(command, args, { cwd: options.cwd, env, maxBuffer: 2 ** 28 }, (error, stdout, stderr) =>
      resolve({ succeeded: !error, stdout, stderr: stderr || (error?.message ?? '') }),
    );
    child.stdin?.on('error', () => undefined).end(options.input);
  });
}

/** Returns what the program printed, and throws with all of its output if it fails. */
export async function run(command: string, args: readonly string[], options: RunOptions = {}): Promise<string> {
  const { succeeded, stdout, stderr } = await attempt(command, args, options);
  if (!succeeded) throw new Error(`${command} failed:\n${stdout}\n${stderr}`);
  return stdout;
}

/** A folder that holds exactly these packages. */
export async function cached(
  kind: string,
  packages: readonly string[],
  install: (folder: string) => Promise<unknown>,
): Promise<string> {
  const folder = path.join(CACHE, `${kind}-${createHash('sha256').update(packages.join()).digest('hex').slice(0, 10)}`);
  if (!existsSync(path.join(folder, '.ready'))) {
    mkdirSync(folder, { recursive: true });
    await install(folder);
    writeFileSync(path.join(folder, '.ready'), packages.join('\n'));
  }
  return folder;
}

/** A virtual environment's `bin` folder. */
export async function pythonPackages(...packages: string[]): Promise<string> {
  const environment = await cached('python', packages, async (folder) => {
    await run('python3', ['-m', 'venv', folder]);
    await run(path.join(folder, 'bin', 'pip'), ['install', '--quiet', '--no-compile', ...packages]);
  });
  return path.join(environment, 'bin');
}

/** A `node_modules` folder. */
export async function npmPackages(...packages: string[]): Promise<string> {
  const install = (folder: string): Promise<string> =>
    run('npm', ['install', '--prefix', folder, '--ignore-scripts', ...packages]);
  return path.join(await cached('npm', packages, install), 'node_modules');
}

/** A class path of these artifacts, without their dependencies. */
export async function mavenArtifacts(...artifacts: string[]): Promise<string> {
  const jars = await cached('maven', artifacts, async (folder) => {
    for (const artifact of artifacts) {
      await run('mvn', ['-q', '-B', 'dependency:copy', `-Dartifact=${artifact}`, `-DoutputDirectory=${folder}`], {
        cwd: folder,
      });
    }
  });
  return path.join(jars, '*');
}

/** A class path of one artifact and what it needs at run time, but for the groups that are left out. */
export async function mavenProgram(artifact: string, leftOut: readonly string[]): Promise<string> {
  const [group, name, version] = artifact.split(':');
  const named = (groupId: string, artifactId: string): string =>
    `<groupId>${groupId}</groupId><artifactId>${artifactId}</artifactId>`;
  const exclusions = leftOut.map((each) => `<exclusion>${named(each, '*')}</exclusion>`).join('');
  const pom = `<project><modelVersion>4.0.0</modelVersion>${named('skep', 'peer')}<version>1</version><dependencies>
    <dependency>${named(group, name)}<version>${version}</version><exclusions>${exclusions}</exclusions></dependency>
    </dependencies></project>`;
  const jars = await cached('maven', [artifact, ...leftOut], async (cwd) => {
    writeFileSync(path.join(cwd, 'pom.xml'), pom);
    const copy = ['dependency:copy-dependencies', '-DincludeScope=runtime', `-DoutputDirectory=${cwd}`];
    await run('mvn', ['-q', '-B', ...copy], { cwd });
  });
  return path.join(jars, '*');
}

/** Installs the Debian packages that are missing, which takes root. None of their services is started. */
export async function debianPackages(...packages: string[]): Promise<void> {
  const missing = packages.filter(
    (name) => !/install ok installed/.test(spawnSync('dpkg', ['-s', name]).stdout?.toString() ?? ''),
  );
  if (missing.length === 0) return;
  if (process.getuid?.() !== 0) throw new Error(`This test needs: sudo apt-get install ${missing.join(' ')}`);
  const env = { DEBIAN_FRONTEND: 'noninteractive', RUNLEVEL: '1' };
  await run('debconf-set-selections', [], { input: 'slapd slapd/no_configuration boolean true\n' });
  await run('apt-get', ['update', '-qq'], { env });
  await run('apt-get', ['install', '-qq', '--no-install-recommends', ...missing], { env });
}

/** Spark's home, as PyPI ships it. It holds beeline and Hive 2.3's JDBC driver. */
export async function sparkHome(): Promise<string> {
  if (!existsSync(path.join(CACHE, 'pyspark-3.5.7.dist-info'))) {
    await run('python3', ['-m', 'pip', 'install', '--quiet', '--upgrade', '--target', CACHE, 'pyspark==3.5.7']);
  }
  return path.join(CACHE, 'pyspark');
}
