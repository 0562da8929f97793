import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:https';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { makeCertificate } from '../support/certificates';
import { makeTemporaryFolder, removeFolder, ROOT } from '../support/folders';
import { ENDLESS, eventually } from '../support/server-checks';
import type { ShellRun } from '../support/shells';
import { runShell } from '../support/shells';
import { useServer } from '../support/test-server';

const folder = makeTemporaryFolder();
const { certificate, key } = makeCertificate(folder);
writeFileSync(path.join(folder, 'faulty.sql'), 'SELECT 1 AS a;\nSELECT missing;\nSELECT\n2 AS b');
const server = useServer({
  folder,
  settings: {
    'hive.server2.transport.mode': 'all',
    'hive.server2.use.SSL': 'true',
    'skep.tls.certificateFile': certificate,
    'skep.tls.keyFile': key,
  },
});
afterAll(() => removeFolder(folder));

const url = (index = 0): string => `${server().jdbcUrls[index]};sslTrustStore=${certificate}`;
const beeline = (args: string[], input?: string): Promise<ShellRun> => runShell('beeline', args, folder, { input });
const quietBeeline = (...args: string[]): Promise<ShellRun> =>
  beeline(['-u', url(), '--silent', '--outputformat=csv2', ...args]);
const sparkSql = (args: string[], input?: string): Promise<ShellRun> => runShell('spark-sql', args, folder, { input });

describe('beeline', () => {
  test.each([0, 1])('prints a table, over transport %i with TLS', async (index) => {
    const run = await beeline([
      '-u',
      url(index),
      '--hivevar',
      'n=7',
      '-e',
      'SELECT ${n} AS seven, 1e7 AS d, NULL AS n',
    ]);
    const border = '+--------+--------+-------+\n';
    expect(run.stdout).toBe(`${border}| seven  |   d    |   n   |\n${border}| 7      | 1.0E7  | NULL  |\n${border}`);
    expect(run).toMatchObject({ code: 0, stderr: expect.stringContaining('1 row selected') });
  });

  test('csv2 keeps separators and line breaks, inside quotes', async () => {
    const { stdout } = await quietBeeline('-e', `SELECT 'a,"b"' AS x, 'c\\nd' AS y, '5" wide' AS z`);
    expect(stdout).toBe('x,y,z\n"a,""b""","c\nd",5" wide\n');
  });

  test('a script stops at an error unless it is forced', async () => {
    const stderr = expect.stringMatching(/^Error: \[UNRESOLVED_COLUMN[^]*\(state=42703,code=0\)\n$/);
    expect(await quietBeeline('-f', 'faulty.sql')).toEqual({ code: 2, stdout: 'a\n1\n', stderr });
    expect(await quietBeeline('-f', 'faulty.sql', '--force')).toEqual({ code: 0, stdout: 'a\n1\nb\n2\n', stderr });
    expect(await quietBeeline('-e', '!run faulty.sql', '-e', 'SELECT 3 c')).toMatchObject({
      code: 1,
      stdout: 'a\n1\nc\n3\n',
    });
  });

  test('!connect asks for a login, and no password is echoed', async () => {
    const lines = [
      `!connect ${url()}`,
      'ada',
      'beeswax',
      'SELECT current_user();',
      `!connect ${url()} bo beeswax`,
      '!q',
      'SELECT 40 + 2;',
    ];
    const { stdout, stderr, code } = await beeline([], lines.join('\n'));
    expect([code, stdout]).toEqual([0, expect.stringContaining('| ada ')]);
    expect(stdout + stderr).not.toMatch(/beeswax|40 \+ 2/);
  });

  test('a server that is not trusted is an error', async () => {
    const run = await beeline(['-u', server().jdbcUrls[0], '-e', 'SELECT 1']);
    expect(run).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('self-signed certificate') });
  });

  test('SIGINT cancels the statement, and ends a script', async () => {
    const args = ['-u', url(), '--silent', '--force', '-e', ENDLESS, '-e', 'SELECT missing'];
    const child = spawn(path.join(ROOT, 'bin', 'beeline'), args);
    const stderr = text(child.stderr);
    const request = { ca: readFileSync(certificate) };
    await eventually(async () => {
      const [response] = await once(get(`${server().webUrl}/api/status`, request), 'response');
      expect(await text(response)).toContain('4000000');
    });
    child.kill('SIGINT');
    expect([await once(child, 'exit'), await stderr]).toEqual([[130, null], 'Cancelled.\n']);
  });
});

describe('spark-sql', () => {
  test("shares a running server's tables", async () => {
    await quietBeeline('-e', "CREATE DATABASE farm; CREATE TABLE farm.hives AS SELECT 1.1F AS f, array('a') AS tags");
    const args = [
      '--database',
      'farm',
      '--hiveconf',
      'hive.cli.print.header=true',
      '-d',
      't=hives',
      '-e',
      'TABLE ${t}',
    ];
    const stderr = expect.stringMatching(/^Time taken: [\d.]+ seconds, Fetched 1 row\(s\)\n$/);
    expect(await sparkSql(args)).toEqual({ code: 0, stdout: 'f\ttags\n1.1\t["a"]\n', stderr });
  });

  test('an error ends a script, but not what is piped in', async () => {
    expect(await sparkSql(['-S', '-f', 'faulty.sql'])).toMatchObject({ code: 1, stdout: '1\n' });
    const { code, stdout } = await sparkSql(['-S'], 'SELECT missing;\nSELECT 40 + 2;\nquit;\nSELECT 5;');
    expect([code, stdout.replace(/^spark-sql.*\n/gm, '')]).toEqual([0, '42\n']);
  });
});
