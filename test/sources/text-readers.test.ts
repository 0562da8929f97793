import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { Settings } from '../../engine/base/settings/settings';
import { Run } from '../../engine/duckdb/run';
import { readLines } from '../../engine/formats/text-files/read-text';
import type { DataStatement } from '../../engine/plan/statement';
import { FIXTURES } from '../support/folders';
import { useFolder } from '../warehouse/local-engine';

const folder = useFolder();
afterEach(() => jest.restoreAllMocks());
let filesMade = 0;

/** Saves a file in a folder of its own, and gives that folder. */
function save(contents: string | Buffer, name = 'data'): string {
  const location = path.join(folder.path, `files${filesMade++}`);
  mkdirSync(location);
  writeFileSync(path.join(location, name), contents);
  return location;
}

const csv = (location: string, options = '', schema = ''): string =>
  `CREATE TABLE t ${schema} USING csv OPTIONS (path '${location}' ${options})`;
const json = (location: string, options = '', schema = ''): string =>
  `CREATE TABLE t ${schema} USING json OPTIONS (path '${location}' ${options})`;
const hive = (location: string, schema: string): string =>
  `CREATE EXTERNAL TABLE t ${schema} ROW FORMAT DELIMITED FIELDS TERMINATED BY ',' LOCATION '${location}'`;

describe("DuckDB's readers give the rows that ours do", () => {
  const TYPES = ['TINYINT', 'BIGINT', 'FLOAT', 'DOUBLE', 'DECIMAL(5,2)', 'BOOLEAN', 'DATE', 'TIMESTAMP', 'STRING'];
  const SCHEMA = `(${TYPES.map((type, index) => `c${index} ${type}`).join(', ')})`;
  const CELLS = String.raw`1 -0 +1 007 1. .5 1.005 1e2 1e400 1_0 0x10 300 999.999 NaN inf -Infinity 1d true t é \N
    2020-01-02 2020-1-2 2020/01/02 2020-02-30 0001-01-01 infinity`.split(/\s+/);
  const TIMES = ['2020-01-02 03:04:05.25', '2020-01-02 24:00:00', '2020-01-02 03:04:60', '2021-03-28 02:30:00'];
  const lines = [...CELLS, ...TIMES, '', ' 1'].map((cell) => TYPES.map(() => cell).join(','));
  const objects = (values: string[]): string =>
    values.map((value) => `{${TYPES.map((_, index) => `"c${index}":${value}`).join(',')}}\n`).join('');

  async function expectSameRows(create: string, title = ''): Promise<void> {
    const engine = await folder.open({
      'spark.sql.session.timeZone': 'Europe/Paris',
      'spark.sql.legacy.timeParserPolicy': 'CORRECTED',
    });
    const query = 'SELECT string(struct(*)) FROM t UNION ALL SELECT string(count(*)) FROM t';
    await engine.run(create);
    const ours = await engine.rows(query);
    await engine.run('SET skep.files.parallelTextThreshold=0');
    expect(ours.length).toBeGreaterThan(1);
    const feed = jest.spyOn(Run.prototype, 'feedChunks');
    expect(await engine.rows(query)).toEqual(ours);
    // Only Hive text's block reader, which takes some queries in DuckDB's place, tells how many rows to expect.
    expect(feed.mock.calls.some(([, , , likelyRows]) => likelyRows === undefined)).toBe(title.startsWith('irregular'));
  }

  const DELIMITED = Object.entries({
    'odd values': lines.join('\n'),
    'ragged rows': '1\n1,2,3,4,5,true,,,x,extra,more\n,\n1,2,\n',
    'a byte-order mark and CRLF': '\uFEFF1,2\r\n3,4\r\n',
    'irregular line breaks': '1\r2\n\n  \n3\r\n',
    quotes: '"1",,,,,,,,"a,b"\n2,,,,,,,,""\n3,,,,,,,,"a""b"\n',
  });
  const STRAY_QUOTES = ['"a\nb"', '"a\\"b"', 'a"b'].map((cell) => ['irregular quotes', `1,,,,,,,,${cell}\n`]);
  it.each([...DELIMITED, ...STRAY_QUOTES])('in CSV with %s', (title, text) =>
    expectSameRows(csv(save(text), `, mode 'PERMISSIVE', skipRows 0, skipEmptyRows false`, SCHEMA), title),
  );
  it.each(DELIMITED)('in Hive text with %s', (title, text) => expectSameRows(hive(save(text), SCHEMA), title));

  it('and refuse the impossible dates that ours do', async () => {
    const engine = await folder.open({ 'skep.files.parallelTextThreshold': '0' });
    await engine.run(csv(save('2020-02-30\n'), '', '(day DATE)'));
    await expect(engine.rows('SELECT string(day) FROM t')).rejects.toThrow('PARSE_DATETIME_BY_NEW_PARSER');
  });

  it('in compressed CSV with a header and other options', () => {
    const text = 'a,b\n"x ""y""",NA\n"",\n"NA",z\n';
    const options = `, header true, nullValue 'NA', escape '"'`;
    return expectSameRows(csv(save(gzipSync(text), 'a[1].csv.gz'), options, '(a STRING, b STRING)'));
  });

  it.each(
    Object.entries({
      'sound values':
        '{"c0":1,"c1":-5,"c2":0.1,"c3":1e-7,"c4":1.005,"c5":true,"c6":"2020-01-02","c8":"\\u00e9"}\n{"C0":1}\n',
      times: TIMES.slice(0, 1)
        .concat('2020-01-02T03:04:05Z')
        .map((time) => `{"c7":"${time}"}\n`)
        .join(''),
      'other values as strings': ['1', '1.50', 'true', '[1, "a"]', '{"a": null}']
        .map((value) => `{"c8":${value}}\n`)
        .join(''),
      'irregular numbers that Java spells its own way': '{"c8":1e10}\n{"c8":[0.0001]}\n',
      'irregular values that do not fit': objects(['"1"', '300', '1.5', '""', '[]', 'null']),
      'irregular lines': '{"c0":1,"c0":2}\n{"c0":3} x\n{"c0":\n',
      'irregular syntax that only DuckDB accepts': '{"c0":1,}\n{"c3":nan}\n',
    }),
  )('in JSON with %s', (title, text) => expectSameRows(json(save(text), `, mode 'PERMISSIVE'`, SCHEMA), title));
});

describe('odd files', () => {
  const TEXT = 'n,name\n1,Zoé\n2,Åke\n';

  it.each<[string, () => string]>([
    ['read by position', () => csv(save(TEXT), ', header true', '(a STRING, b STRING)')],
    ['only the first', () => json(save('{"n":1}\n{"n":2}\n'), ', multiLine true')],
    ['no field delimiter', () => hive(save('a\tb\n'), '(a STRING, b STRING)')],
    ['`n` is no INT', () => hive(save(TEXT), '(n INT, name STRING)')],
  ])('get a warning that names the file and says "%s"', async (advice, create) => {
    const engine = await folder.open();
    await engine.run(create(), 'SELECT * FROM t');
    expect(engine.warnings.find((warning) => warning.includes(advice))).toContain(folder.path);
  });

  it.each<[string, Buffer]>([
    ['cut.gz', gzipSync(TEXT.repeat(100)).subarray(0, -12)],
    ['plain.gz', Buffer.from(TEXT)],
    ['cut.bz2', readFileSync(path.join(FIXTURES, 'sources', 'numbers.csv.bz2')).subarray(0, -12)],
    ['ends-early.bz2', readFileSync(path.join(FIXTURES, 'sources', 'numbers.csv.bz2')).subarray(0, 4)],
    ['cut.snappy', readFileSync(path.join(FIXTURES, 'sources', 'numbers.csv.snappy')).subarray(0, -3)],
    ['plain.lz4', Buffer.from(TEXT)],
    ['sheet.zip', Buffer.from('PK')],
  ])('fail by name when damaged: %s', async (name, contents) => {
    const engine = await folder.open({ 'skep.files.parallelTextThreshold': '0' });
    await engine.run(csv(save(contents, name), '', '(n STRING)'));
    await expect(engine.rows('SELECT * FROM t')).rejects.toThrow(new RegExp(`FAILED_READ_FILE.*${name}`));
  });
});

it('splits lines alike wherever a read happens to end', async () => {
  const statement = { settings: new Settings(), signal: new AbortController().signal } as DataStatement;
  const tails = fc.string({ unit: fc.constantFrom('\r', '\n', 'é', '|'), minLength: 4, maxLength: 8 });
  const property = fc.asyncProperty(
    tails,
    fc.nat(5),
    fc.constantFrom(undefined, '|\n|'),
    async (tail, early, lineSeparator) => {
      const text = 'x'.repeat(128 * 1024 - early) + tail;
      const file = { path: path.join(save(text), 'data'), size: text.length, modifiedMs: 0 };
      const lines: string[] = [];
      for await (const batch of readLines(file, { lineSeparator }, statement)) lines.push(...batch);
      const expected = text.split(lineSeparator ?? /\r\n|\r|\n/);
      if (expected.at(-1) === '') expected.pop();
      expect(lines.map((line) => line.slice(-10))).toEqual(expected.map((line) => line.slice(-10)));
    },
  );
  await fc.assert(property, { seed: 11, numRuns: 60 });
});
