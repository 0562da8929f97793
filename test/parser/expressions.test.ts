import fc from 'fast-check';
import type { DataType } from '../../engine/base/types/data-type';
import * as types from '../../engine/base/types/data-type';
import { catalogTypeName, quoteName, sqlTypeName } from '../../engine/base/types/type-names';
import { KEYWORDS } from '../../engine/parser/keywords';
import { parseDataType } from '../../engine/parser/parse';
import { expression, outline, statement } from './parsing';

const SEEDED = { seed: 20_240_611, numRuns: 300 };

test.each([
  ['a - b - c * d', '-(-(a, b), *(c, d))'],
  ['a -1', '-(a, 1)'],
  ['a OR b OR c AND NOT d && !e', 'or(a, b, and(c, not(d), not(e)))'],
  ['a != b', 'not(=(a, b))'],
  ['a NOT BETWEEN 1 AND 2 AND b', 'and(not(and(>=(a, 1), <=(a, 2))), b)'],
  ['a IS NOT DISTINCT FROM b', '<=>(a, b)'],
  ['a IS NOT UNKNOWN', 'isnotnull(a)'],
  ['CASE a WHEN 1 THEN b ELSE c END', 'when(=(a, 1), b, c)'],
  ['CASE a IS DISTINCT FROM b WHEN true THEN c END', 'when(=(not(<=>(a, b)), true), c)'],
  ['a || b = c || d', '=(||(a, b), ||(c, d))'],
  ['a = 1 && b = 2 || c > 3', 'or(and(=(a, 1), =(b, 2)), >(c, 3))'],
  ['a IN ((SELECT 1))', 'in(a, <subquery>)'],
  ['a IN ((SELECT 1) UNION (SELECT 2))', '<subquery>'],
  ['((SELECT 1) + 2)', '+(<subquery>, 2)'],
  ['dateadd(day, 1, d)', 'timestampadd(day, 1, d)'],
  ['dateadd(day, 1)', 'dateadd(day, 1)'],
  ['t.1st', 't.1st'],
])('%s is %s', (text, tree) => {
  expect(outline(expression(text))).toBe(tree);
});

test.each([
  ['-2147483648', 'int', -2147483648],
  ['-2147483649', 'bigint', -2147483649n],
  ['-0', 'int', 0],
  ['-0D', 'double', -0],
  ['0.1F', 'float', Math.fround(0.1)],
  ['007.50', 'decimal(3,2)', 750n],
  ['0.003', 'decimal(3,3)', 3n],
  ['25E3BD', 'decimal(5,0)', 25000n],
  ["X'abc'", 'binary', Uint8Array.of(0x0a, 0xbc)],
  ["'\\U0001F41D\\ud83d'", 'string', '🐝?'],
  ["INTERVAL 1 day -'2' hours", 'interval day to hour', 79_200_000_000n],
  ["INTERVAL -'1-2' YEAR TO MONTH", 'interval year to month', -14],
])('%s is a literal of type %s', (text, type, value) => {
  const syntax = expression(text);
  expect(syntax.kind === 'literal' && [catalogTypeName(syntax.type), syntax.value]).toEqual([type, value]);
});

test.each([
  ['spark.sql.parser.escapedStringLiterals', "'a\\n'", { value: 'a\\n' }],
  ['spark.sql.legacy.exponentLiteralAsDecimal.enabled', '15E-1', { type: types.decimalType(2, 1), value: 15n }],
  ['spark.sql.legacy.interval.enabled', 'INTERVAL 1 month 2 days', { value: [1, 2, 0n] }],
])('%s changes %s', (key, text, expected) => {
  expect(expression(text, { [key]: 'true' })).toMatchObject(expected);
});

test('question marks are numbered in order', () => {
  expect(expression('f(?, :x, ?)')).toMatchObject({ args: [{ key: 0 }, { key: 'x' }, { key: 1 }] });
});

test('every keyword but the three constants can be a column and its alias', () => {
  for (const keyword of KEYWORDS.filter((word) => !['NULL', 'TRUE', 'FALSE'].includes(word))) {
    const items = [{ expression: { parts: ['a'] }, aliases: [keyword] }, { expression: { parts: [keyword] } }, {}];
    expect(statement(`SELECT a AS ${keyword}, ${keyword}, 1 FROM t`)).toMatchObject({ query: { body: { items } } });
  }
});

test('any text survives quoting as a string or as a name', () => {
  const property = fc.property(fc.string({ unit: 'grapheme' }), fc.stringMatching(/^['"`\\a-]*$/), (plain, awkward) => {
    const text = plain + awkward;
    expect(expression(`'${text.replace(/['\\]/g, '\\$&')}'`)).toMatchObject({ value: text });
    expect(expression(quoteName(text))).toMatchObject({ parts: [text] });
  });
  fc.assert(property, SEEDED);
});

test('an expression with only the parentheses that precedence needs keeps its shape', () => {
  const levels = [['=', '<'], ['|'], ['^'], ['&'], ['+', '-'], ['*', '/', '%', 'div']];
  const operators = levels.flatMap((names, level) => names.map((name) => ({ name, level })));
  type Written = { text: string; tree: string; level: number };
  const within = ({ text, level }: Written, least: number): string => (level < least ? `(${text})` : text);
  const { node } = fc.letrec<{ node: Written }>((tie) => ({
    node: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom('a', 't.b', '7', '-3').map((text) => ({ text, tree: text, level: levels.length })),
      fc.tuple(tie('node'), fc.constantFrom(...operators), tie('node')).map(([left, { name, level }, right]) => ({
        text: `${within(left, level)} ${name} ${within(right, level + 1)}`,
        tree: `${name}(${left.tree}, ${right.tree})`,
        level,
      })),
    ),
  }));
  fc.assert(
    fc.property(node, ({ text, tree }) => outline(expression(text)) === tree),
    SEEDED,
  );
});

test('the name of a type parses back to it', () => {
  const leaves = [
    types.INT,
    types.TIMESTAMP_NTZ,
    types.DAY_TIME_INTERVAL,
    types.CALENDAR_INTERVAL,
    types.decimalType(9, 2),
  ];
  const { type } = fc.letrec<{ type: DataType }>((tie) => ({
    type: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom<DataType>(...leaves),
      tie('type').map(types.arrayOf),
      fc.tuple(tie('type'), tie('type')).map(([key, value]) => types.mapOf(key, value)),
      fc.array(fc.record({ name: fc.string(), type: tie('type') }), { maxLength: 3 }).map(types.structOf),
    ),
  }));
  fc.assert(
    fc.property(type, (given) => void expect(parseDataType(sqlTypeName(given))).toEqual(given)),
    SEEDED,
  );
});
