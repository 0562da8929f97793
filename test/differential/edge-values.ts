import type { Random } from './random';
import { randomText } from './random-values';

/** For each type, text that casts to it: the values at which engines tend to part ways. */
const SCALARS: Record<string, string[]> = {
  boolean: ['true', 'false'],
  tinyint: ['0', '1', '-1', '7', '127', '-128'],
  smallint: ['0', '2', '-3', '300', '32767', '-32768'],
  int: ['0', '1', '-1', '2', '5', '-7', '31', '64', '100'],
  bigint: [
    '0',
    '1',
    '-2',
    '9',
    '2147483648',
    '-2147483649',
    '9007199254740993',
    '9223372036854775807',
    '-9223372036854775808',
  ],
  float: ['0', '0.1', '-2.5', '1e-5', '16777217', '3.4e38', 'NaN', 'Infinity'],
  double: ['0', '0.5', '-1.5', '2.5', '1.005', '1e7', '1e-4', '123456.789', '1e300', 'NaN', '-Infinity'],
  'decimal(5,2)': ['0', '0.05', '-1.25', '2.50', '999.99', '-999.99'],
  'decimal(20,4)': ['0', '1.0001', '-0.5', '12345.6789', '9999999999999999.9999'],
  'decimal(38,10)': ['0', '3', '-0.0000000001', '1234567890123456789012345678.0123456789'],
  string: [
    '',
    ' ',
    'a',
    'Ab c',
    ' 12 ',
    '-1.50',
    '1e2',
    'true',
    'é🙂ß',
    'a,b,,c',
    '2020-02-29',
    '2021-03-14 02:30:00.5',
    '%_',
  ],
  binary: ['', 'a', 'abc', 'é', '12'],
  date: ['1970-01-01', '1969-12-31', '2000-02-29', '2021-01-31', '2024-12-30', '1900-03-01'],
  timestamp: ['1970-01-01 00:00:00', '1969-12-31 23:59:59.999999', '2020-02-29 12:30:45.123', '2021-11-07 08:30:00'],
  timestamp_ntz: ['1970-01-01 00:00:00', '1999-12-31 23:59:59.5', '2021-03-14 02:30:00'],
  'interval year to month': ['0-0', '0-1', '-1-2', '100-11'],
  'interval year': ['0', '-3', '2000'],
  'interval hour to minute': ['0:00', '-25:01', '1:59'],
  'interval day to second': ['0 00:00:00', '0 00:00:00.000001', '-1 02:03:04.5', '400 12:00:00'],
};

const NESTED: Record<string, string[]> = {
  'array<int>': ['array()', 'array(1)', 'array(3, NULL, 1, 3)', 'array(NULL)', 'array(2, 1)'],
  'array<double>': ["array(double('NaN'), 1.5, NULL)", 'array(0.5, -2)'],
  'array<string>': ['array()', "array('b', '', NULL, 'a')", "array('a', 'a')"],
  'array<array<int>>': ['array(array(1, NULL), array())', 'array(NULL, array(2))'],
  'map<string,int>': ['map()', "map('a', 1)", "map('b', NULL, '', 2)"],
  'array<decimal(5,2)>': ['array(1.5, NULL, -999.99)', 'array(0, 0)'],
  'array<struct<a:int,b:string>>': ["array(struct(2, 'x'), struct(NULL, 'y'))", 'array(struct(1, NULL), NULL)'],
  'map<int,array<string>>': ["map(1, array('a', NULL), -1, NULL)", 'map(2, array())'],
  'struct<a:int,b:string>': ["struct(1, 'x')", "struct(NULL, 'y')", 'struct(1, NULL)'],
};

/** Constants of each type, NULL first. */
export const CONSTANTS = new Map<string, string[]>([
  ...Object.entries(SCALARS).map(([type, texts]): [string, string[]] => [type, texts.map((text) => `'${text}'`)]),
  ...Object.entries(NESTED),
]);
for (const [type, values] of CONSTANTS)
  CONSTANTS.set(
    type,
    ['NULL', ...values].map((value) => `CAST(${value} AS ${type})`),
  );

/** A bare literal is coerced and lowered in ways of its own. Its type is only near the one that it is listed under. */
export const LITERALS = new Map([
  ['int', ['0', '1', '-1', '2', '3', '-4', '16', '40', '2147483647', '-2147483648']],
  ['bigint', ['0L', '-3L', '4294967296']],
  ['double', ['0D', '-0.0D', '0.5D', '1e-320']],
  ['decimal(5,2)', ['0.0', '0.5', '-2.50', '1BD']],
  ['string', ["''", "' '", "'a'", "','", "'.'", "'1'", "'^'", "'[a-z]*'", "'(.)|b'", "'$1'", "'\\\\d'"]],
  ['array<int>', ['array()', 'array(NULL)', 'array(1, 2, 3)']],
  ['map<string,int>', ['map()', "map('a', NULL)"]],
]);

/** Two columns of each type. */
export const COLUMNS = [...CONSTANTS.keys()].flatMap((type) =>
  [0, 1].map((copy) => ({ name: `${type.replace(/\W+/g, '_')}_${copy}`, type })),
);

/** Constants by the names of their columns. */
export type Row = ReadonlyMap<string, string>;

const EDGE_ROWS = 16;
const RANDOM_ROWS = 16;

/** The two columns of a type pair up its edge values in different ways, and then go on with random ones. */
export function makeRows(random: Random): Row[] {
  const cell = (type: string, column: number, row: number): string => {
    const text = row < EDGE_ROWS ? undefined : randomText(type, random);
    if (text !== undefined) return `CAST('${text}' AS ${type})`;
    const values = CONSTANTS.get(type) ?? [];
    return values[(column % 2 === 0 ? row + column / 2 : Math.floor(row * 2.5) + 1) % values.length];
  };
  return Array.from(
    { length: EDGE_ROWS + RANDOM_ROWS },
    (_, row) => new Map(COLUMNS.map(({ name, type }, column) => [name, cell(type, column, row)])),
  );
}

export function selectRows(rows: readonly Row[]): string {
  const tuples = rows.map((row, id) => `(${[id, ...row.values()].join(', ')})`);
  return `SELECT * FROM VALUES ${tuples.join(', ')} AS t(id, ${COLUMNS.map(({ name }) => name).join(', ')})`;
}
