import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import fc from 'fast-check';
import { makeTemporaryFolder, removeFolder } from '../support/folders';
import { LocalEngine } from '../warehouse/local-engine';

let [folder, made] = ['', 0];
let engine: LocalEngine;
beforeAll(async () => void (engine = await LocalEngine.open((folder = makeTemporaryFolder()))));
afterAll(async () => {
  await engine.close();
  removeFolder(folder);
});

function save(contents: string | Buffer): string {
  const location = path.join(folder, `files${made++}`);
  mkdirSync(location);
  writeFileSync(path.join(location, 'saved'), contents);
  return path.join(location, 'saved');
}

/** `source` is the format, then any options after a comma. */
async function read(
  file: string,
  source: string,
  schema = '',
  query = 'SELECT string(struct(*)) FROM v',
): Promise<string[]> {
  const [, format, options] = /^(\w+)(.*)$/.exec(source) ?? [];
  await engine.run(`CREATE OR REPLACE TEMPORARY VIEW v ${schema} USING ${format} OPTIONS (path '${file}' ${options})`);
  return engine.rows(query);
}

const HEADED = 'csv, header true';
const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');

describe.each(['256k', '0'])('with files from %s read on all threads', (threshold) => {
  beforeAll(() => engine.run(`SET skep.files.parallelTextThreshold=${threshold}`));

  it.each<[string, string, string[]]>([
    ['doubled quotes', 'n,s\n1,"a ""b"", c"\n2,""""\n', ['{1, a "b", c}', '{2, "}']],
    ["Spark's escapes", 'n,s\n1,"a \\"b\\", c"\n2,"\\\\,"\n', ['{1, a "b", c}', '{2, \\,}']],
    ['a backslash before the closing quote', 'n,s\n1,"C:\\"\n2,"b"\n', ['{1, C:\\}', '{2, b}']],
    ['two backslashes, and doubled quotes later', 'n,s\n1,"\\\\host"\n2,"a""b"\n', ['{1, \\\\host}', '{2, a"b}']],
    ['two backslashes outside quotes', 'n,s\n"1",\\\\host\n', ['{1, \\\\host}']],
    ['quoted line breaks', 'n,s\n1,"a\n\nb"\n2,c', ['{1, a\n\nb}', '{2, c}']],
    ['those in CRLF, after a byte-order mark', '\uFEFFn,s\r\n1,"a\r\nb"\r\n', ['{1, a\nb}']],
    ['CR alone', 'n,s\r1,a\r2,b\r', ['{1, a}', '{2, b}']],
    ["Excel's sep= line", 'sep=;\r\nn;s\r\n1;a,b\r\n', ['{1, a,b}']],
    ['empty rows', 'n,s\n1,a\n,\n2,b\n,\n', ['{1, a}', '{2, b}']],
    ['blank lines', '\nn,s\n1,a\n\n \n', ['{1, a}']],
    ['a quote inside a cell', 'n,s\n1,5" nail\n2,"Best" pie\n', ['{1, 5" nail}', '{2, "Best" pie}']],
    ['an index column with no name', ',s\n0,a\n1,b\n', ['{0, a}', '{1, b}']],
  ])('CSV with %s gives the clean rows', async (_, text, rows) => {
    expect(await read(save(text), HEADED)).toEqual(rows);
  });

  it.each([
    ['indented values', '{\n  "n": 1\n}\n{\r\n  "n": 2\r\n}'],
    ['an indented array', '[\n  {"n": 1},\n  {\n    "n": 2\n  }\n]\n'],
    ['values on one line', '{"n":1}{"n":2}\n'],
    ['commas between values', '{"n":1}, {"n":2},\n'],
  ])('JSON with %s gives the clean rows', async (_, text) => {
    expect(await read(save(text), 'json')).toEqual(['{1}', '{2}']);
    expect(await read(save(text), 'json', '(n INT)', 'SELECT count(*) FROM v')).toEqual(['2']);
  });

  const [NUMBER, PAIR] = ['(n DECIMAL(9,2))', '(n INT, s STRING)'];
  // The file, its source and schema, the option that settles it, and the rows with that option.
  it.each<[string | Buffer, string, string, string, string[]]>([
    ['n;s\n1;a\n', HEADED, '', "sep ';'", ['{1, a}']],
    ['n;s\n1;a\n', HEADED, '', "sep ','", ['{1;a}']],
    ['1\ta\n2\tb\n', 'csv', PAIR, "sep '\\t'", ['{1, a}', '{2, b}']],
    ['1;7,5\n2;8,5\n', 'csv', '', "sep ';'", ['{1, 7,5}', '{2, 8,5}']],
    ['Name;Price, EUR\nnail;7,25\n', HEADED, '', "sep ';'", ['{nail, 7,25}']],
    ['Name;Price, EUR\nnail;7,25\n', HEADED, '(a STRING, b STRING)', "sep ';'", ['{nail, 7,25}']],
    ['Last, First\tage\nDoe, J\t3\n', HEADED, '', "sep '\\t'", ['{Doe, J, 3}']],
    ['Doe, J\t3\nRoe, K\t4\n', 'csv', '', "sep '\\t'", ['{Doe, J, 3}', '{Roe, K, 4}']],
    ['s,n\nnail,7,25\nbolt,1,50\n', HEADED, '', "mode 'PERMISSIVE'", ['{bolt, 1}', '{nail, 7}']],
    ['n\n7,25\n', `${HEADED}, skipRows 0`, NUMBER, "mode 'DROPMALFORMED'", []],
    ['n, s\n1, "a, b"\n', HEADED, '', 'ignoreLeadingWhiteSpace true', ['{1, a, b}']],
    ['n, s, m\n1,"a, b", 2\n', HEADED, '', 'ignoreLeadingWhiteSpace true', ['{1, a, b, 2}']],
    ['n, s\n1,a\n', HEADED, '', 'ignoreLeadingWhiteSpace true', ['{1, a}']],
    ['1,"x, \\\\srv"\n', 'csv', '', `escape '"'`, ['{1, x, \\\\srv}']],
    ['1,"C:\\\\"\n', 'csv', PAIR, "escape '\\\\'", ['{1, C:\\}']],
    ['Members\n1,a\n', 'csv', PAIR, 'skipRows 1', ['{1, a}']],
    ['Members,\nn,s\n1,a\n', HEADED, '', 'skipRows 1', ['{1, a}']],
    ['Members\nn,s\n1,a\n', 'csv', '', 'skipRows 0', ['{1}', '{Members}', '{n}']],
    ['n,s\n1,a\n', 'csv', PAIR, 'header true', ['{1, a}']],
    ['s,n\n2,1\n', HEADED, PAIR, 'enforceSchema true', ['{2, 1}']],
    ['n, s\n1, a\n', HEADED, '', 'ignoreLeadingWhiteSpace true', ['{1, a}']],
    ['1 ,a\n', 'csv', PAIR, 'ignoreTrailingWhiteSpace true', ['{1, a}']],
    ['1,"a\n2,b\n', 'csv', PAIR, 'multiLine false', ['{1, a}', '{2, b}']],
    [Buffer.from('Zoé\n', 'latin1'), 'csv', '', "encoding 'windows-1252'", ['{Zoé}']],
    [Buffer.from('Zoé\n', 'latin1'), 'text', '', "encoding 'UTF-8'", ['{Zo\uFFFD}']],
    [utf16('\uFEFF{"s":"é"}'), 'json', '', "encoding 'UTF-16'", ['{é}']],
    [utf16('1,a\n'), 'csv', '', "encoding 'UTF-16LE'", ['{1, a}']],
    ['"7,25"\n"1.234,5"\n', 'csv', NUMBER, "locale 'de-DE'", ['{1234.50}', '{7.25}']],
    ['"1,234"\n', 'csv', NUMBER, "locale 'en-US'", ['{1234.00}']],
    ['"7,25"\n1\n', 'csv, inferSchema true', '', "locale 'en-US'", ['{1}', '{7,25}']],
    ['{"n":"7,25"}\n', 'json', NUMBER, "locale 'fr'", ['{7.25}']],
    ['$12.50\n', 'csv', NUMBER, "mode 'PERMISSIVE'", ['{null}']],
    ['{"n":"12"}\n', 'json', '(n INT)', "mode 'DROPMALFORMED'", []],
    ['31.01.2024\n', 'csv', '(d DATE)', "dateFormat 'dd.MM.yyyy'", ['{2024-01-31}']],
    ['{\n  // one\n  "n": 1\n}\n', 'json', '', 'allowComments true', ['{1}']],
    ['// one\n{"n":1}\n', 'json', '(n INT)', 'allowComments true', ['{1}']],
    ['{"n":1}\n{"n":2,}\n', 'json', '(n INT)', 'multiLine false', ['{1}', '{null}']],
    ['a,b\nn,s\n1,a\n', HEADED, PAIR, 'skipRows 1', ['{1, a}']],
    ['{n:1}\n', 'json', '(n INT)', "mode 'PERMISSIVE'", ['{null}']],
  ])('%j as %s %s fails until it has %s', async (contents, source, schema, option, rows) => {
    const file = save(contents);
    const error = new RegExp(`AMBIGUOUS_TEXT.*${file}.*${option.split(' ')[0]}`, 's');
    await expect(read(file, source, schema)).rejects.toThrow(error);
    expect(await read(file, `${source}, ${option}`, schema)).toEqual(rows);
  });

  it('reads a file as Spark does where an option says so', async () => {
    expect(await read(save('"a ""b"" c"\n'), "csv, escape '\\\\'")).toEqual(['{"a ""b"" c"}']);
    expect(await read(save('1,2\n,\n'), 'csv, skipEmptyRows false')).toEqual(['{1, 2}', '{null, null}']);
    expect(await read(save('{\n"n": 1}\n'), 'json, multiLine false', '(n INT)')).toEqual(['{null}', '{null}']);
    expect(await read(save('"1,234.5"\n'), 'csv', NUMBER)).toEqual(['{1234.50}']);
    expect(await read(save('1.234\n'), "csv, locale 'de'", NUMBER)).toEqual(['{1234.00}']);
  });

  it('takes a short first line for a row where it is like the rows below', async () => {
    expect(await read(save('1\n2,b\n3,d\n'), 'csv', PAIR)).toEqual(['{1, null}', '{2, b}', '{3, d}']);
  });

  it('reads back a row of NULLs that it wrote, whatever the file is then called', async () => {
    const written = path.join(folder, `files${made++}`);
    await engine.run(`INSERT OVERWRITE DIRECTORY '${written}' USING csv VALUES (1, 'a'), (NULL, NULL)`);
    const [part] = readdirSync(written).filter((name) => name.startsWith('part-'));
    expect(await read(save(readFileSync(path.join(written, part))), 'csv', PAIR)).toEqual(['{1, a}', '{null, null}']);
  });

  it('reads back any strings and NULLs that it wrote as CSV', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'"\\,; \n\ra'), minLength: 1, maxLength: 5 });
    const rows = [...fc.sample(fc.tuple(text, text), { seed: 3, numRuns: 400 }), [null, null]];
    const cell = (value: string | null): string => (value === null ? 'NULL' : JSON.stringify(value));
    const values = `VALUES ${rows.map((row) => `(${row.map(cell).join()})`).join()} AS t(a, b)`;
    const table = `written${made++}`;
    await engine.run(`CREATE TABLE ${table} USING csv AS SELECT * FROM ${values}`);
    const query = (from: string): Promise<string[]> => engine.rows(`SELECT hex(a), hex(b) FROM ${from}`);
    expect(await query(table)).toEqual(await query(values));
  });
});

describe('a large file', () => {
  const COUNT = 130_000;
  const elements = Array.from({ length: COUNT }, (_, n) => `{"n": ${n}, "s": "some ${n % 2 ? 'te\\"xt' : 'words'}"}`);
  const SUM = [`${COUNT},${(COUNT * (COUNT - 1)) / 2}`];

  it('of CSV has quoted line breaks wherever a read ends', async () => {
    const file = save(elements.map((_, n) => `${n},"a\r\n""b"""\r\n`).join(''));
    const query = `SELECT count(*), sum(n) FROM v WHERE s = 'a\\n"b"'`;
    expect(await read(file, 'csv', '(n INT, s STRING)', query)).toEqual(SUM);
  });

  it('of JSON may be one array', async () => {
    const file = save(`[\n${elements.join(',\n')}\n]`);
    expect(await read(file, 'json, multiLine true', '(n INT)', 'SELECT count(*), sum(n) FROM v')).toEqual(SUM);
  });

  it('of JSON may be one object that holds an array', async () => {
    const file = save(`{"page": 1, "data": [${elements.join()}], "next": null}\n{"page": 2}`);
    const query = 'SELECT count(*), sum(n) FROM v LATERAL VIEW inline(data) t WHERE page = 1';
    expect(await read(file, 'json', '', query)).toEqual(SUM);
  });

  it('of JSON fails by name if it is cut short', async () => {
    const file = save(`[${elements.join()}`);
    await expect(read(file, 'json', '(n INT)', 'SELECT sum(n) FROM v')).rejects.toThrow(
      `${file} has a malformed value`,
    );
  });

  it('is refused for a line of more cells than a table may have', async () => {
    await expect(read(save('1,'.repeat(200_000)), 'csv')).rejects.toThrow('skep.limits.columns');
  });
});

describe('a write that would not read back', () => {
  const COMMAS = "ROW FORMAT DELIMITED FIELDS TERMINATED BY ','";
  const OPEN_CSV = "ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.OpenCSVSerde'";
  const TEXT_RCFILE = "ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.columnar.ColumnarSerDe' STORED AS RCFILE";

  it.each([
    ['STORED AS TEXTFILE', "1, 'a\\nb', 7", 'serialization.escape.crlf'],
    [`${COMMAS} ESCAPED BY '\\\\'`, "'a\\rb'", 'serialization.escape.crlf'],
    [COMMAS, "'a,b', 1", 'ESCAPED BY'],
    [COMMAS, "map('a\\003', 1)", 'ESCAPED BY'],
    [COMMAS, "'\\\\N'", 'stands for NULL'],
    ["ROW FORMAT DELIMITED FIELDS TERMINATED BY '-'", "DATE '2024-01-31'", 'another delimiter'],
    ['STORED AS SEQUENCEFILE', "'a\\001b'", 'ESCAPED BY'],
    [TEXT_RCFILE, "array('a\\002b')", 'ESCAPED BY'],
    [OPEN_CSV, "'a\\nb'", 'line break'],
    [OPEN_CSV, "'a\\\\b'", 'escapeChar'],
    ['USING text', "'a\\nb'", 'lineSep'],
    ["USING text OPTIONS (lineSep '||')", "'a|'", 'lineSep'],
    ["USING csv OPTIONS (quote '')", "'a,b'", 'quote'],
    ['USING csv OPTIONS (multiLine false)', "'a\\nb'", 'multiLine'],
    ["USING json OPTIONS (encoding 'ISO-8859-1')", "'€'", 'UTF-8'],
  ])('fails for %s with %s', async (storage, values, remedy) => {
    const create = (): string => `CREATE TABLE t${made++} ${storage} AS VALUES (${values})`;
    await expect(engine.run(create())).rejects.toThrow(
      new RegExp(`LOSSY_TEXT_WRITE.*${remedy}.*allowLossyTextWrites`, 's'),
    );
    await engine.run('SET skep.files.allowLossyTextWrites=true', create(), 'RESET skep.files.allowLossyTextWrites');
  });

  it.each([
    "STORED AS TEXTFILE TBLPROPERTIES ('skep.files.allowLossyTextWrites' = 'true')",
    'USING text OPTIONS (skep.files.allowLossyTextWrites true)',
  ])('is allowed for one table by %s', async (storage) => {
    const table = `t${made++}`;
    await engine.run(`CREATE TABLE ${table} ${storage} AS VALUES ('a\\nb')`);
    expect(await engine.rows(`SELECT * FROM ${table}`)).toEqual(['a', 'b']);
  });

  it('succeeds with the remedy', async () => {
    const storage = `${COMMAS} ESCAPED BY '\\\\' TBLPROPERTIES ('serialization.escape.crlf' = 'true')`;
    await engine.run(`CREATE TABLE escapes ${storage} AS VALUES ('a,\\nb', '\\\\N')`);
    expect(await engine.rows('SELECT * FROM escapes')).toEqual(['a,\nb,\\N']);
  });

  async function withMisfits(storage: string): Promise<[string, string]> {
    const [table, strings] = [`t${made++}`, `t${made++}`];
    await engine.run(
      `CREATE TABLE ${table} (n INT, s STRING) ${storage}`,
      `CREATE TABLE ${strings} (n STRING, s STRING) ${storage} LOCATION '${path.join(folder, 'warehouse', table)}'`,
      `INSERT INTO ${strings} VALUES ('n/a', 'é')`,
      `INSERT INTO ${strings} VALUES ('none', NULL)`,
    );
    return [table, strings];
  }

  it.each([COMMAS, 'STORED AS SEQUENCEFILE', TEXT_RCFILE, 'USING csv', 'USING json'])(
    'is not made by CONCATENATE, which keeps text that is not of its type, with %s',
    async (storage) => {
      const [table, strings] = await withMisfits(storage);
      await engine.run(`ALTER TABLE ${table} CONCATENATE`);
      expect(await engine.rows(`SELECT * FROM ${strings}`)).toEqual(['n/a,é', 'none']);
      expect(await engine.rows(`SELECT count(DISTINCT _metadata.file_name) FROM ${table}`)).toEqual(['1']);
    },
  );

  it.each([TEXT_RCFILE, 'STORED AS RCFILE', 'USING parquet', 'STORED AS ORC', 'STORED AS AVRO'])(
    'is refused by CONCATENATE where files have a column that the table lacks, with %s',
    async (storage) => {
      const [table, wider] = [`t${made++}`, `t${made++}`];
      await engine.run(
        `CREATE TABLE ${table} (n INT) ${storage}`,
        `CREATE TABLE ${wider} (n INT, s STRING) ${storage} LOCATION '${path.join(folder, 'warehouse', table)}'`,
        `INSERT INTO ${wider} VALUES (1, 'a')`,
        `INSERT INTO ${wider} VALUES (2, 'b')`,
      );
      await expect(engine.run(`ALTER TABLE ${table} CONCATENATE`)).rejects.toThrow('would drop');
      expect(await engine.rows(`TABLE ${wider}`)).toEqual(['1,a', '2,b']);
    },
  );

  it.each([TEXT_RCFILE, 'STORED AS RCFILE'])(
    'is not made by CONCATENATE of bytes that are not UTF-8, with %s',
    async (storage) => {
      const [table, bytes] = [`t${made++}`, `t${made++}`];
      await engine.run(
        `CREATE TABLE ${table} (s STRING, n INT) ${storage}`,
        `CREATE TABLE ${bytes} (b BINARY) STORED AS RCFILE LOCATION '${path.join(folder, 'warehouse', table)}'`,
        `INSERT INTO ${bytes} VALUES (X'41E9')`,
        `INSERT INTO ${bytes} VALUES (X'FF42')`,
        `ALTER TABLE ${table} CONCATENATE`,
      );
      expect(await engine.rows(`SELECT hex(b) FROM ${bytes}`)).toEqual(['41E9', 'FF42']);
      expect(await engine.rows(`SELECT count(n), count(DISTINCT _metadata.file_name) FROM ${table}`)).toEqual(['0,1']);
    },
  );

  it.each(['parquet', 'orc', 'csv', 'json'])(
    "is not made by CONCATENATE of an added column's default, in %s",
    async (format) => {
      const table = `t${made++}`;
      await engine.run(
        `CREATE TABLE ${table} USING ${format} AS SELECT 1 AS n`,
        `ALTER TABLE ${table} ADD COLUMNS (m INT DEFAULT 7)`,
        `INSERT INTO ${table} VALUES (2, NULL)`,
        `INSERT INTO ${table} VALUES (3, 4)`,
        `ALTER TABLE ${table} CONCATENATE`,
      );
      expect(await engine.rows(`SELECT string(struct(*)) FROM ${table}`)).toEqual(['{1, 7}', '{2, null}', '{3, 4}']);
    },
  );

  it("is not made by CONCATENATE of a binary SequenceFile's undeclared columns", async () => {
    const [table, wider] = [`t${made++}`, `t${made++}`];
    const storage =
      "ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.lazybinary.LazyBinarySerDe' STORED AS SEQUENCEFILE";
    await engine.run(
      `CREATE TABLE ${table} (n INT) ${storage}`,
      `CREATE TABLE ${wider} (n INT, s STRING) ${storage} LOCATION '${path.join(folder, 'warehouse', table)}'`,
      `INSERT INTO ${wider} VALUES (0, 'é')`,
      `INSERT INTO ${wider} VALUES (10, 'b'), (1000, 'c')`,
      `ALTER TABLE ${table} CONCATENATE`,
    );
    expect(await engine.rows(`TABLE ${wider}`)).toEqual(['0,é', '10,b', '1000,c']);
    expect(await engine.rows(`SELECT count(DISTINCT _metadata.file_name) FROM ${table}`)).toEqual(['1']);
  });

  it('is refused by CONCATENATE in a table with buckets', async () => {
    const [table] = await withMisfits(`CLUSTERED BY (s) INTO 1 BUCKETS ${COMMAS}`);
    await expect(engine.run(`ALTER TABLE ${table} CONCATENATE`)).rejects.toThrow('would hold other rows');
  });
});

it.each(['parquet', 'orc', 'csv', 'json'])(
  "fills an added column's default in a later %s file that lacks it",
  async (format) => {
    const [table, narrow] = [`t${made++}`, `t${made++}`];
    await engine.run(
      `CREATE TABLE ${table} (n INT) USING ${format}`,
      `CREATE TABLE ${narrow} (n INT) USING ${format} LOCATION '${path.join(folder, 'warehouse', table)}'`,
      `ALTER TABLE ${table} ADD COLUMNS (m INT DEFAULT 7)`,
      `INSERT INTO ${narrow} VALUES (1)`,
      `INSERT INTO ${table} VALUES (2, NULL)`,
    );
    expect(await engine.rows(`SELECT string(struct(*)) FROM ${table}`)).toEqual(['{1, 7}', '{2, null}']);
    expect(await engine.rows(`SELECT n FROM ${table} WHERE m = 7`)).toEqual(['1']);
  },
);

it("follows the session's record delimiter, and the option locale", async () => {
  await engine.run(
    `CREATE EXTERNAL TABLE letters (s STRING) LOCATION '${path.dirname(save('a\nb#c#'))}'`,
    'SET textinputformat.record.delimiter=#',
  );
  expect(await engine.rows('SELECT * FROM letters')).toEqual(['a\nb', 'c']);
  await engine.run('RESET textinputformat.record.delimiter');
  const options = "map('dateFormat', 'd MMMM yyyy', 'locale', 'fr-FR')";
  const query = `SELECT from_csv('3 août 2024', 'd DATE', ${options}).d, to_csv(struct(DATE '2024-02-01'), ${options})`;
  expect(await engine.rows(query)).toEqual(['2024-08-03,1 février 2024']);
});

it('reads a Hive timestamp with more than nine digits of fraction as NULL', async () => {
  const location = path.dirname(save('2020-01-02 03:04:05.123456789\n2020-01-02 03:04:05.1234567890\n'));
  await engine.run(`CREATE EXTERNAL TABLE moments (t TIMESTAMP) LOCATION '${location}'`);
  expect(await engine.rows('SELECT count(*), count(t) FROM moments')).toEqual(['2,1']);
});

it('gives no near answer for BACK_TO_DELIMITER, or for half a surrogate pair', async () => {
  const source = "csv, unescapedQuoteHandling 'BACK_TO_DELIMITER'";
  await expect(read(save('"a,"b",c\n'), source)).rejects.toThrow('UNSUPPORTED_FEATURE');
  expect(await engine.rows(String.raw`SELECT c0 IS NULL FROM json_tuple('{"s":"\\ud83d"}', 's')`)).toEqual(['true']);
});

it('refuses a record that the heap could not hold once it is parsed', async () => {
  const statistics = { ...v8.getHeapStatistics(), heap_size_limit: 1e7 };
  const spy = jest.spyOn(v8, 'getHeapStatistics').mockReturnValue(statistics);
  const file = save(`"${'x'.repeat(2e6)}"`);
  for (const format of ['csv', 'json', 'text']) await expect(read(file, format)).rejects.toThrow('RECORD_LENGTH');
  spy.mockRestore();
});
