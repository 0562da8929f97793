import { X509Certificate } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { readTrustStore } from '../../cli/client/trust-store';
import { makeCertificate } from '../support/certificates';
import { makeTemporaryFolder, removeFolder } from '../support/folders';
import { runShell } from '../support/shells';
import { useServer } from '../support/test-server';
import { QUICK_JVM } from './support/beeline';
import { INSTALL_TIMEOUT_MS, run, sparkHome } from './support/peers';

const VALUES = `SELECT 2.7F AS f, 3e9 AS d, 0.50 AS m, CAST(0 AS DECIMAL(12, 9)) AS tiny, false AS b, X'6f6b' AS bytes,
  DATE '2024-02-29' AS day, TIMESTAMP '2024-02-29 08:00:00' AS at, array('é', NULL) AS list, map(1, 2.5D) AS pairs,
  INTERVAL 26 HOUR AS span, NULL AS nothing, -- a comment; it has a semicolon
  'a;b,c|d\\te\\nf "<&>' AS marks, '\${crop}' AS crop;`;

const server = useServer();
beforeAll(sparkHome, INSTALL_TIMEOUT_MS);

/** Runs a script in the original shell and in ours, each in an empty folder, and gives exit codes and output. */
async function runInBoth(name: 'beeline' | 'spark-sql', args: string[], lines: string[]): Promise<[number, string][]> {
  const runIn = async (home: string | undefined): Promise<[number, string]> => {
    const folder = makeTemporaryFolder();
    writeFileSync(path.join(folder, 'script.sql'), `${lines.join('\n')}\n`);
    const java = [...QUICK_JVM, `-Duser.home=${folder}`].join(' ');
    const env = {
      SPARK_HOME: home,
      SPARK_SCALA_VERSION: '2.12',
      SPARK_LOCAL_IP: '127.0.0.1',
      SPARK_BEELINE_OPTS: `${java} -Ddisable.quoting.for.sv=true`,
      SPARK_SUBMIT_OPTS: java,
    };
    const { code, stdout } = await runShell(name, [...args, '--hivevar', 'crop=clover', '-f', 'script.sql'], folder, {
      home,
      env,
    });
    removeFolder(folder);
    // Hive's line editor leaves blank lines where it would have echoed the script.
    return [code, name === 'beeline' ? stdout.replace(/^[ \r]*\n/gm, '') : stdout];
  };
  return Promise.all([runIn(await sparkHome()), runIn(undefined)]);
}

test('beeline prints what Hive’s does', async () => {
  const formats = ['vertical', 'csv2', 'tsv2', 'dsv', 'csv', 'tsv', 'xmlattr', 'xmlelements', 'table'];
  const [original, ours] = await runInBoth(
    'beeline',
    ['-u', server().jdbcUrls[0], '--silent=true'],
    [
      'CREATE TABLE IF NOT EXISTS hives (id INT, field STRING);',
      '!tables',
      '!columns hives',
      ...formats.flatMap((format) => [`!outputformat ${format}`, VALUES, 'TABLE hives;']),
      "SELECT id * id AS square, repeat('w', id % 60) AS wide FROM range(1100);",
      '!set showheader false',
      '!set nullemptystring true',
      VALUES,
      'SELECT missing;',
      "SELECT 'not reached';",
    ],
  );
  expect(original).toEqual([2, expect.stringContaining('clover')]);
  expect(ours).toEqual(original);
});

test.each(['JKS', 'PKCS12'])("our beeline reads keytool's %s trust stores", async (type) => {
  const folder = makeTemporaryFolder();
  const [{ certificate }, store] = [makeCertificate(folder), path.join(folder, 'trust')];
  const options = ['-file', certificate, '-keystore', store, '-storetype', type, '-storepass', 'trusted'];
  await run('keytool', ['-importcert', '-noprompt', ...options]);
  const fingerprint = (pem: string | Buffer): string => new X509Certificate(pem).fingerprint256;
  expect((await readTrustStore(store, 'trusted')).map(fingerprint)).toEqual([fingerprint(readFileSync(certificate))]);
  removeFolder(folder);
});

test('spark-sql prints what Spark’s does', async () => {
  // Without the web page, Spark starts sooner.
  const quick = ['--conf', 'spark.ui.enabled=false'];
  const [original, ours] = await runInBoth(
    'spark-sql',
    ['-S', '--master', 'local[1]', ...quick, '--hiveconf', 'hive.cli.print.header=true'],
    [
      VALUES,
      "CREATE TEMPORARY VIEW hives (id COMMENT 'painted on', field) AS VALUES (1, 'north');",
      'DESCRIBE hives; SHOW TABLES; SHOW VIEWS;',
      'SELECT * FROM hives WHERE false;',
      'SET season=spring;',
      'SELECT missing;',
      "SELECT 'not reached';",
    ],
  );
  expect(original).toEqual([1, expect.stringContaining('clover')]);
  expect(ours).toEqual(original);
});
