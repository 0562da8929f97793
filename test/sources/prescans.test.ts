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
  engine = await LocalEngine.open(folder, {
    'spark.sql.session.timeZone': 'Europe/Paris',
    'skep.files.partSize': '8k',
  });
});
afterEach(() => jest.restoreAllMocks());
afterAll(async () => {
  await engine.close();
  removeFolder(folder);
});

const STORAGE = {
  csv: "USING csv OPTIONS (mode 'PERMISSIVE')",
  json: "USING json OPTIONS (mode 'PERMISSIVE')",
  hive: `ROW FORMAT DELIMITED FIELDS TERMINATED BY ','`,
};
type FormatName = keyof typeof STORAGE;

/** Checks that DuckDB's reader and ours agree, and tells which helpers in JavaScript the former needed. */
async function compare(format: FormatName, types: string[], text: string): Promise<{ kernels: number; feeds: number }> {
  const table = `t${tablesMade++}`;
  mkdirSync(path.join(folder, table));
  writeFileSync(path.join(folder, table, 'data'), text);
  const columns = types.map((type, index) => `c${index} ${type}`);
  await engine.run(
    `CREATE TABLE ${table} (${columns}) ${STORAGE[format]} LOCATION '${folder}/${table}'`,
    'SET skep.files.parallelTextThreshold=1g',
  );
  const query = `SELECT string(struct(*)) FROM ${table}`;
  const ours = await engine.rows(query);
  await engine.run('SET skep.files.parallelTextThreshold=0');
  expect(await engine.rows(query)).toEqual(ours);
  const [kernels, feeds] = [jest.spyOn(Run.prototype, 'addKernel'), jest.spyOn(Run.prototype, 'feedChunks')];
  await engine.run(`SELECT ${types.map((_, index) => `count(c${index})`)} FROM ${table}`);
  const used = { kernels: kernels.mock.calls.length, feeds: feeds.mock.calls.length };
  jest.restoreAllMocks();
  return used;
}

function lineOf(format: FormatName, types: string[], cells: (string | null)[]): string {
  if (format !== 'json') return `${cells.map((cell) => cell ?? (format === 'hive' ? '\\N' : '')).join(',')}\n`;
  const values = cells.map((cell, index) =>
    cell !== null && /DATE|TIME|STRING/.test(types[index]) ? `"${cell}"` : cell,
  );
  return `{${values.map((value, index) => `"c${index}": ${value}`).join(',')}}\n`;
}

const time = fc
  .date({ min: new Date('1600-01-01'), max: new Date('2399-12-31'), noInvalidDate: true })
  .map((date) => date.toISOString());
const matching = (pattern: RegExp): fc.Arbitrary<string> => fc.stringMatching(pattern);

test.each<FormatName>(['csv', 'json', 'hive'])('DuckDB alone converts the usual spellings of %s', async (format) => {
  const columns: [string, fc.Arbitrary<string>][] = [
    ['BOOLEAN', fc.boolean().map(String)],
    ['TINYINT', fc.integer({ min: -127, max: 127 }).map(String)],
    ['INT', fc.integer({ min: -2e9, max: 2e9 }).map(String)],
    ['BIGINT', matching(/^-?[1-8]\d{0,18}$/)],
    ['FLOAT', matching(/^-?[1-9]\d{0,6}(\.\d{1,5})?(E-?1?\d)?$/)],
    ['DOUBLE', matching(/^(-0\.0|-?[1-9]\d{0,17}(\.\d{1,30})?([eE][-+]?\d\d?)?)$/)],
    ['DECIMAL(15,4)', matching(/^-?(0\.\d{1,4}|[1-9]\d{0,10}(\.\d{1,4})?|[1-9]\d{10}\.\d{4})$/)],
    ['DATE', time.map((text) => text.slice(0, 10))],
    ['TIMESTAMP', time.map((text) => text.slice(0, -1).replace('T', ' '))],
    ['STRING', fc.constantFrom('1e10', 'a: info', 'é')],
  ];
  if (format !== 'hive') {
    columns.push(
      ['TIMESTAMP', time],
      [
        'TIMESTAMP',
        fc.tuple(time, fc.constantFrom('Z', '+05:30', '-11:00')).map(([text, zone]) => text.replace('Z', zone)),
      ],
      ['TIMESTAMP_NTZ', time.map((text) => text.slice(0, -1))],
    );
  }
  const types = columns.map(([type]) => type);
  const rows = fc.sample(fc.tuple(...columns.map(([, cell]) => fc.option(cell, { freq: 20 }))), {
    seed: 5,
    numRuns: 500,
  });
  const { feeds } = await compare(format, types, rows.map((row) => lineOf(format, types, row)).join(''));
  expect(feeds).toBe(0);
  // A wall time needs its zone's rules, which may be a kernel of their own.
  const plain = types.map((type, index) => (index === 8 ? 'STRING' : type));
  expect(await compare(format, plain, rows.map((row) => lineOf(format, plain, row)).join(''))).toEqual({
    kernels: 0,
    feeds: 0,
  });
});

const ODD_CELLS = [
  ['INT', '1', '1.5'],
  ['INT', '1', '1e2'],
  ['BIGINT', '1', '0.9'],
  ['DOUBLE', '1.5', '-0'],
  ['DECIMAL(4,1)', '1.5', '1.25'],
  ['BOOLEAN', 'true', '1'],
  ['DATE', '2020-01-02', '2020/01/02'],
  ['TIMESTAMP', '2020-01-02 03:04:05', '2020-01-02T03:04:05Z'],
];

test.each<FormatName>(['csv', 'json', 'hive'])('one odd cell of %s is found in any part of a file', async (format) => {
  await engine.run('SET spark.sql.legacy.timeParserPolicy=CORRECTED');
  const types = ODD_CELLS.map(([type]) => type);
  const rows = Array.from({ length: 800 }, (_, row) =>
    ODD_CELLS.map(([, usual, odd], index) => (row === index * 114 + (index > 0 ? 1 : 0) ? odd : usual)),
  );
  await compare(format, types, rows.map((row) => lineOf(format, types, row)).join(''));
});

test.each<[string, FormatName, string]>([
  ['a name with an escape', 'json', '{"c1":1}\n{"\\u00631":1.5}\n'],
  ['a delimiter inside quotes', 'csv', 'a,1\n"a,1,",1.5\n'],
  ['line breaks that change where a part ends', 'hive', `${'abcde,1\n'.repeat(1024)}${'abcd,1\r\n'.repeat(1024)}`],
  ['line breaks that change back', 'csv', `${'abcd,1\r\n'.repeat(1024)}${'abcde,1\n'.repeat(1024)}`],
])('%s hides nothing', (_, format, text) => compare(format, ['STRING', 'INT'], text).then(() => undefined));
