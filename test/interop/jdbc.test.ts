import path from 'node:path';
import { makeTemporaryFolder, removeFolder } from '../support/folders';
import { ENDLESS } from '../support/server-checks';
import { useServer } from '../support/test-server';
import { QUICK_JVM } from './support/beeline';
import { INSTALL_TIMEOUT_MS, mavenArtifacts, run, sparkHome } from './support/peers';

const classes = makeTemporaryFolder();
const server = useServer({
  settings: { 'hive.server2.transport.mode': 'all', 'hive.server2.long.polling.timeout': '200ms' },
});

const DRIVERS: [string, () => Promise<string>][] = [
  ['2.3', async () => path.join(await sparkHome(), 'jars', '*')],
  ['3.1', () => mavenArtifacts('org.apache.hive:hive-jdbc:3.1.3:jar:standalone')],
  ['4.0', () => mavenArtifacts('org.apache.hive:hive-jdbc:4.0.1:jar:standalone')],
];

beforeAll(async () => {
  await run('javac', ['-d', classes, path.join(__dirname, 'programs', 'JdbcTour.java')]);
  await (await server().connect()).query('CREATE TABLE hives (id BIGINT, yield DECIMAL(6,1)) USING parquet');
});
afterAll(() => removeFolder(classes));

describe.each(DRIVERS)("Hive's JDBC driver %s", (_version, install) => {
  let jars: string;
  beforeAll(async () => {
    jars = await install();
  }, INSTALL_TIMEOUT_MS);

  test.each([
    ['binary', 0],
    ['HTTP', 1],
  ])('works over %s', async (_transport, index) => {
    const output = await run('java', [
      ...QUICK_JVM,
      '-cp',
      `${classes}:${jars}`,
      'JdbcTour',
      server().jdbcUrls[index],
      ENDLESS,
    ]);
    expect(Object.fromEntries([...output.matchAll(/^tour (\w+)=(.*)$/gm)].map((match) => match.slice(1)))).toEqual({
      connection: 'true default',
      prepared:
        "[string it's, bigint 9007199254740993, decimal 1.50, timestamp 2030-01-02 03:04:05.6, date 2030-01-02, " +
        'array [1,2], binary hi, void null]',
      product: 'Spark SQL 3',
      catalogs: '[]',
      schemas: '[default, global_temp]',
      tableTypes: '[TABLE, VIEW]',
      tables: '[hives]',
      columns: '[BIGINT, DECIMAL(6,1)]',
      functions: '[upper]',
      types: 'true',
      keys: '[][]',
      scrolling: '[0, 1, 2, 3, 4][0, 1, 2, 3, 4]',
      error: '42P01',
      cancel: '01000',
      timeout: 'SQLTimeoutException',
    });
  });
});
