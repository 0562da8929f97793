import type { SqlError } from '../../base/errors/sql-error';
import type { IntegralKind, IntegralType } from '../../base/types/data-type';
import { BIGINT, BOOLEAN, INT, TINYINT } from '../../base/types/data-type';
import { INTEGER_BITS } from '../../base/types/numbers/integers';
import type { Example, ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { accepting, int, integral, strict } from '../../plan/parameters';
import { wrapped } from '../../sql/casts/numbers';
import { asPhysical } from '../../sql/physical-type';
import type { Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';
import { invalidArgument } from '../argument-checks';
import { coerceOperands, infix, OPERAND_PAIR } from './operands';

function defineBitOperator(
  name: string,
  doc: string,
  example: Example,
  lower: (left: Sql, right: Sql) => Sql,
): ScalarFunction {
  return defineFunction({
    name,
    doc,
    examples: [example],
    parameters: OPERAND_PAIR,
    shortCircuit: 'leftToRight',

    display: infix,
    coerce: (args, call) => coerceOperands(args, call, 'integral'),
    returns: ({ left }) => left.type,
    duckdb: ({ left, right }) => lower(left, right),
  });
}

export const bitOperators = [
  defineBitOperator(
    '&',
    'The bits that are set in both integers.',
    ['12 & 10', '8'],
    (left, right) => sql`${left} & ${right}`,
  ),
  defineBitOperator(
    '|',
    'The bits that are set in either integer.',
    ['12 | 10', '14'],
    (left, right) => sql`${left} | ${right}`,
  ),
  defineBitOperator(
    '^',
    'The bits that are set in just one of two integers.',
    ['12 ^ 10', '6'],
    (left, right) => sql`xor(${left}, ${right})`,
  ),
];

export const bitwiseNot = defineFunction({
  name: '~',
  doc: 'An integer with every bit flipped.',
  examples: [['~5', '-6']],
  parameters: { value: strict(integral) },
  display: ({ value }) => `~${value.text}`,
  returns: ({ value }) => value.type,
  duckdb: ({ value }) => sql`~ ${value}`,
});

/** The bits of an integer as a number that is not negative, in a type with room to shift them. */
function unsigned(value: Sql, kind: IntegralKind): Sql {
  const mask = (1n << BigInt(INTEGER_BITS[kind])) - 1n;
  return sql`(CAST(${value} AS ${kind === 'bigint' ? sql`HUGEINT` : sql`BIGINT`}) & ${mask})`;
}

function defineShift(
  name: string,
  doc: string,
  example: Example,
  lower: (value: Sql, places: Sql, kind: IntegralKind) => Sql,
): ScalarFunction {
  return defineFunction({
    name,
    doc: `${doc} The number of places is taken modulo the width: 32, or 64 for a BIGINT.`,
    examples: [example],
    parameters: { value: accepting(INT, BIGINT), places: int },
    shortCircuit: 'leftToRight',

    returns: ({ value }) => value.type,
    duckdb({ value, places }) {
      const { kind } = value.type as IntegralType;
      return lower(value, sql`(${places} & ${INTEGER_BITS[kind] - 1})`, kind);
    },
  });
}

export const shifts = [
  defineShift('shiftleft', 'Moves the bits of an integer left.', ['shiftleft(3, 4)', '48'], (value, places, kind) =>
    wrapped(sql`${unsigned(value, kind)} * (CAST(1 AS UBIGINT) << CAST(${places} AS UBIGINT))`, kind),
  ),
  defineShift(
    'shiftright',
    'Moves the bits of an integer right, keeping its sign.',
    ['shiftright(-48, 4)', '-3'],
    (value, places) => sql`${value} >> ${places}`,
  ),
  defineShift(
    'shiftrightunsigned',
    'Moves the bits of an integer right, filling with zeros.',
    ['shiftrightunsigned(-1, 28)', '15'],
    (value, places, kind) => wrapped(sql`${unsigned(value, kind)} >> ${places}`, kind),
  ),
];

export const bitCount = defineFunction({
  name: 'bit_count',
  doc: 'How many bits are set in an integer, taken as a BIGINT, or in a BOOLEAN.',
  examples: [['bit_count(13)', '3']],
  parameters: { value: strict(accepting('integral', BOOLEAN)) },
  returns: () => INT,
  duckdb: ({ value }) => sql`bit_count(${asPhysical(value, BIGINT)})`,
});

export const bitGet = defineFunction({
  name: 'bit_get',
  aliases: ['getbit'],
  doc: 'The bit of an integer at a position, counted from 0 at the low end.',
  examples: [['getbit(13, 1)', '0']],
  parameters: { value: integral, position: int },
  shortCircuit: 'leftToRight',
  returns: () => TINYINT,
  duckdb({ value, position }, call) {
    const last = INTEGER_BITS[(value.type as IntegralType).kind] - 1;
    const error = (offending: string): SqlError =>
      invalidArgument(call.name, `the position must be from 0 to ${last}, not ${offending}`);
    return sql`CASE WHEN ${value} IS NOT NULL AND ${position} NOT BETWEEN 0 AND ${last}
      THEN ${call.raise(TINYINT, error, sql`CAST(${position} AS VARCHAR)`)} ELSE (${value} >> ${position}) & 1 END`;
  },
});
