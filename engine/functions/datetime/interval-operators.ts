/** Operators whose operands are intervals and numbers. Year-month and day-time intervals never wrap around. */
import { SqlError } from '../../base/errors/sql-error';
import type { DataType } from '../../base/types/data-type';
import { BIGINT, DAY_TIME_INTERVAL, DOUBLE, INT, YEAR_MONTH_INTERVAL } from '../../base/types/data-type';
import { fitsInt, fitsLong, MICROS_PER_DAY } from '../../base/types/datetime/calendar';
import { divideRounded, magnitude, powerOfTen } from '../../base/types/numbers/decimal';
import { isFloating, isIntegral } from '../../base/types/type-traits';
import type { CallLowering } from '../../plan/call-context';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { accepting, numeric } from '../../plan/parameters';
import type { Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';
import { evaluate, nullUnlessAnsi } from './evaluation';
import { internal } from './internal';

/** Months or microseconds. */
type Amount = number | bigint;

const interval = accepting<Amount>('year_month_interval', 'day_time_interval');

function toAmount(value: bigint | undefined, { type }: CallLowering, overflow: () => SqlError): Amount {
  if (value !== undefined && type.kind === 'day_time_interval' && fitsLong(value)) return value;
  if (value !== undefined && type.kind !== 'day_time_interval' && fitsInt(Number(value))) return Number(value);
  throw overflow();
}

const overflowIn = (operation: string) => (): SqlError => new SqlError('INTERVAL_ARITHMETIC_OVERFLOW', { operation });

function sumOrDifference(verb: string, sign: bigint, operator: Sql): ScalarFunction {
  return defineFunction({
    ...internal(`${verb}_intervals`),
    parameters: { left: interval, right: interval },
    returns: ({ left }) => left.type,
    duckdb: ({ left, right }, call) =>
      evaluate(
        call,
        [left, right],
        (left, right) => toAmount(BigInt(left) + sign * BigInt(right), call, overflowIn(`${verb} two intervals`)),
        () => sql`${left} ${operator} ${right}`,
      ),
  });
}

export const addIntervals = sumOrDifference('add', 1n, sql`+`);
export const subtractIntervals = sumOrDifference('subtract', -1n, sql`-`);

export const negateInterval = defineFunction({
  ...internal('negate_interval'),
  parameters: { interval },
  returns: ({ interval }) => interval.type,
  duckdb: ({ interval }, call) =>
    evaluate(
      call,
      [interval],
      (value) => toAmount(-BigInt(value), call, overflowIn('negate an interval')),
      () => sql`-${interval}`,
    ),
});

export const absoluteInterval = defineFunction({
  ...internal('abs_interval'),
  parameters: { interval },
  returns: ({ interval }) => interval.type,
  duckdb({ interval }, call) {
    const overflow = (): SqlError => new SqlError('ARITHMETIC_OVERFLOW', { operation: 'abs' });
    return evaluate(
      call,
      [interval],
      (value) => toAmount(magnitude(BigInt(value)), call, overflow),
      () => sql`abs(${interval})`,
    );
  },
});

export const intervalSign = defineFunction({
  ...internal('interval_sign'),
  parameters: { interval },
  returns: () => DOUBLE,
  duckdb: ({ interval }) => sql`sign(${interval})`,
});

export const intervalDays = defineFunction({
  ...internal('extractansiintervaldays'),
  parameters: { interval },
  returns: () => INT,
  duckdb: ({ interval }, call) =>
    evaluate(
      call,
      [interval],
      (micros) => Number(BigInt(micros) / MICROS_PER_DAY),
      () => sql`${interval} // ${MICROS_PER_DAY}`,
    ),
});

export const intervalMonths = defineFunction({
  ...internal('interval_total_months'),
  parameters: { interval },
  returns: () => INT,
  duckdb: ({ interval }) => interval,
});

export const intervalQuotient = defineFunction({
  ...internal('interval_div'),
  parameters: { left: interval, right: interval },
  returns: () => BIGINT,
  duckdb({ left, right }, call) {
    const compute = (dividend: Amount, divisor: Amount): bigint | null => {
      if (Number(divisor) === 0) return nullUnlessAnsi(call, () => new SqlError('DIVIDE_BY_ZERO', {}));
      return BigInt.asIntN(64, BigInt(dividend) / BigInt(divisor));
    };
    return evaluate(
      call,
      [left, right],
      compute,
      (exact) => sql`CASE WHEN ${right} = 0 THEN ${exact()} ELSE ${left} // ${right} END`,
    );
  },
});

function roundHalfUp(value: number): bigint | undefined {
  return Number.isFinite(value) ? BigInt(Math.sign(value) * Math.round(Math.abs(value))) : undefined;
}

/** The unscaled value that stands for 1. */
const oneOf = (type: DataType): bigint => (type.kind === 'decimal' ? powerOfTen(type.scale) : 1n);

const widest = ({ kind }: DataType): DataType =>
  kind === 'year_month_interval' ? YEAR_MONTH_INTERVAL : DAY_TIME_INTERVAL;

export const multiplyInterval = defineFunction({
  ...internal('multiply_ansi_interval'),
  parameters: { interval, factor: numeric },
  returns: ({ interval }) => widest(interval.type),
  duckdb({ interval, factor }, call) {
    const { type } = factor;
    const compute = (amount: Amount, by: Amount): Amount => {
      const product = isFloating(type)
        ? roundHalfUp(Number(amount) * Number(by))
        : divideRounded(BigInt(amount) * BigInt(by), oneOf(type));
      return toAmount(product, call, overflowIn('multiply an interval'));
    };
    return evaluate(call, [interval, factor], compute, () =>
      isIntegral(type) ? sql`${interval} * ${factor}` : undefined,
    );
  },
});

export const divideInterval = defineFunction({
  ...internal('divide_ansi_interval'),
  parameters: { interval, divisor: numeric },
  returns: ({ interval }) => widest(interval.type),
  duckdb({ interval, divisor }, call) {
    const { type } = divisor;
    return evaluate(call, [interval, divisor], (amount, by) => {
      if (Number(by) === 0) throw new SqlError('INTERVAL_DIVIDED_BY_ZERO', {});
      const quotient = isFloating(type)
        ? roundHalfUp(Number(amount) / Number(by))
        : divideRounded(BigInt(amount) * oneOf(type), BigInt(by));
      return toAmount(quotient, call, overflowIn('divide an interval'));
    });
  },
});
