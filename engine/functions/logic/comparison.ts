import { SqlError } from '../../base/errors/sql-error';
import { ansiEnabled } from '../../base/settings/definitions/language';
import { datetimesComparedAsText } from '../../base/settings/definitions/legacy';
import { BOOLEAN, INT, STRING } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { isNested, isNumeric, sameStructure } from '../../base/types/type-traits';
import type { CallBinding } from '../../plan/call-context';
import { withWholeBound } from '../../plan/coercion/whole-bound';
import type { Expression } from '../../plan/expression';
import { isConstant } from '../../plan/expression-tree';
import type { Example, ScalarFunction, ShortCircuit } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { any, variadic } from '../../plan/parameters';
import { orderingKey } from '../../sql/ordering-key';
import type { Sql } from '../../sql/sql';
import { join, sql } from '../../sql/sql';
import { castToWiderType, requireOrderable } from '../argument-checks';

/** DuckDB's time to plan ORs grows with the square of their number. */
const LONGEST_CHAIN = 200;

function charLength(expression: Expression): number | undefined {
  const type = expression.kind === 'column' ? expression.column.origin?.type : undefined;
  return type?.kind === 'string' && type.limit?.kind === 'char' ? type.limit.length : undefined;
}

/** A CHAR column is stored padded, so what it is compared with is padded to match, if that is a constant or a CHAR. */
function padForChar(operands: readonly Expression[], call: CallBinding): readonly Expression[] {
  const lengths = operands.map(charLength);
  if (lengths.every((length) => length === undefined)) return operands;
  if (
    !operands.every(
      (operand, index) => operand.type.kind === 'string' && (lengths[index] !== undefined || isConstant(operand)),
    )
  )
    return operands;
  const known = operands.map((operand, index) =>
    operand.kind === 'literal' ? [...String(operand.value ?? '')].length : lengths[index],
  );
  const width = literal(
    known.reduce((widest: number, length) => Math.max(widest, length ?? 0), 0),
    INT,
  );
  return operands.map((operand, index) => {
    if (known[index] === width.value) return operand;
    const length = known[index] === undefined ? call.call('greatest', [width, call.call('length', [operand])]) : width;
    return call.call('rpad', [operand, length, literal(' ', STRING)]);
  });
}

/** Spark turns a boolean that is compared with the literal 1 or 0 into a test, and names the column after that. */
function booleanTestText(left: Expression, right: Expression, isNullSafe: boolean): string | undefined {
  const [flag, number] = left.type.kind === 'boolean' ? [left, right] : [right, left];
  if (flag.type.kind !== 'boolean' || number.kind !== 'literal' || number.value === null || !isNumeric(number.type))
    return undefined;
  const value = Number(number.value) / 10 ** (number.type.kind === 'decimal' ? number.type.scale : 0);
  if (value !== 0 && value !== 1) return undefined;
  const test = value === 1 ? flag.text : `(NOT ${flag.text})`;
  return isNullSafe ? `((${flag.text} IS NOT NULL) AND ${test})` : test;
}

function comparesAsText(sides: readonly Expression[], { settings }: CallBinding): boolean {
  if (!settings.get(datetimesComparedAsText) || settings.get(ansiEnabled)) return false;
  const kinds = sides.map(({ type }) => type.kind);
  return kinds.includes('string') && (kinds.includes('date') || kinds.includes('timestamp'));
}

interface Comparison {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly doc: string;
  readonly operator: Sql;
  readonly isEquality?: boolean;
  readonly shortCircuit?: ShortCircuit;
  readonly examples: readonly Example[];
}

function comparison({ operator, isEquality, ...described }: Comparison): ScalarFunction {
  return defineFunction({
    ...described,
    parameters: { left: any, right: any },
    anyDecimalWidth: true,
    display: ({ left, right }, name) =>
      name === 'equal_null'
        ? `equal_null(${left.text}, ${right.text})`
        : `(${left.text} ${described.name} ${right.text})`,
    coerce(args, call) {
      const [left, right] = isEquality
        ? [args.left, args.right]
        : withWholeBound(described.name, args.left, args.right);
      if (left !== args.left || right !== args.right) call.printAs(`(${left.text} ${described.name} ${right.text})`);
      const asTest =
        isEquality && call.name !== 'equal_null' ? booleanTestText(left, right, described.name === '<=>') : undefined;
      if (asTest) call.printAs(asTest);
      const common = isEquality ? call.coercion.equalityType(left, right) : call.coercion.comparisonType(left, right);
      const type = comparesAsText([left, right], call)
        ? STRING
        : (common ?? (sameStructure(left.type, right.type) ? left.type : undefined));
      if (!type) {
        const details = { call: call.text, left: sqlTypeName(left.type), right: sqlTypeName(right.type) };
        throw new SqlError('DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES', details);
      }
      requireOrderable(type, call);
      const [first, second] = padForChar([left, right], call);
      return { left: call.cast(first, type), right: call.cast(second, type) };
    },
    returns: () => BOOLEAN,
    duckdb({ left, right }) {
      if (!isNested(left.type) || described.name === '=') return sql`${left} ${operator} ${right}`;
      // On nested values IS NOT DISTINCT FROM reorders rows, which derails a Parquet scan. In a list, NULL equals NULL.
      if (isEquality) return sql`[${left}] = [${right}]`;
      // Without the cast DuckDB would merge two such comparisons into a BETWEEN, which it lacks for nested values.
      return sql`CAST(${orderingKey(left, left.type)} ${operator} ${orderingKey(right, right.type)} AS TINYINT)`;
    },
  });
}

export const comparisons = [
  comparison({
    name: '=',
    shortCircuit: 'leftToRight',

    aliases: ['=='],
    doc: 'Whether two values are equal; NULL if either is NULL. NaN equals NaN.',
    operator: sql`=`,
    isEquality: true,
    examples: [
      ["7 = '7'", 'true'],
      ['7 = NULL', 'NULL'],
    ],
  }),
  comparison({
    name: '<=>',
    aliases: ['equal_null'],
    doc: 'Like `=`, but never NULL: two NULLs are equal, and NULL equals nothing else.',
    operator: sql`IS NOT DISTINCT FROM`,
    isEquality: true,
    examples: [
      ['NULL <=> NULL', 'true'],
      ['equal_null(7, NULL)', 'false'],
    ],
  }),
  comparison({
    name: '<',
    shortCircuit: 'leftToRight',

    doc: 'Whether the left value is less than the right. Inside an array or struct, NULL is the least value.',
    operator: sql`<`,
    examples: [
      ['2 < 10', 'true'],
      ['array(1, NULL) < array(1, 0)', 'true'],
    ],
  }),
  comparison({
    name: '<=',
    shortCircuit: 'leftToRight',

    doc: 'Whether the left value is at most the right.',
    operator: sql`<=`,
    examples: [['2 <= 2.0', 'true']],
  }),
  comparison({
    name: '>',
    shortCircuit: 'leftToRight',

    doc: 'Whether the left value is greater than the right.',
    operator: sql`>`,
    examples: [["'b' > 'ab'", 'true']],
  }),
  comparison({
    name: '>=',
    shortCircuit: 'leftToRight',

    doc: 'Whether the left value is at least the right.',
    operator: sql`>=`,
    examples: [['2 >= 3', 'false']],
  }),
];

export const isIn = defineFunction({
  name: 'in',
  doc: 'Whether a value equals any of the others. NULL if it equals none and any is NULL.',
  parameters: { value: any, candidates: variadic(any) },
  shortCircuit: 'firstOnly',
  anyDecimalWidth: true,
  display: ({ value, candidates }) =>
    `(${value.text} IN (${candidates.map((candidate) => candidate.text).join(', ')}))`,
  coerce({ value, candidates }, call) {
    const all = padForChar([value, ...candidates], call);
    const isAlike = isNested(value.type) && all.every(({ type }) => sameStructure(type, value.type));
    const [first, ...rest] = isAlike
      ? all.map((operand) => call.cast(operand, value.type))
      : castToWiderType(all, call);
    requireOrderable(first.type, call);
    return { value: first, candidates: rest };
  },
  returns: () => BOOLEAN,
  duckdb({ value, candidates }) {
    if (candidates.length === 0) return sql`false`;
    if (!isNested(value.type)) return sql`${value} IN (${candidates})`;
    if (candidates.length > LONGEST_CHAIN) {
      const isUnknown = sql`${value} IS NULL OR list_count([${candidates}]) < ${candidates.length}`;
      return sql`CASE WHEN list_contains([${candidates}], ${value}) THEN true WHEN ${isUnknown} THEN NULL ELSE false END`;
    }
    return join(
      candidates.map((candidate) => sql`${value} = ${candidate}`),
      sql` OR `,
    );
  },
  examples: [
    ['2 IN (1, 2)', 'true'],
    ['3 IN (1, NULL)', 'NULL'],
  ],
});

export const nullTests = [
  { name: 'isnull', words: 'IS NULL', test: sql`IS NULL`, doc: 'Whether a value is NULL.', result: 'true' },
  {
    name: 'isnotnull',
    words: 'IS NOT NULL',
    test: sql`IS NOT NULL`,
    doc: 'Whether a value is not NULL.',
    result: 'false',
  },
].map(({ name, words, test, doc, result }) =>
  defineFunction({
    name,
    doc,
    parameters: { value: any },
    anyDecimalWidth: true,
    display: ({ value }) => `(${value.text} ${words})`,
    returns: () => BOOLEAN,
    duckdb: ({ value }) => sql`${value} ${test}`,
    examples: [[`${name}(1 / 0)`, result]],
  }),
);
