import { copyFileSync, cpSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { makeTemporaryFolder, removeFolder, ROOT } from '../support/folders';
import { serverEnvironment } from '../support/test-server';
import { INSTALL_TIMEOUT_MS, run } from './support/peers';
import { freePort } from './support/services';

const PROGRAM = `
import { SQLContext } from 'skep';

const context = await SQLContext.open();
const people = context.read.json('people.json');
await people.filter(people.col('age').gt(21)).select('name').write.mode('overwrite').saveAsTable('adults');
context.udf.register('strLen', (s: string) => s.length, 'int');
await (await context.sql('SELECT name, strLen(name) AS n FROM adults')).show();
await context.close();`;

/** apache-arrow's ES module cannot write the tables of its CommonJS copy. */
const ARROW_PROGRAM = `
import { tableFromArrays, tableFromIPC, tableToIPC } from 'apache-arrow';
import { SQLContext } from 'skep';

const context = await SQLContext.open();
const table = await context.fromArrow(tableFromArrays({ flower: ['linden'] })).toArrow();
console.log(String(tableFromIPC(tableToIPC(table)).getChild('flower').get(0)));
await context.close();`;

const NPM_FLAGS = ['--prefer-offline', '--no-audit', '--no-fund'];

/** `--ignore-scripts` would also skip the build of a package from git. The npm that prepares one inherits this. */
const NPM_ENVIRONMENT = { npm_config_script_shell: path.join(__dirname, 'support', 'npm-script-shell.sh') };

const scratch = makeTemporaryFolder();
afterAll(() => removeFolder(scratch));

async function packed(): Promise<string> {
  const report = await run('npm', ['pack', '--json', '--pack-destination', scratch], { cwd: ROOT });
  return path.join(scratch, JSON.parse(report.slice(report.indexOf('[')))[0].filename);
}

describe.each([
  ['tarball', packed],
  // This is the last commit, without what has changed since.
  ['git', async () => `git+file://${ROOT}`],
])('the package, installed from %s', (kind, source) => {
  const cwd = path.join(scratch, `my ${kind}`);
  const options = { cwd, env: { ...serverEnvironment(cwd), FORCE_COLOR: '0' } };
  const command = (name: string, ...args: string[]): Promise<string> =>
    run(path.join(cwd, 'node_modules', '.bin', name), args, options);

  beforeAll(async () => {
    mkdirSync(cwd);
    writeFileSync(path.join(cwd, 'package.json'), '{}');
    await run('npm', ['install', ...NPM_FLAGS, await source()], { cwd, env: NPM_ENVIRONMENT });
    copyFileSync(path.join(ROOT, 'examples', 'data', 'keepers.json'), path.join(cwd, 'people.json'));
  }, INSTALL_TIMEOUT_MS);

  test('holds no sources, tests or maps', () => {
    const installed = path.join(cwd, 'node_modules', 'skep');
    const folders = readdirSync(installed).filter((name) => !/^(README|LICENSE|package\.json|node_modules)/.test(name));
    expect(folders.sort()).toEqual(['bin', 'conf', 'dist', 'sbin']);
    expect(readdirSync(path.join(installed, 'dist')).filter((name) => !/\.(m?js|wasm)$/.test(name))).toEqual(['types']);
  });

  test('has types under which a program and the examples compile, and the program runs', async () => {
    writeFileSync(path.join(cwd, 'program.mts'), PROGRAM);
    cpSync(path.join(ROOT, 'examples', 'guide'), cwd, { recursive: true });
    const programs = readdirSync(cwd).filter((name) => name.endsWith('.mts'));
    const types = ['--typeRoots', path.join(ROOT, 'node_modules', '@types'), '--types', 'node'];
    const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--lib', 'es2023,dom', ...types];
    await run(path.join(ROOT, 'node_modules', '.bin', 'tsc'), [...flags, ...programs], options);
    expect(await run('node', ['program.mjs'], options)).toContain('|name|  n|\n+----+---+\n|Ines|  4|\n+----+---+');
    expect(await command('spark-sql', '-S', '-e', 'SELECT name FROM adults')).toBe('Ines\n');
  });

  test('reads Hive text with its WebAssembly', async () => {
    const statements = `CREATE TABLE lines STORED AS TEXTFILE AS SELECT id FROM range(100000); SELECT sum(id) FROM lines`;
    expect(await command('spark-sql', '-S', '-e', statements)).toBe('4999950000\n');
  });

  test('loads from CommonJS, and exchanges Arrow tables', async () => {
    expect(await run('node', ['-p', "require('skep').SQLContext.name"], options)).toMatch(/SQLContext\n$/);
    expect(await run('node', ['--input-type=module', '-e', ARROW_PROGRAM], options)).toBe('linden\n');
  });

  test('starts a server, to which its beeline connects', async () => {
    const port = await freePort();
    await command(
      'start-thriftserver.sh',
      '--hiveconf',
      `hive.server2.thrift.port=${port}`,
      '--conf',
      'spark.ui.port=0',
    );
    try {
      const connection = ['-u', `jdbc:hive2://localhost:${port}`, '--silent=true', '--outputformat=csv2'];
      expect(await command('beeline', ...connection, '-e', 'SELECT name FROM adults')).toContain('name\nInes\n');
      expect(await command('skep', 'beeline', ...connection, '-e', 'SELECT 6 * 7')).toContain('42');
    } finally {
      await command('stop-thriftserver.sh');
    }
  });
});
