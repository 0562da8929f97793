import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { Run } from '../../engine/duckdb/run';
import { makeTemporaryFolder, removeFolder } from '../support/folders';
import { LocalEngine } from '../warehouse/local-engine';

const folder = makeTemporaryFolder();
let engine: LocalEngine;
let tablesMade = 0;

beforeAll(async () => {
  engine = await LocalEngine.open(folder, { 'spark.master': 'local[2]' });
});
afterEach(() => jest.restoreAllMocks());
afterAll(async () => {
  await engine.close();
  removeFolder(folder);
});

async function tableOf(types: string[], content: string | Buffer, properties = `'a' = 'b'`): Promise<string> {
  const table = `t${tablesMade++}`;
  mkdirSync(path.join(folder, table));
  writeFileSync(path.join(folder, table, 'data'), content);
  await engine.run(
    `CREATE TABLE ${table} (${types.map((type, index) => `c${index} ${type}`)})
     ROW FORMAT DELIMITED FIELDS TERMINATED BY ',' LOCATION '${folder}/${table}' TBLPROPERTIES (${properties})`,
  );
  return table;
}

/** Checks that a table reads the same in blocks as line by line, and gives its rows. */
async function sameInBlocks(table: string, partSize = '1k', columns = 'string(struct(*))') {
  const query = `SELECT ${columns} FROM ${table}`;
  await engine.run('SET skep.files.parallelTextThreshold=1g');
  const byLine = await engine.rows(query);
  await engine.run('SET skep.files.parallelTextThreshold=0', `SET skep.files.partSize=${partSize}`);
  const feeds = jest.spyOn(Run.prototype, 'feedChunks').mockClear();
  expect(await engine.rows(query)).toEqual(byLine);
  expect(feeds.mock.calls.map(([, , , likelyRows]) => likelyRows)).toEqual([expect.any(Number)]);
  return byLine;
}

const TYPES = ['TINYINT', 'SMALLINT', 'INT', 'BIGINT', 'DOUBLE', 'DECIMAL(6,2)', 'DECIMAL(18,4)', 'DATE', 'STRING'];
const ODD_CELLS = [
  ...['', '\\N', '\\n', ' 1', '1 ', '+1', '-', '.', '-.5', '5.', '1.2.3', '1e3', '-0', '007', 'NaN', 'é', '1.005'],
  ...['127', '128', '-128', '-129', '32768', '2147483648', '-2147483648', '9999.99', '10000', '9007199254740993'],
  ...['999999999999999999', '-9223372036854775808', '18446744073709551617', '99999999999999.9999', '100000000000000'],
  ...['0.12345678901234567890', '2023-02-31', '2023-13-01', '0000-01-01', '1582-10-10', '1970-01-01', '2020-1-5'],
];
const SEED = 20_261_224;

function usualCell(type: string): fc.Arbitrary<string> {
  if (type === 'STRING') return fc.string({ unit: fc.constantFrom('a', ' ', 'é', '😀', '"', '\0', '\x8a', '\xac') });
  if (type === 'DATE') {
    const dates = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
    return dates.map((date) => date.toISOString().slice(0, 10));
  }
  if (type === 'BIGINT') return fc.integer({ min: -1e14, max: 1e14 }).map(String);
  if (type.endsWith('INT')) return fc.integer({ min: -127, max: 127 }).map(String);
  return fc.integer({ min: -999_999, max: 999_999 }).map((cents) => String(cents / 100));
}

test('usual cells, NULLs, and short and long lines, with every kind of line end', async () => {
  const cells = fc.tuple(
    ...TYPES.map((type) => fc.oneof({ arbitrary: usualCell(type), weight: 9 }, fc.constant('\\N'))),
  );
  const line = fc
    .tuple(cells, fc.constantFrom(0, 1, 4, 9, 9, 9, 9, 11))
    .map(([all, count]) => [...all, 'x', 'y'].slice(0, count).join(','));
  for (const [index, ends] of [['\n'], ['\r\n'], ['\r'], ['\n', '\r', '\r\n']].entries()) {
    const lines = fc.sample(fc.tuple(line, fc.constantFrom(...ends)), { seed: SEED + index, numRuns: 2500 });
    const text = lines.flat().join('');
    const table = await tableOf(TYPES, index % 2 ? text : `${text}1,2`);
    expect((await sameInBlocks(table)).length).toBeGreaterThan(2400);
    await sameInBlocks(table, '100k');
    await sameInBlocks(table, '1g');
  }
});

test('an unusual cell among usual ones, in each type', async () => {
  const usual = `1,1,1,1,1,1,1,2020-01-01,${'a'.repeat(200)}\n`.repeat(10);
  const table = await tableOf(TYPES, ODD_CELLS.map((cell) => `${usual}${TYPES.map(() => cell)}\n`).join(''));
  expect(await sameInBlocks(table)).toHaveLength(ODD_CELLS.length * 11);
});

test('a CRLF is one line end wherever a block or a part ends', async () => {
  for (const first of ['', 'a', 'ab']) {
    const table = await tableOf(['STRING'], first + '7\r\n'.repeat(9000));
    expect(await sameInBlocks(table, '20k', 'count(*), min(length(c0))')).toEqual(['9000,1']);
  }
});

test('lines longer than a block', async () => {
  const table = await tableOf(['INT', 'STRING'], `1,a\n2,${'b'.repeat(3e6)}\r\n3,c\n4,${'d'.repeat(2e6)}`);
  const rows = await sameInBlocks(table, '1m', 'concat(c0, ":", length(c1))');
  expect(rows).toEqual(['1:1', '2:3000000', '3:1', '4:2000000']);
});

test('a byte-order mark, a header line and a NULL that looks like a number', async () => {
  const body = '5,-1\n'.repeat(500);
  const sums = 'sum(c0), count(c1)';
  expect(await sameInBlocks(await tableOf(['INT', 'INT'], `\uFEFF${body}`), '1k', sums)).toEqual(['2500,500']);
  const properties = `'skip.header.line.count' = '1', 'serialization.null.format' = '-1'`;
  const headed = await tableOf(['INT', 'INT'], `\uFEFF9,${'9'.repeat(3000)}\r\n${body}`, properties);
  expect(await sameInBlocks(headed, '1k', sums)).toEqual(['2500,0']);
});

test.each([
  ['1,caf\xe9', /bytes that are not UTF-8.*serialization\.encoding/],
  ['one,a', /malformed records, such as .?one.*c0/],
  ['1', /no field delimiter/],
])('the line %j is warned of', async (line, warning) => {
  const table = await tableOf(['INT', 'STRING'], Buffer.from(`${'1,a\n'.repeat(1000)}${line}\n`, 'latin1'));
  await sameInBlocks(table);
  engine.warnings.length = 0;
  await engine.rows(`SELECT * FROM ${table}`);
  expect(engine.warnings).toEqual([expect.stringMatching(warning)]);
});
