import assert from 'node:assert/strict';
import { appendFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import type { Client } from '../../cli/client/client';
import type { Cell } from '../../cli/client/decode';
import { listOf, nestedIn } from '../support/large-sql';
import { mainThreadMilliseconds, peakMegabytes } from '../support/process-facts';
import { valueOf } from '../support/server-checks';
import { TestServer } from '../support/test-server';
import type { Proof } from './support/proof';
import { about, assertNoInternalError, withServer } from './support/proof';

const HEAP_MEGABYTES = 1024;
const MEMORY_CAP_MEGABYTES = 2048;
/** Both count the time for which the server's main thread computes, so a busy machine does not change them. */
const STATEMENT_CAP_MS = 20_000;
const WAIT_CAP_MS = 2000;

/** The first value of the last statement, or what its refusal says. */
type Case = readonly [name: string, expected: Cell | RegExp, statements: (folder: string) => string | string[]];

const among = (condition: string): string => `SELECT count(*) FROM range(30) WHERE ${condition}`;

/** An expression over a column `text`, in which a piece repeats to this length. */
const ofText = (piece: string, length: number, expression: string): string =>
  `SELECT ${expression} FROM (SELECT repeat('${piece}', ${Math.floor(length / piece.length)} + int(id)) AS text FROM range(1))`;

const XPATH = "xpath_int(concat('<r>', text, '</r>'), 'count(r/a)')";

/** A gzip file of 4 MB that holds one line of 4 GB. */
function endlessLine(folder: string): string {
  const [file, member] = [path.join(folder, 'line.csv.gz'), gzipSync(Buffer.alloc(2 ** 22, 'a'))];
  for (let count = 0; count < 1024; count++) appendFileSync(file, member);
  return file;
}

/** At the default limits, the cheap ones first. */
const CASES: readonly Case[] = [
  ['3,000 ORed terms', 10n, () => among(listOf(3000, (n) => `id = ${3 * n}`, ' OR '))],
  ['an IN list of 100,000', 15n, () => among(`id IN (${listOf(100_000, (n) => 2 * n)})`)],
  ['a million parentheses', /skep.limits.nesting/, () => `SELECT ${'('.repeat(1e6)}1${')'.repeat(1e6)}`],
  ['CASE 50,000 times with no WHEN', /skep.limits.nesting/, () => `SELECT ${'case + '.repeat(50_000)}1`],
  ['a name of 2 MB', /UNRESOLVED_ROUTINE/, () => `SELECT ${'a'.repeat(2e6)}(1)`],
  ['nullif 40 deep', /skep.limits.expansion/, () => `SELECT ${nestedIn(40, '1', (inner) => `nullif(${inner}, 2)`)}`],
  ['a million columns', /skep.limits.columns/, () => `SELECT ${'1,'.repeat(1e6)}1`],
  [
    'a slow regular expression',
    /skep.limits.regexSteps/,
    () => among("concat(repeat('a', 60), id) RLIKE '(a+)+(?=b)'"),
  ],
  ['10,000 columns', 0n, () => `SELECT ${listOf(10_000, (n) => `id AS c${n}`)} FROM range(1)`],
  ['an IN list of 10,000 pairs', 15n, () => among(`(id, id) IN (${listOf(10_000, (n) => `(${2 * n}L, ${2 * n}L)`)})`)],
  [
    'an INSERT of 10 MB',
    360_000n,
    () => [
      'CREATE TABLE t (n BIGINT, label STRING, share DOUBLE) USING parquet',
      `INSERT INTO t VALUES ${listOf(360_000, (n) => `(${n}, 'row ${n}', ${n % 100}.5)`)}`,
      "SELECT count(DISTINCT n) FROM t WHERE label = concat('row ', n) AND share = n % 100 + 0.5",
    ],
  ],
  [
    'columns that double 30 times',
    /skep.limits.columns/,
    () => nestedIn(30, 'SELECT 1', (inner) => `SELECT *, * FROM (${inner})`),
  ],
  [
    '200,000 partitions',
    /hive.exec.max.dynamic.partitions/,
    () => 'CREATE TABLE p USING parquet PARTITIONED BY (id) AS SELECT 1, id FROM range(200000)',
  ],
  ['a line of 4 GB', /skep.limits.decompressedSize/, (folder) => `SELECT * FROM csv.\`${endlessLine(folder)}\``],
  ['a split of 150 million characters', /ARGUMENT_SIZE/, () => ofText('a', 150e6, "size(split(text, ''))")],
  ['a split of 5 million characters', 5_000_000, () => ofText('a', 5e6, "size(split(text, ''))")],
  ['xpath on 25 MB', /ARGUMENT_SIZE/, () => ofText('<a>1</a>', 25e6, XPATH)],
  ['xpath on 10 MB of tags', /ARGUMENT_SIZE/, () => ofText('<a/>', 10e6, XPATH)],
  ['a pattern of 10 MB', /ARGUMENT_SIZE/, () => ofText('(a)', 10e6, "'a' RLIKE text")],
  ...['orc', 'avro'].map((format): Case => [
    `a list of 20 million into ${format}`,
    /LIMIT_EXCEEDED.HEAP/,
    () => `CREATE TABLE long_list USING ${format} AS SELECT sequence(1, 19999999 + int(id)) AS list FROM range(1)`,
  ]),
  ['a request of 110 MB', /hive.server2.thrift.max.message.size/, () => 'SELECT 1'.padEnd(110e6)],
  ['20 million tokens', /skep.limits.statementTokens|max-old-space-size/, () => among(`id IN (${'1,'.repeat(1e7)}1)`)],
  [
    'an INSERT larger than the heap',
    /max-old-space-size/,
    () => `INSERT INTO t VALUES ${"(1,'',1),".repeat(1.8e6)}(1,'',1)`,
  ],
];

/** The longest that another session has to wait until the work ends. */
async function longestWaitDuring(server: TestServer, bystander: Client, work: Promise<unknown>): Promise<number> {
  const ending = work.then(
    () => true,
    () => true,
  );
  let [longest, last] = [0, mainThreadMilliseconds(server)];
  do {
    await bystander.connection.call('GetInfo', { sessionHandle: bystander.sessionHandle, infoType: 17 });
    const now = mainThreadMilliseconds(server);
    [longest, last] = [Math.max(longest, now - last), now];
  } while (!(await Promise.race([ending, sleep(10, false)])));
  return Math.max(longest, mainThreadMilliseconds(server) - last);
}

async function check([, expected, make]: Case, server: TestServer): Promise<string> {
  const [client, statements] = [await server.connect(), [make(server.folder)].flat()];
  const bystander = await server.connect();
  const before = mainThreadMilliseconds(server);
  const run = async (): Promise<Cell> => {
    for (const statement of statements.slice(0, -1)) await client.query(statement);
    return valueOf(client, statements[statements.length - 1]);
  };
  const outcome = run();
  const wait = await longestWaitDuring(server, bystander, outcome);
  if (expected instanceof RegExp) await assert.rejects(outcome, expected);
  else assert.equal(await outcome, expected);
  const [time, peak] = [mainThreadMilliseconds(server) - before, peakMegabytes(server)];
  const figures = `${time} ms, longest wait ${wait} ms, peak so far ${peak} MB`;
  assert(time <= STATEMENT_CAP_MS && wait <= WAIT_CAP_MS && peak <= MEMORY_CAP_MEGABYTES, figures);
  return figures;
}

export const limits: Proof = {
  unit: `cases, of ${CASES.length}`,
  sizes: { quick: 8, full: CASES.length },
  run({ size }) {
    const environment = { NODE_OPTIONS: `--max-old-space-size=${HEAP_MEGABYTES}` };
    return withServer(TestServer.start({ environment }), async (server) => {
      const figures: Record<string, string> = {};
      for (const each of CASES.slice(0, size)) figures[each[0]] = await about(each[0], () => check(each, server));
      assertNoInternalError(server);
      return figures;
    });
  },
};
