import { SqlError } from '../../base/errors/sql-error';
import { fitDecimal } from '../../base/types/casts/conversion';
import type { DataType, DecimalType, IntegralType } from '../../base/types/data-type';
import { BIGINT, decimalType, DOUBLE, INT } from '../../base/types/data-type';
import type { Rounding } from '../../base/types/numbers/decimal';
import { decimalToDouble, rescale } from '../../base/types/numbers/decimal';
import { boundedDecimal, wholeDigits } from '../../base/types/numbers/decimal-types';
import { printedDecimal } from '../../base/types/numbers/floating';
import { fitsInteger, wrapInteger } from '../../base/types/numbers/integers';
import { isIntegral } from '../../base/types/type-traits';
import type { CallLowering } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import type { Example, ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { any, constantOnly, double, int, numeric, optional, preferConstant, withDefault } from '../../plan/parameters';
import { roundedDouble } from '../../sql/casts/numbers';
import { constant } from '../../sql/constant';
import { asPhysical } from '../../sql/physical-type';
import type { Operand, Sql } from '../../sql/sql';
import { reusing, sql, typed, word } from '../../sql/sql';
import { invalidArgument } from '../argument-checks';
import { coerceNumber } from './operands';

/** Rounding up may add a digit: 9.9 becomes 10. */
function roundedType(type: DataType, places: number): DataType {
  if (type.kind !== 'decimal') return type;
  const whole = wholeDigits(type) + 1;
  if (places < 0) return boundedDecimal(Math.max(whole, 1 - places), 0);
  const scale = Math.min(type.scale, places);
  return boundedDecimal(whole + scale, scale);
}

const placesOf = (places: Expression): number => (places.kind === 'literal' ? Number(places.value) : 0);

function roundInteger(value: Operand, places: number, rounding: Rounding, call: CallLowering): Sql {
  if (places >= 0) return value;
  const { kind } = value.type as IntegralType;
  return call.javascript([value], value.type, (number) => {
    const rounded = rescale(rescale(BigInt(number as number | bigint), 0, places, rounding), places, 0);
    if (call.mode === 'ansi' && !fitsInteger(rounded, kind)) {
      throw new SqlError('ARITHMETIC_OVERFLOW', {
        operation: call.name,
        result: String(rounded),
        type: kind.toUpperCase(),
      });
    }
    return wrapInteger(rounded, kind);
  });
}

/** The most digits that DuckDB holds in 64 bits, where it rounds some twenty times faster. */
const NARROW_DIGITS = 18;

function roundHalfUp(value: Operand, places: number): Sql {
  const { precision, scale } = value.type as DecimalType;
  const rounded = (number: Sql): Sql => sql`round(${number}, ${places})`;
  // A large scale suggests a quotient, which is held in 128 bits however small it is.
  if (precision <= NARROW_DIGITS || scale < 6 || scale > NARROW_DIGITS - 2) return rounded(value);
  const limit = constant(9n * 10n ** BigInt(NARROW_DIGITS - 1), value.type);
  return reusing(value, (number) => {
    const narrow = asPhysical(number, decimalType(NARROW_DIGITS, scale));
    return sql`CASE WHEN abs(${number}) < ${limit} THEN ${rounded(narrow)} ELSE ${rounded(number)} END`;
  });
}

function roundDecimal(value: Operand, places: number, rounding: Rounding, call: CallLowering): Sql {
  const { scale } = value.type as DecimalType;
  if (places >= scale) return value;
  if (places >= 0 && rounding === 'halfUp') return roundHalfUp(value, places);
  if (places === 0 && (rounding === 'floor' || rounding === 'ceiling')) return sql`${word(rounding)}(${value})`;
  const exactWidth = typed<bigint>(asPhysical(value, value.type), value.type);
  return call.javascript([exactWidth], call.type, (unscaled) =>
    fitDecimal(
      { unscaled: rescale(unscaled, scale, places, rounding), scale: places },
      call.type as DecimalType,
      'ansi',
    ),
  );
}

/** Spark rounds the digits that a number prints as, and for a FLOAT those of the DOUBLE that it widens to. */
function roundFloating(value: Operand, places: number, rounding: 'halfUp' | 'halfEven', call: CallLowering): Sql {
  const wide = typed<number>(asPhysical(value, DOUBLE), DOUBLE);
  const slow = call.javascript([wide], value.type, (number) => {
    if (!Number.isFinite(number)) return number;
    const { unscaled, scale } = printedDecimal(number);
    const rounded = places >= scale ? number + 0 : decimalToDouble(rescale(unscaled, scale, places, rounding), places);
    return value.type.kind === 'float' ? Math.fround(rounded) : rounded;
  });
  const fast = value.constant === undefined ? roundedDouble(wide, places, rounding) : undefined;
  return fast ? sql`CASE WHEN ${fast.isOdd} THEN ${slow} ELSE ${fast.value} END` : slow;
}

function defineRound(
  name: string,
  rounding: 'halfUp' | 'halfEven',
  tie: string,
  examples: readonly Example[],
): ScalarFunction {
  return defineFunction({
    name,
    doc: `Rounds to a number of decimal places, which may be negative. A tie goes ${tie}.`,
    examples,
    parameters: { value: numeric, places: withDefault(constantOnly(int), literal(0, INT)) },
    anyDecimalWidth: true,
    returns: ({ value, places }) => roundedType(value.type, placesOf(places)),
    duckdb({ value, places }, call) {
      if (typeof places.constant !== 'number') return asPhysical(sql`NULL`, call.type);
      if (value.type.kind === 'decimal') return roundDecimal(value, places.constant, rounding, call);
      return (isIntegral(value.type) ? roundInteger : roundFloating)(value, places.constant, rounding, call);
    },
  });
}

export const round = defineRound('round', 'halfUp', 'away from zero', [
  ['round(6.5)', '7'],
  ['round(1234.567, -2)', '1200'],
]);
export const bround = defineRound('bround', 'halfEven', 'to the even digit', [['bround(6.5)', '6']]);

function defineBound(
  name: string,
  aliases: string[],
  rounding: 'floor' | 'ceiling',
  examples: readonly Example[],
): ScalarFunction {
  return defineFunction({
    name,
    aliases,
    doc: `Rounds ${rounding === 'floor' ? 'down' : 'up'} to a whole number, or to a number of decimal places. Places give a DECIMAL.`,
    examples,
    parameters: { value: any, places: optional(preferConstant(any)) },
    anyDecimalWidth: true,
    display: ({ value, places }, called) =>
      places
        ? `${called}(${value.text}, ${places.text})`
        : `${called === name ? name.toUpperCase() : called}(${value.text})`,
    coerce({ value, places }, call) {
      if (places && (places.kind !== 'literal' || places.type.kind !== 'int' || places.value === null)) {
        throw invalidArgument(call.name, 'the number of places must be a constant INT');
      }
      return { value: coerceNumber(value, places ? ['decimal'] : [DOUBLE, 'decimal', BIGINT], call) };
    },
    returns({ value: { type }, places }) {
      if (places) return roundedType(type, placesOf(places));
      if (type.kind !== 'decimal') return BIGINT;
      return type.scale === 0 ? type : roundedType(type, 0);
    },
    duckdb({ value, places }, call) {
      if (value.type.kind === 'decimal') return roundDecimal(value, Number(places?.constant ?? 0), rounding, call);
      return isIntegral(value.type)
        ? value
        : call.cast(typed(sql`${word(rounding)}(${value})`, DOUBLE), BIGINT, 'legacy');
    },
  });
}

export const ceil = defineBound('ceil', ['ceiling'], 'ceiling', [
  ['ceil(4.2)', '5'],
  ['ceil(4.211, 2)', '4.22'],
]);
export const floor = defineBound('floor', [], 'floor', [
  ['floor(-4.2)', '-5'],
  ['floor(4789, -2)', '4700'],
]);

export const rint = defineFunction({
  name: 'rint',
  doc: 'The nearest whole number, as a DOUBLE. A tie goes to the even one.',
  examples: [['rint(4.5)', '4.0']],
  parameters: { value: double },
  returns: () => DOUBLE,
  duckdb: ({ value }) =>
    sql`CASE WHEN abs(${value} - trunc(${value})) = 0.5 THEN 2 * round(${value} / 2) ELSE round(${value}) END`,
});
