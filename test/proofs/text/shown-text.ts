import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { awkwardTexts } from '../../support/awkward-text';
import { eventually, valueOf } from '../../support/server-checks';
import { sqlString } from '../../support/sql-text';
import { refusalOf } from '../support/proof';
import type { Round } from './stored-text';

/** As users' names, pools, statements and errors, in the logs and in what the web page is given. */
export async function logsAndPage({ server, random }: Round): Promise<void> {
  const sent: { user: string; statement: string }[] = [];
  for (const text of awkwardTexts(random, 12)) {
    // SASL separates its fields with NUL, so the name goes in OpenSession.
    const client = await server.connect({
      user: text,
      transport: 'nosasl',
      configuration: { 'spark.sql.thriftserver.scheduler.pool': text },
    });
    assert.equal(await valueOf(client, 'SELECT current_user()'), text);
    const statement = `SELECT raise_error(concat(${sqlString(text)}, id)) FROM range(1)`;
    const refusal = await refusalOf(client.query(statement));
    assert(refusal?.message.includes(`${text}0`), refusal?.message);
    sent.push({ user: text, statement });
    await client.close();
  }

  const assertHoldsAll = (records: typeof sent): void =>
    assert.deepEqual(
      sent.filter((one) => !records.some(({ user, statement }) => user === one.user && statement === one.statement)),
      [],
    );
  await eventually(async () => {
    assertHoldsAll(
      ((await (await fetch(`${server.webUrl}/api/status`)).json()) as { statements: typeof sent }).statements,
    );
    const audit = readFileSync(path.join(server.folder, 'logs', 'audit.log'), 'utf8');
    assertHoldsAll(
      audit
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line)),
    );
  });
  const isSound = (line: string): boolean =>
    /^(\S+Z (INFO|WARN) | {4})[^\p{Cc}\u2028]*$/u.test(line.replaceAll('\t', ' '));
  assert.deepEqual(
    server.log
      .trimEnd()
      .split('\n')
      .filter((line) => !isSound(line)),
    [],
  );
}
