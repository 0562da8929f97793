/** Exact decimal arithmetic in SQL. Operands have their right scale, in any width, and so has the result. */

import { fitDecimal } from '../../base/types/casts/conversion';
import type { DecimalType } from '../../base/types/data-type';
import { decimalType, DOUBLE, MAX_DECIMAL_PRECISION } from '../../base/types/data-type';
import type { EvaluationMode } from '../../base/types/evaluation-mode';
import type { BigDecimal } from '../../base/types/numbers/decimal';
import { divideRounded, powerOfTen, rescale } from '../../base/types/numbers/decimal';
import { asDecimalType, wholeDigits } from '../../base/types/numbers/decimal-types';
import { folded } from '../../sql/casts/lower-cast';
import { constant } from '../../sql/constant';
import type { Lowering } from '../../sql/lowering';
import { asPhysical } from '../../sql/physical-type';
import type { Operand, Sql } from '../../sql/sql';
import { letIn, sql, typed } from '../../sql/sql';
import type { Pair } from './operands';

/** The type that the result must have, and what overflow gives. */
export interface DecimalTarget {
  readonly type: DecimalType;
  readonly mode: EvaluationMode;
  readonly lowering: Lowering;
}

type Compute = (left: BigDecimal, right: BigDecimal) => BigDecimal | null;

/** The most digits that DuckDB holds in 64 bits. Wider decimals are some twenty times slower. */
const NARROW_DIGITS = 18;
/** The most digits that survive a trip through a DOUBLE. */
const DOUBLE_DIGITS = 15;
/**
 * Shifting a dividend by up to this many digits leaves room for twelve of its own in 64 bits, enough for most values.
 */
const ONE_STEP_SHIFT = 6;

const typeOf = ({ type }: Operand): DecimalType => asDecimalType(type);
const widest = (value: Sql, scale: number): Sql => asPhysical(value, decimalType(MAX_DECIMAL_PRECISION, scale));
const roughSize = (value: Sql): Sql => sql`abs(${asPhysical(value, DOUBLE)})`;

/** Turns a BIGINT that stands beside a decimal into one. */
export function asDecimals({ left, right }: Pair<Operand>, lowering: Lowering): Pair<Operand> {
  const convert = (operand: Operand): Operand => {
    if (operand.type.kind === 'decimal') return operand;
    const exact = lowering.cast(operand, typeOf(operand), 'legacy');
    if (exact.constant !== undefined) return exact;
    return typed(
      lowering.optimistic(asPhysical(operand, decimalType(NARROW_DIGITS, 0)), () => exact),
      exact.type,
    );
  };
  return { left: convert(left), right: convert(right) };
}

/** Whether a size that was computed in DOUBLEs is safely below a power of ten. */
const isBelow = (size: Sql, exponent: number): Sql => sql`${size} < ${constant(0.99 * 10 ** exponent, DOUBLE)}`;

/** The operation in JavaScript, which is right for all values. `sqlForm` is the faster way, where there is one. */
function evaluate(
  { left, right }: Pair<Operand>,
  compute: Compute,
  target: DecimalTarget,
  sqlForm: (slow: () => Sql) => Sql,
): Sql {
  const { type, mode, lowering } = target;
  const [leftScale, rightScale] = [typeOf(left).scale, typeOf(right).scale];
  const apply = (first: unknown, second: unknown): bigint | null => {
    if (first === null || second === null) return null;
    const result = compute(
      { unscaled: first as bigint, scale: leftScale },
      { unscaled: second as bigint, scale: rightScale },
    );
    return result && fitDecimal(result, type, mode);
  };
  if (left.constant !== undefined && right.constant !== undefined)
    return folded(() => apply(left.constant, right.constant), type, lowering);
  const exactWidth = (operand: Operand): Operand => typed(asPhysical(operand, operand.type), operand.type);
  return sqlForm(() => lowering.javascript([exactWidth(left), exactWidth(right)], type, apply));
}

/** `fast` where the test holds, `slow` where it fails, and NULL where it is NULL. */
const either = (test: Sql, fast: Sql, slow: Sql): Sql => sql`CASE WHEN NOT (${test}) THEN ${slow} ELSE ${fast} END`;

function atCommonScale(combine: (left: bigint, right: bigint) => bigint | null): Compute {
  return (left, right) => {
    const scale = Math.max(left.scale, right.scale);
    const unscaled = combine(rescale(left.unscaled, left.scale, scale), rescale(right.unscaled, right.scale, scale));
    return unscaled === null ? null : { unscaled, scale };
  };
}

/** How DuckDB computes a sum or a product. */
interface NativeForm {
  /** The type that would hold every result. It may have more than 38 digits. */
  readonly full: DecimalType;
  /** In the operands' own width, which DuckDB does not extend past 64 bits: it fails instead. */
  readonly plain: Sql;
  readonly wide: Sql;
  readonly size: Sql;
}

function nativeSql({ full, plain, wide, size }: NativeForm, { type, lowering }: DecimalTarget, slow: () => Sql): Sql {
  if (full.precision <= NARROW_DIGITS) return plain;
  if (full.scale > MAX_DECIMAL_PRECISION) return slow();
  const rounded = (value: Sql): Sql => (full.scale === type.scale ? value : asPhysical(value, type));
  return lowering.optimistic(rounded(plain), () =>
    full.precision <= MAX_DECIMAL_PRECISION
      ? wide
      : either(isBelow(size, MAX_DECIMAL_PRECISION - full.scale), rounded(wide), slow()),
  );
}

export function addDecimals(operands: Pair<Operand>, operator: '+' | '-', target: DecimalTarget): Sql {
  const { left, right } = operands;
  const scale = Math.max(typeOf(left).scale, typeOf(right).scale);
  const symbol = operator === '+' ? sql`+` : sql`-`;
  const form = {
    full: decimalType(Math.max(wholeDigits(typeOf(left)), wholeDigits(typeOf(right))) + 1 + scale, scale),
    plain: sql`${left} ${symbol} ${right}`,
    wide: sql`${widest(left, scale)} ${symbol} ${widest(right, scale)}`,
    size: sql`${roughSize(left)} + ${roughSize(right)}`,
  };
  const compute = atCommonScale((first, second) => (operator === '+' ? first + second : first - second));
  return evaluate(operands, compute, target, (slow) => nativeSql(form, target, slow));
}

export function multiplyDecimals(operands: Pair<Operand>, target: DecimalTarget): Sql {
  const { left, right } = operands;
  const [first, second] = [typeOf(left), typeOf(right)];
  const form = {
    full: decimalType(first.precision + second.precision, first.scale + second.scale),
    plain: sql`${left} * ${right}`,
    wide: sql`${widest(left, first.scale)} * ${widest(right, second.scale)}`,
    size: sql`${roughSize(left)} * ${roughSize(right)}`,
  };
  const compute: Compute = (a, b) => ({ unscaled: a.unscaled * b.unscaled, scale: form.full.scale });
  return evaluate(operands, compute, target, (slow) => nativeSql(form, target, slow));
}

/** The digits of a decimal that has at most `DOUBLE_DIGITS`, as a BIGINT. DuckDB has no way to simply drop the point. */
function fewDigits(operand: Operand): Sql {
  const { scale } = typeOf(operand);
  if (scale === 0) return sql`CAST(${operand} AS BIGINT)`;
  return sql`CAST(${asPhysical(operand, DOUBLE)} * ${constant(Number(powerOfTen(scale)), DOUBLE)} AS BIGINT)`;
}

/** Whether an operand has at most this many digits, counting those after the point. */
function hasAtMost(operand: Operand, digits: number): Sql {
  const { precision, scale } = typeOf(operand);
  const largest = powerOfTen(digits) - 1n;
  if (precision <= digits) return sql`true`;
  const type = decimalType(Math.max(digits, scale), scale);
  const [low, high] = [-largest, largest].map((end) => (scale === 0 ? sql`${end}` : constant(end, type)));
  return sql`${operand} BETWEEN ${low} AND ${high}`;
}

/** The digits of a decimal, as the nearest DOUBLE. */
export function digitsAsDouble(operand: Operand): Sql {
  const many = sql`CAST(${operand} * ${powerOfTen(typeOf(operand).scale)} AS HUGEINT)`;
  return either(hasAtMost(operand, DOUBLE_DIGITS), asPhysical(fewDigits(operand), DOUBLE), asPhysical(many, DOUBLE));
}

const roundedQuotient = (dividend: Sql, divisor: Sql): Sql =>
  sql`(${dividend} + sign(${dividend}) * (abs(${divisor}) >> 1)) // ${divisor}`;

/** `dividend * 10^shift / divisor` as a HUGEINT, `step` digits at a time. */
function longDivision(dividend: Sql, divisor: Sql, shift: number, step: number): Sql {
  // Each step uses both operands again, and DuckDB shares no work inside a CASE.
  return letIn(sql`[${dividend}, ${divisor}]`, (pair) => {
    const by = sql`${pair}[2]`;
    let [digits, rest] = [sql`CAST(0 AS HUGEINT)`, sql`${pair}[1]`];
    for (let remaining = shift; remaining > 0; remaining -= step) {
      const factor = powerOfTen(Math.min(remaining, step));
      digits = sql`(${digits} + ${rest} // ${by}) * ${factor}`;
      rest = sql`(${rest} % ${by} * ${factor})`;
    }
    return sql`${digits} + ${roundedQuotient(rest, by)}`;
  });
}

/** `left * 10^shift / right` in 64 bits, as DuckDB divides 128-bit numbers more slowly than JavaScript does. */
function narrowQuotient({ left, right }: Pair<Operand>, shift: number, type: DecimalType, slow: () => Sql): Sql {
  // No quotient has more digits than its shifted dividend.
  const fitting = Math.min(DOUBLE_DIGITS, type.precision - shift, typeOf(left).precision);
  if (shift < 0 || fitting < 1) return slow();
  const isOneStep = shift <= ONE_STEP_SHIFT || fitting + shift <= NARROW_DIGITS;
  const dividendDigits = isOneStep ? Math.min(fitting, NARROW_DIGITS - shift) : fitting;
  // A remainder must leave room for the digits of a step.
  const divisorDigits = Math.min(typeOf(right).precision, isOneStep ? DOUBLE_DIGITS : NARROW_DIGITS / 2);
  const digits = isOneStep
    ? roundedQuotient(sql`(${fewDigits(left)} * ${powerOfTen(shift)})`, fewDigits(right))
    : longDivision(fewDigits(left), fewDigits(right), shift, NARROW_DIGITS - divisorDigits);
  const quotient = sql`${widest(digits, 0)} * ${constant(1n, decimalType(Math.max(type.scale, 1), type.scale))}`;
  if (typeOf(left).precision <= dividendDigits && typeOf(right).precision <= divisorDigits) return quotient;
  return either(sql`${hasAtMost(left, dividendDigits)} AND ${hasAtMost(right, divisorDigits)}`, quotient, slow());
}

/**
 * The quotient of two decimals, or of a decimal and a BIGINT, rounded half up to the target's type.
 * A zero divisor gives NULL in every mode. DuckDB's own division would go through DOUBLE.
 */
export function divideDecimals(operands: Pair<Operand>, target: DecimalTarget): Sql {
  const { left, right } = operands;
  const { type } = target;
  const shift = type.scale - typeOf(left).scale + typeOf(right).scale;
  const compute: Compute = (dividend, divisor) => {
    if (divisor.unscaled === 0n) return null;
    const numerator = dividend.unscaled * powerOfTen(Math.max(shift, 0));
    return {
      unscaled: divideRounded(numerator, divisor.unscaled * powerOfTen(Math.max(-shift, 0))),
      scale: type.scale,
    };
  };
  return evaluate(operands, compute, target, (slow) => narrowQuotient(operands, shift, type, slow));
}

/** Both operands in one type, if 38 digits can hold both. */
function aligned({ left, right }: Pair<Operand>): Pair<Operand> | undefined {
  const scale = Math.max(typeOf(left).scale, typeOf(right).scale);
  const type = decimalType(Math.max(wholeDigits(typeOf(left)), wholeDigits(typeOf(right))) + scale, scale);
  if (type.precision > MAX_DECIMAL_PRECISION) return undefined;
  return { left: typed(asPhysical(left, type), type), right: typed(asPhysical(right, type), type) };
}

/** `%`, or `pmod` if `positive`. A zero divisor gives NULL. */
export function decimalRemainder(operands: Pair<Operand>, positive: boolean, target: DecimalTarget): Sql {
  const compute = atCommonScale((dividend, divisor) => {
    if (divisor === 0n) return null;
    const remainder = dividend % divisor;
    return positive && remainder < 0n ? (remainder + divisor) % divisor : remainder;
  });
  return evaluate(operands, compute, target, (slow) => {
    const common = aligned(operands);
    if (!common) return slow();
    const remainder = sql`(${common.left} % ${common.right})`;
    return positive ? either(sql`${operands.left} >= 0`, remainder, slow()) : remainder;
  });
}

/** The quotient cut to a whole number, of which only the low 64 bits are kept. A zero divisor gives NULL. */
export function wholeDecimalQuotient(operands: Pair<Operand>, lowering: Lowering): Sql {
  const compute: Compute = (left, right) => {
    const quotient = atCommonScale((dividend, divisor) => (divisor === 0n ? null : dividend / divisor))(left, right);
    return quotient && { unscaled: BigInt.asIntN(64, quotient.unscaled), scale: 0 };
  };
  return evaluate(operands, compute, { type: decimalType(19, 0), mode: 'legacy', lowering }, (slow) => {
    const common = aligned(operands);
    if (!common) return slow();
    const { left, right } = common;
    const areSmall = sql`${hasAtMost(left, DOUBLE_DIGITS)} AND ${hasAtMost(right, DOUBLE_DIGITS)}`;
    return either(areSmall, sql`${fewDigits(left)} // ${fewDigits(right)}`, slow());
  });
}
