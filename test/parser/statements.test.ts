import fc from 'fast-check';
import { expression, failure, statement } from './parsing';

const COMMANDS: [string, object][] = [
  [
    "CREATE EXTERNAL TABLE IF NOT EXISTS shop.items (id INT NOT NULL DEFAULT 1 + 2 COMMENT 'key') LOCATION '/x' PARTITIONED BY (day DATE) ROW FORMAT DELIMITED FIELDS TERMINATED BY '\\t' STORED AS TextFile",
    {
      name: { parts: ['shop', 'items'] },
      external: true,
      location: '/x',
      columns: [{ name: 'id', notNull: true, default: '1 + 2', comment: 'key' }],
      partitionColumns: [{ name: 'day' }],
      hiveFormat: { storedAs: 'textfile' },
    },
  ],
  [
    "CREATE TABLE t USING csv OPTIONS (PATH '/x', a.b = 1) CLUSTERED BY (n) SORTED BY (m) INTO 4 BUCKETS (SELECT 1 n, 2 m)",
    { location: '/x', options: new Map([['a.b', '1']]), buckets: { count: 4, sortColumns: ['m'] }, query: {} },
  ],
  [
    "CREATE TEMPORARY TABLE t USING org.apache.spark.sql.json OPTIONS (path 'p')",
    { kind: 'createViewUsing', options: new Map([['path', 'p']]) },
  ],
  [
    'CREATE OR REPLACE GLOBAL TEMP VIEW v (a) AS SELECT /* kept */ 1 -- dropped\n;;',
    { scope: 'globalTemporary', text: 'SELECT /* kept */ 1' },
  ],
  [
    "ALTER TABLE t CHANGE comment comment STRING COMMENT 'c'",
    { change: { column: ['comment'], type: { kind: 'string' }, comment: 'c' } },
  ],
  [
    "ALTER TABLE t ADD PARTITION (a = 01, b = NULL) LOCATION 'p' PARTITION (a = -2.50, b = '')",
    {
      change: {
        partitions: [
          { spec: [{ value: '1' }, { value: null }], location: 'p' },
          { spec: [{ value: '-2.50' }, { value: '' }] },
        ],
      },
    },
  ],
  ['INSERT INTO t (SELECT 1)', { columns: [] }],
  [
    'INSERT OVERWRITE t PARTITION (p) (a, p) VALUES (1, 2)',
    { overwrite: true, partition: [{ name: 'p' }], columns: ['a', 'p'] },
  ],
  [
    "WITH s AS (SELECT 1) FROM s INSERT INTO a SELECT * INSERT OVERWRITE LOCAL DIRECTORY 'd' SELECT * LIMIT 1",
    { inserts: [{ kind: 'insert' }, { path: 'd', query: { with: [{ name: 's' }], body: { from: { name: ['s'] } } } }] },
  ],
  ['DESC extended', { kind: 'describeTable', name: { parts: ['extended'] }, extended: false }],
  ['DESC FORMATTED t a.b', { kind: 'describeColumn', column: { parts: ['a', 'b'] }, extended: true }],
  ['DESCRIBE FUNCTION EXTENDED <=>', { name: { parts: ['<=>'] }, extended: true }],
  ['SHOW USER FUNCTIONS LIKE shop.price', { scope: 'user', database: { parts: ['shop'] }, pattern: 'price' }],
  ["SET a.b = it's (raw ;", { key: 'a.b', value: "it's (raw" }],
  ['SET role = admin', { key: 'role', value: 'admin' }],
  ["SET TIME ZONE INTERVAL '-3:30' HOUR TO MINUTE", { zone: '-03:30' }],
  ["ADD JARS /a.jar '/b c.jar'", { type: 'jar', paths: ['/a.jar', '/b c.jar'] }],
  ['MSCK REPAIR TABLE t SYNC PARTITIONS', { addPartitions: true, dropPartitions: true }],
  ['EXPLAIN COST CACHE LAZY TABLE t SELECT 1', { mode: 'cost', statement: { lazy: true, as: { text: 'SELECT 1' } } }],
];

test.each(COMMANDS)('%s', (text, expected) => {
  expect(statement(text)).toMatchObject(expected);
});

test.each([
  ['SELECT a FROM t WHERE b = )', 'PARSE_SYNTAX_ERROR', ')'],
  ["SELECT 'open", 'PARSE_SYNTAX_ERROR', "'open"],
  ['SELECT 1; SELECT 2', 'PARSE_SYNTAX_ERROR', 'SELECT'],
  ['SELECT 1 /* a /* b */', 'UNCLOSED_BRACKETED_COMMENT', '/*'],
  ['SELECT * FROM my-old-table', 'INVALID_IDENTIFIER', 'my-old-table'],
  ['SELECT 1 + -129Y', 'INVALID_NUMERIC_LITERAL_RANGE', '-129Y'],
  ['SELECT 1E999999999BD', 'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', '1E999999999BD'],
  ['SELECT INTERVAL 1 year 1 day', 'INVALID_INTERVAL_LITERAL', 'INTERVAL 1 year 1 day'],
  ['SELECT f(a => 1, 2)', 'UNEXPECTED_POSITIONAL_ARGUMENT', '2'],
  ["CREATE TABLE t (a INT) COMMENT 'x' COMMENT 'y'", 'DUPLICATE_CLAUSES', "COMMENT 'y'"],
  ['DELETE FROM t', 'UNSUPPORTED_FEATURE', 'DELETE'],
  ['SHOW LOCKS t', 'UNSUPPORTED_FEATURE', 'SHOW LOCKS'],
])('%s fails with %s', (text, condition, culprit) => {
  const error = failure(text);
  expect([error?.condition, text.slice(error?.span?.start, error?.span?.end)]).toEqual([condition, culprit]);
});

test('a statement of only comments is empty', () => {
  expect(failure(' -- nothing')?.condition).toBe('PARSE_EMPTY_STATEMENT');
});

describe('nesting', () => {
  const forms = [
    ['SELECT ', '(', '1', ')'],
    ['SELECT ', 'f(', '1', ')'],
    ['SELECT ', 'NOT ', 'a', ''],
    ['SELECT ', '- ', 'a', ''],
    ['SELECT ', 'CASE WHEN a THEN ', '1', ' END'],
    ['SELECT * FROM ', '(SELECT * FROM ', 't', ')'],
    ['SELECT * FROM ', '(', 't', ')'],
    ['ALTER TABLE t ADD COLUMN a ', 'ARRAY<', 'INT', '>'],
    ['', 'EXPLAIN ', 'SELECT 1', ''],
  ];
  test.each(forms)('%s%s… has a limit', (start, open, core, close) => {
    const nested = (depth: number): string => start + open.repeat(depth) + core + close.repeat(depth);
    expect(failure(nested(398))).toBeUndefined();
    expect(failure(nested(20_000))?.condition).toBe('NESTING_TOO_DEEP');
  });
});

test('long lists and chains are flat', () => {
  const numbers = Array.from({ length: 100_000 }, (_, index) => index);
  expect(expression(`a IN (${numbers.join(', ')})`)).toHaveProperty('args.length', 100_001);
  expect(expression(numbers.slice(0, 3000).join(' = a OR '))).toHaveProperty('args.length', 3000);
});

test('a damaged statement parses or fails with a named error inside the text', () => {
  const tokens = COMMANDS.map(([text]) => text.split(/ |(?=[(),])/));
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(2),
    fc.constantFrom('', 'INTERVAL', '1e', 'CASE', '[', '`', '.', ...tokens.flat()),
  );
  const property = fc.property(
    fc.constantFrom(...tokens),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    (original, edits) => {
      const damaged = [...original];
      for (const [place, removed, added] of edits) damaged.splice(place % (damaged.length + 1), removed, added);
      const text = damaged.join(' ');
      expect(failure(text)?.span?.end ?? 0).toBeLessThanOrEqual(text.length);
    },
  );
  fc.assert(property, { seed: 77, numRuns: 2000 });
});
