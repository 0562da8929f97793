import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { KEY_STORE_PASSWORD, makeCertificate } from '../support/certificates';
import { makeTemporaryFolder, removeFolder } from '../support/folders';
import { TestServer, useServer } from '../support/test-server';
import { beeline } from './support/beeline';
import { INSTALL_TIMEOUT_MS, run, sparkHome } from './support/peers';

const folder = makeTemporaryFolder();
beforeAll(sparkHome, INSTALL_TIMEOUT_MS);
afterAll(() => removeFolder(folder));

test('creates, loads, caches and queries a table, which is there after a restart', async () => {
  writeFileSync(path.join(folder, 'hives.txt'), '1\x01north\n2\x01south\n3\x01south\n');
  const query = 'SELECT field, count(*) AS n FROM hives GROUP BY field ORDER BY field';
  const session = async (commands: string[]): Promise<string> => {
    const server = await TestServer.start({ folder });
    const finished = await beeline(`jdbc:hive2://localhost:${server.port}`, commands).finally(() => server.stop());
    expect(finished).toMatchObject({ succeeded: true, stderr: expect.stringContaining('Connected to: Spark SQL') });
    return finished.stdout;
  };

  const first = await session([
    'CREATE TABLE hives (id INT, field STRING)',
    "LOAD DATA LOCAL INPATH 'hives.txt' INTO TABLE hives",
    'CACHE TABLE hives',
    query,
    '!tables',
    '!columns hives',
  ]);
  expect(first).toContain('field,n\nnorth,1\nsouth,2\n');
  expect(first).toContain(',default,hives,TABLE,');
  expect(first).toContain('default,hives,field,12,STRING,');
  expect(await session([query])).toContain('north,1\nsouth,2\n');
});

describe('on both transports', () => {
  const server = useServer({
    settings: { 'hive.server2.transport.mode': 'all', 'hive.server2.long.polling.timeout': '100ms' },
  });

  test('takes variables from the URL without SASL, and shows an error with its class', async () => {
    const url = `jdbc:hive2://localhost:${server().port}/default;auth=noSasl#queen=Beatrix`;
    const { stdout, stderr } = await beeline(url, ["SELECT '${queen}' AS name", 'SELECT * FROM nowhere']);
    expect(stdout).toContain('name\nBeatrix\n');
    expect(stderr).toMatch(/\[TABLE_OR_VIEW_NOT_FOUND\][^]*state=42P01/);
  });

  test("connects by the guide's URL for HTTP, and shows a slow statement's progress", async () => {
    const url = `jdbc:hive2://localhost:${server().httpPort}/default?hive.server2.transport.mode=http;hive.server2.thrift.http.path=cliservice`;
    // Beeline draws the bar only after it has read the log, which it does once a second.
    const { stdout, stderr } = await beeline(url, [
      "SELECT TRANSFORM(999) USING 'sleep 4 && cat' AS top FROM range(1)",
    ]);
    expect(stdout).toContain('top\n999\n');
    expect(stdout).not.toContain('RUNNING');
    expect(stderr).toMatch(/RUNNING +\[.*\] \d+%/);
  });
});

describe('over TLS', () => {
  const { certificate, keyStore } = makeCertificate(folder);
  const trustStore = path.join(folder, 'trust.jks');
  const server = useServer({
    settings: {
      'hive.server2.transport.mode': 'all',
      'hive.server2.use.SSL': 'true',
      'hive.server2.keystore.path': keyStore,
      'hive.server2.keystore.password': KEY_STORE_PASSWORD,
    },
  });
  beforeAll(() =>
    run('keytool', [
      '-importcert',
      '-noprompt',
      '-file',
      certificate,
      '-keystore',
      trustStore,
      '-storepass',
      'trusted',
    ]),
  );

  test.each([0, 1])('connects by URL %i of those that the server prints', async (index) => {
    const url = `${server().jdbcUrls[index]};sslTrustStore=${trustStore};trustStorePassword=trusted`;
    expect(await beeline(url, ['SELECT 6 * 7 AS n'])).toMatchObject({ stdout: expect.stringContaining('n\n42\n') });
  });
});
