/** Powers, logarithms and trigonometry. */

import { BIGINT, DOUBLE } from '../../base/types/data-type';
import type { CallLowering } from '../../plan/call-context';
import type { Example, ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { double, int, optional } from '../../plan/parameters';
import { constant } from '../../sql/constant';
import type { Operand, Sql } from '../../sql/sql';
import { sql, word } from '../../sql/sql';

type Lower = (value: Operand<number>, call: CallLowering) => Sql;

const real = (value: number): Sql => constant(value, DOUBLE);

/** Spark prints these functions in capitals. */
function defineUnary(name: string, doc: string, example: Example, lower: Lower = native(name)): ScalarFunction {
  return defineFunction({
    name,
    doc,
    examples: [example],
    parameters: { value: double },
    display: ({ value }) => `${name === 'ln' ? name : name.toUpperCase()}(${value.text})`,
    returns: () => DOUBLE,
    duckdb: ({ value }, call) => lower(value, call),
  });
}

function native(name: string): (value: Sql) => Sql {
  return (value) => sql`${word(name)}(${value})`;
}

const nanWhere = (isOutside: Sql, result: Sql): Sql => sql`CASE WHEN ${isOutside} THEN ${real(NaN)} ELSE ${result} END`;
const reciprocal =
  (lower: Lower): Lower =>
  (value, call) =>
    sql`1 / ${lower(value, call)}`;
const inJavaScript =
  (compute: (value: number) => number | null): Lower =>
  (value, call) =>
    call.javascript([value], DOUBLE, compute);

/** As in Hive, a number that is not positive has NULL for a logarithm. */
const logarithm = (value: Sql, name = 'ln'): Sql => sql`CASE WHEN ${value} > 0 THEN ${native(name)(value)} END`;

export const powersAndLogarithms = [
  defineUnary('sqrt', 'The square root.', ['sqrt(81)', '9.0']),
  // The C library misses the roots of some whole cubes.
  defineUnary('cbrt', 'The cube root.', ['cbrt(-3375)', '-15.0'], inJavaScript(Math.cbrt)),
  defineUnary('exp', 'e to a power.', ['round(exp(2), 3)', '7.389']),
  defineUnary('expm1', '`exp(value) - 1`, accurate near zero.', ['expm1(1e-20)', '1.0E-20'], inJavaScript(Math.expm1)),
  defineUnary('ln', 'The natural logarithm, or NULL unless the number is positive.', ['ln(e())', '1.0'], (value) =>
    logarithm(value),
  ),
  defineUnary(
    'log10',
    'The logarithm to base 10, or NULL unless the number is positive.',
    ['log10(1000)', '3.0'],
    (value) => logarithm(value, 'log10'),
  ),
  defineUnary(
    'log2',
    'The logarithm to base 2, or NULL unless the number is positive.',
    ['log2(32)', '5.0'],
    (value) => sql`${logarithm(value)} / ${real(Math.LN2)}`,
  ),
  defineUnary(
    'log1p',
    '`ln(1 + value)`, accurate near zero.',
    ['log1p(1e-20)', '1.0E-20'],
    inJavaScript((value) => (value <= -1 ? null : Math.log1p(value))),
  ),
];

export const trigonometry = [
  defineUnary('sin', 'The sine of an angle in radians.', ['sin(pi() / 2)', '1.0']),
  defineUnary('cos', 'The cosine of an angle in radians.', ['cos(pi())', '-1.0']),
  defineUnary('tan', 'The tangent of an angle in radians.', ['round(tan(0.5), 3)', '0.546']),
  defineUnary('csc', 'The cosecant of an angle in radians.', ['csc(pi() / 2)', '1.0'], reciprocal(native('sin'))),
  defineUnary('sec', 'The secant of an angle in radians.', ['sec(pi())', '-1.0'], reciprocal(native('cos'))),
  defineUnary(
    'cot',
    'The cotangent of an angle in radians.',
    ['round(cot(0.5), 3)', '1.83'],
    reciprocal(native('tan')),
  ),
  defineUnary('asin', 'The angle, in radians, that has this sine.', ['degrees(asin(1))', '90.0']),
  defineUnary('acos', 'The angle, in radians, that has this cosine.', ['degrees(acos(-1))', '180.0']),
  defineUnary('atan', 'The angle, in radians, that has this tangent.', ['degrees(atan(1))', '45.0']),
  defineUnary(
    'degrees',
    'Turns radians into degrees.',
    ['degrees(pi() / 2)', '90.0'],
    (value) => sql`${value} * ${real(180 / Math.PI)}`,
  ),
  defineUnary(
    'radians',
    'Turns degrees into radians.',
    ['radians(360) / pi()', '2.0'],
    (value) => sql`${value} * ${real(Math.PI / 180)}`,
  ),
];

// V8 and Java agree on these to the last digit. The inverses use Spark's own formulas, which lose accuracy for large numbers.
export const hyperbolicFunctions = [
  defineUnary('sinh', 'The hyperbolic sine.', ['round(sinh(2), 3)', '3.627'], inJavaScript(Math.sinh)),
  defineUnary('cosh', 'The hyperbolic cosine.', ['round(cosh(2), 3)', '3.762'], inJavaScript(Math.cosh)),
  defineUnary('tanh', 'The hyperbolic tangent.', ['round(tanh(2), 3)', '0.964'], inJavaScript(Math.tanh)),
  defineUnary(
    'asinh',
    'The inverse of `sinh`.',
    ['round(asinh(2), 3)', '1.444'],
    inJavaScript((x) => (x === -Infinity ? x : Math.log(x + Math.sqrt(x * x + 1)))),
  ),
  defineUnary(
    'acosh',
    'The inverse of `cosh`.',
    ['round(acosh(2), 3)', '1.317'],
    inJavaScript((x) => Math.log(x + Math.sqrt(x * x - 1))),
  ),
  defineUnary(
    'atanh',
    'The inverse of `tanh`.',
    ['round(atanh(0.5), 3)', '0.549'],
    inJavaScript((x) => 0.5 * (Math.log1p(x) - Math.log1p(-x))),
  ),
];

function defineConstant(name: string, doc: string, value: number): ScalarFunction {
  return defineFunction({
    name,
    doc,
    examples: [[`round(${name}(), 4)`, value.toFixed(4)]],
    parameters: {},
    display: () => `${name.toUpperCase()}()`,
    rewrite: () => literal(value, DOUBLE),
  });
}

export const e = defineConstant('e', 'The base of the natural logarithm.', Math.E);
export const pi = defineConstant('pi', "The ratio of a circle's circumference to its diameter.", Math.PI);

export const log = defineFunction({
  name: 'log',
  doc: '`log(base, value)` is the logarithm to a base, and `log(value)` the natural one. NULL unless both are positive.',
  examples: [['log(2, 1024)', '10.0']],
  parameters: { base: double, value: optional(double) },
  shortCircuit: 'leftToRight',
  display: ({ base, value }) => (value ? `LOG(${base.text}, ${value.text})` : `LOG(E(), ${base.text})`),
  returns: () => DOUBLE,
  duckdb: ({ base, value }) => (value ? sql`${logarithm(value)} / ${logarithm(base)}` : logarithm(base)),
});

export const power = defineFunction({
  name: 'power',
  aliases: ['pow'],
  doc: 'A number to a power.',
  examples: [['power(3, 4)', '81.0']],
  parameters: { base: double, exponent: double },
  shortCircuit: 'leftToRight',
  display: ({ base, exponent }, name) => `${name === 'power' ? 'POWER' : name}(${base.text}, ${exponent.text})`,
  returns: () => DOUBLE,
  duckdb({ base, exponent }) {
    const result = sql`pow(${base}, ${exponent})`;
    return Number.isFinite(exponent.constant)
      ? result
      : nanWhere(sql`abs(${base}) = 1 AND NOT isfinite(${exponent})`, result);
  },
});

export const atan2 = defineFunction({
  name: 'atan2',
  doc: 'The angle, in radians, from the positive x axis to the point (x, y).',
  examples: [['degrees(atan2(1, -1))', '135.0']],
  parameters: { y: double, x: double },
  shortCircuit: 'leftToRight',
  display: ({ y, x }) => `ATAN2(${y.text}, ${x.text})`,
  returns: () => DOUBLE,
  // Spark ignores the sign of a zero.
  duckdb: ({ y, x }) => sql`atan2(${withoutNegativeZero(y)}, ${withoutNegativeZero(x)})`,
});

const withoutNegativeZero = (value: Sql): Sql => sql`CASE WHEN ${value} = 0 THEN 0 ELSE ${value} END`;

export const hypot = defineFunction({
  name: 'hypot',
  doc: '`sqrt(x * x + y * y)`, with no overflow on the way.',
  examples: [['hypot(5, 12)', '13.0']],
  parameters: { x: double, y: double },
  shortCircuit: 'leftToRight',
  display: ({ x, y }) => `HYPOT(${x.text}, ${y.text})`,
  returns: () => DOUBLE,
  duckdb({ x, y }, call) {
    const isExtreme = sql`abs(${x}) + abs(${y}) NOT BETWEEN 1e-150 AND 1e150`;
    return sql`CASE WHEN ${isExtreme} THEN ${call.javascript([x, y], DOUBLE, Math.hypot)} ELSE sqrt(${x} * ${x} + ${y} * ${y}) END`;
  },
});

export const factorial = defineFunction({
  name: 'factorial',
  doc: 'The factorial of a number from 0 to 20, and NULL for any other.',
  examples: [['factorial(6)', '720']],
  parameters: { value: int },
  returns: () => BIGINT,
  duckdb: ({ value }) => sql`CASE WHEN ${value} BETWEEN 0 AND 20 THEN factorial(${value}) END`,
});
