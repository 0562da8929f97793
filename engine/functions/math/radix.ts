import { SqlError } from '../../base/errors/sql-error';
import { BIGINT, BINARY, STRING } from '../../base/types/data-type';
import { defineFunction } from '../../plan/function-definition';
import { accepting, bigint, int, string } from '../../plan/parameters';
import type { Sql } from '../../sql/sql';
import { quoted, sql } from '../../sql/sql';

export const bin = defineFunction({
  name: 'bin',
  doc: "The binary digits of a BIGINT, in two's complement.",
  examples: [['bin(22)', '10110']],
  parameters: { value: bigint },
  returns: () => STRING,
  duckdb: ({ value }) => sql`bin(${value})`,
});

export const hex = defineFunction({
  name: 'hex',
  doc: "The hexadecimal digits of a BIGINT, in two's complement, or of the bytes of a string or binary.",
  examples: [
    ['hex(255)', 'FF'],
    ["hex('hive')", '68697665'],
  ],
  parameters: { value: accepting(BIGINT, BINARY, STRING) },
  returns: () => STRING,
  duckdb: ({ value }) => sql`hex(${value})`,
});

export const unhex = defineFunction({
  name: 'unhex',
  doc: 'The bytes that hexadecimal digits stand for, or NULL if there is any other character.',
  examples: [["string(unhex('626565'))", 'bee']],
  parameters: { digits: string },
  returns: () => BINARY,
  duckdb: ({ digits }) => sql`CASE WHEN regexp_full_match(${digits}, '[0-9A-Fa-f]*') THEN unhex(${digits}) END`,
});

const ALL_BITS = 2n ** 64n - 1n;
const isBase = (base: number): boolean => base >= 2 && base <= 36;

/** Reads up to the first character that is no digit of the base; `undefined` past 64 bits. */
function readUnsigned(digits: string, base: number): bigint | undefined {
  let value = 0n;
  for (const character of digits) {
    const digit = parseInt(character, base);
    if (Number.isNaN(digit)) break;
    value = value * BigInt(base) + BigInt(digit);
    if (value > ALL_BITS) return undefined;
  }
  return value;
}

/** The rules for signs are MySQL's, by way of Hive. */
function convertBase(text: string, from: number, to: number, failOnOverflow: boolean): string | null {
  if (text === '' || !isBase(from) || !isBase(Math.abs(to))) return null;
  const negative = text.startsWith('-');
  const read = readUnsigned(negative ? text.slice(1) : text, from);
  if (read === undefined && failOnOverflow)
    throw new SqlError('ARITHMETIC_OVERFLOW', { operation: 'conv', type: '64 bits' });
  const value = read ?? ALL_BITS;
  const signed = BigInt.asIntN(64, value);
  const digits = (number: bigint): string => number.toString(Math.abs(to)).toUpperCase();
  if (to < 0) return signed < 0n ? digits(signed) : `${negative ? '-' : ''}${digits(value)}`;
  if (!negative) return digits(value);
  return digits(signed < 0n ? ALL_BITS : BigInt.asUintN(64, -value));
}

/** The bases that DuckDB reads and writes, each with the shape of the numbers that surely fit 64 bits. */
const NATIVE_BASES = new Map([
  [2, { prefix: '0b', shape: '[01]{1,64}', print: (number: Sql) => sql`bin(${number})` }],
  [10, { prefix: '', shape: '[0-9]{1,19}', print: (number: Sql) => sql`CAST(${number} AS VARCHAR)` }],
  [16, { prefix: '0x', shape: '[0-9A-Fa-f]{1,16}', print: (number: Sql) => sql`hex(${number})` }],
]);

export const conv = defineFunction({
  name: 'conv',
  doc: 'Rewrites a 64-bit number from one base to another, each from 2 to 36. It is unsigned, unless `toBase` is negative.',
  examples: [
    ["conv('ff', 16, 2)", '11111111'],
    ["conv('-1', 10, 16)", 'FFFFFFFFFFFFFFFF'],
  ],
  parameters: { digits: string, fromBase: int, toBase: int },
  shortCircuit: 'leftToRight',
  returns: () => STRING,
  duckdb({ digits, fromBase, toBase }, call) {
    const exact = call.javascript([digits, fromBase, toBase], STRING, (text, from, to) =>
      convertBase(text.replace(/^ +/, ''), from, to, call.mode === 'ansi'),
    );
    const [from, to] = [fromBase, toBase].map(({ constant }) => NATIVE_BASES.get(constant ?? 0));
    if (!from || !to || digits.constant !== undefined) return exact;
    const number = sql`CAST(${quoted(from.prefix)} || ${digits} AS UBIGINT)`;
    return sql`CASE WHEN NOT regexp_full_match(${digits}, ${quoted(from.shape)}) THEN ${exact} ELSE ${to.print(number)} END`;
  },
});
