import { inspect } from 'node:util';
import fc from 'fast-check';
import type { DataType } from '../../engine/base/types/data-type';
import { BIGINT, decimalType, DOUBLE, INT, TINYINT } from '../../engine/base/types/data-type';
import type { Rounding } from '../../engine/base/types/numbers/decimal';
import {
  decimalToDouble,
  divideRounded,
  fitsPrecision,
  powerOfTen,
  rescale,
} from '../../engine/base/types/numbers/decimal';
import { printedDecimal } from '../../engine/base/types/numbers/floating';
import { wrapInteger } from '../../engine/base/types/numbers/integers';
import { sqlTypeName } from '../../engine/base/types/type-names';
import { isIntegral } from '../../engine/base/types/type-traits';
import type { Row, Value } from '../../engine/base/types/value';
import { literal } from '../../engine/plan/literal';
import { numbersOf, sample, useEvaluator } from './evaluate';

const evaluate = useEvaluator();

type Fraction = readonly [numerator: bigint, denominator: bigint];

/** Each operator on exact fractions. A zero denominator stands for NULL. */
const OPERATORS: Readonly<Record<string, (left: Fraction, right: Fraction) => Fraction>> = {
  '+': ([a, b], [c, d]) => [a * d + c * b, b * d],
  '-': ([a, b], [c, d]) => [a * d - c * b, b * d],
  '*': ([a, b], [c, d]) => [a * c, b * d],
  '/': ([a, b], [c, d]) => [a * d, b * c],
  '%': ([a, b], [c, d]) => (c === 0n ? [0n, 0n] : [(a * d) % (c * b), b * d]),
  div: ([a, b], [c, d]) => (c === 0n ? [0n, 0n] : [(a * d) / (b * c), 1n]),
};

const unitOf = (type: DataType): bigint => powerOfTen(type.kind === 'decimal' ? type.scale : 0);

function valueOf([numerator, denominator]: Fraction, type: DataType): Value {
  if (denominator === 0n) return null;
  const rounded = divideRounded(numerator * unitOf(type), denominator);
  if (isIntegral(type)) return wrapInteger(rounded, type.kind);
  return type.kind === 'decimal' && fitsPrecision(rounded, type.precision) ? rounded : null;
}

function expectAll(rows: readonly Row[], actual: readonly Value[], expected: (row: Row) => Value): void {
  const differences = rows
    .map((row, index) => [row, actual[index], expected(row)])
    .filter(([, found, wanted]) => !Object.is(found, wanted));
  expect(inspect(differences.slice(0, 5))).toBe('[]');
}

const PAIRS: readonly (readonly [DataType, DataType])[] = [
  [TINYINT, TINYINT],
  [INT, INT],
  [BIGINT, BIGINT],
  [decimalType(7, 2), decimalType(3, 3)],
  [decimalType(15, 2), decimalType(18, 9)],
  [decimalType(25, 2), BIGINT],
  [decimalType(38, 18), decimalType(38, 18)],
  [decimalType(38, 0), decimalType(38, 38)],
  [decimalType(30, 28), decimalType(20, 12)],
];

describe.each(PAIRS.map((types) => [types.map(sqlTypeName).join(' with '), types] as const))('%s', (_name, types) => {
  const rows = sample(fc.tuple(numbersOf(types[0]), numbersOf(types[1])));
  const operators = Object.keys(OPERATORS).filter((operator) => operator !== '/' || !isIntegral(types[0]));

  test.each(operators)('%s is exact', async (operator) => {
    let resultType = types[0];
    const actual = await evaluate(types, rows, (operands, binder) => {
      const call = binder.call(operator, operands);
      resultType = call.type;
      return call;
    });
    const fraction = (row: Row, side: number): Fraction => [BigInt(row[side] as bigint), unitOf(types[side])];
    expectAll(rows, actual, (row) => valueOf(OPERATORS[operator](fraction(row, 0), fraction(row, 1)), resultType));
  });
});

test.each<[string, Rounding, number]>([
  ['round', 'halfUp', 0],
  ['round', 'halfUp', 2],
  ['round', 'halfUp', 11],
  ['bround', 'halfEven', 3],
])('%s (%s) of a DOUBLE to %d places rounds its printed digits', async (name, rounding, places) => {
  const rows = sample(fc.tuple(numbersOf(DOUBLE).filter(Number.isFinite)));
  const actual = await evaluate([DOUBLE], rows, ([value], binder) => binder.call(name, [value, literal(places, INT)]));
  expectAll(rows, actual, ([value]) => {
    const { unscaled, scale } = printedDecimal(value as number);
    return decimalToDouble(rescale(unscaled, scale, places, rounding), places);
  });
});
