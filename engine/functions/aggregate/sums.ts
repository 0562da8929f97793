import { SqlError } from '../../base/errors/sql-error';
import type { DataType, DecimalType } from '../../base/types/data-type';
import {
  arrayOf,
  BIGINT,
  DAY_TIME_INTERVAL,
  decimalType,
  DOUBLE,
  MAX_DECIMAL_PRECISION,
  YEAR_MONTH_INTERVAL,
} from '../../base/types/data-type';
import type { EvaluationMode } from '../../base/types/evaluation-mode';
import { fitsPrecision, powerOfTen } from '../../base/types/numbers/decimal';
import { boundedDecimal } from '../../base/types/numbers/decimal-types';
import { largestInteger, smallestInteger } from '../../base/types/numbers/integers';
import { isAnsiInterval, isIntegral } from '../../base/types/type-traits';
import type { AggregateLowering } from '../../plan/call-context';
import type { AggregateFunction } from '../../plan/function-definition';
import { defineAggregate } from '../../plan/function-definition';
import { accepting, any } from '../../plan/parameters';
import { roundedDouble } from '../../sql/casts/numbers';
import { constant } from '../../sql/constant';
import { asPhysical, nullOf } from '../../sql/physical-type';
import type { Operand, Sql } from '../../sql/sql';
import { letIn, sql, typed } from '../../sql/sql';
import { digitsAsDouble, divideDecimals } from '../math/decimal-arithmetic';
import { coerceNumber } from '../math/operands';

export const numberOrInterval = accepting<number | bigint>('numeric', 'year_month_interval', 'day_time_interval');

/** A decimal sum has this many more digits than its terms, which is enough for ten billion rows. */
const SUM_DIGITS = 10;
const AVERAGE_DIGITS = 4;
/** Spark averages in DOUBLEs where the result has no more digits than this. */
const DOUBLE_DIGITS = 15;

function sumType(type: DataType): DataType {
  if (type.kind === 'decimal') return boundedDecimal(type.precision + SUM_DIGITS, type.scale);
  if (isAnsiInterval(type)) return type;
  return isIntegral(type) ? BIGINT : DOUBLE;
}

function averageType(type: DataType): DataType {
  if (type.kind === 'decimal') return boundedDecimal(type.precision + AVERAGE_DIGITS, type.scale + AVERAGE_DIGITS);
  if (type.kind === 'year_month_interval') return YEAR_MONTH_INTERVAL;
  return type.kind === 'day_time_interval' ? DAY_TIME_INTERVAL : DOUBLE;
}

const overflow = (): SqlError => new SqlError('ARITHMETIC_OVERFLOW', { operation: 'sum' });
const intervalOverflow = (): SqlError => new SqlError('INTERVAL_ARITHMETIC_OVERFLOW', { operation: 'sum' });

/** DuckDB adds integers in 128 bits, so only the total can be out of range. Intervals never wrap. */
function integerSum(value: Operand, mode: EvaluationMode, call: AggregateLowering): Sql {
  const total = call.aggregate('sum', [value]);
  const type = sumType(value.type);
  if (isIntegral(value.type) && value.type.kind !== 'bigint') return total;
  const kind = type.kind === 'year_month_interval' ? 'int' : 'bigint';
  const [smallest, largest] = [smallestInteger(kind), largestInteger(kind)];
  if (mode === 'legacy' && !isAnsiInterval(type)) {
    return sql`((${total} - ${smallest}) & ${largest - smallest}) + ${smallest}`;
  }
  const error = kind === 'int' ? intervalOverflow : overflow;
  const failure = mode === 'try' ? nullOf(type) : call.raise(type, error);
  return sql`CASE WHEN ${total} NOT BETWEEN ${smallest} AND ${largest} THEN ${failure} ELSE ${total} END`;
}

function decimalSum(
  value: Operand,
  { precision, scale }: DecimalType,
  mode: EvaluationMode,
  call: AggregateLowering,
): Sql {
  const total = call.aggregate('sum', [value]);
  if (precision + SUM_DIGITS <= MAX_DECIMAL_PRECISION) return total;

  const type = decimalType(MAX_DECIMAL_PRECISION, scale);
  const largest = constant(powerOfTen(MAX_DECIMAL_PRECISION) - 1n, type);
  const failure = mode === 'ansi' ? call.raise(type, overflow) : nullOf(type);
  return call.optimistic(sql`CASE WHEN abs(${total}) > ${largest} THEN ${failure} ELSE ${total} END`, () => {
    // Only the few terms that could overflow DuckDB's 128 bits are added in JavaScript.
    const term = asPhysical(value, type);
    const isSmall = sql`abs(${term}) < ${constant(powerOfTen(MAX_DECIMAL_PRECISION - SUM_DIGITS), type)}`;
    const small = typed<bigint>(call.aggregate('sum', [term], { where: isSmall }), type);
    const large = typed<readonly bigint[]>(
      call.aggregate('list', [term], { where: sql`NOT (${isSmall})` }),
      arrayOf(type),
    );
    return call.javascriptWithNulls([small, large], type, (rest, terms) => {
      if (terms === null) return rest;
      const sum = terms.reduce((left, right) => left + right, rest ?? 0n);
      if (fitsPrecision(sum, MAX_DECIMAL_PRECISION)) return sum;
      if (mode === 'ansi') throw overflow();
      return null;
    });
  });
}

function lowerSum(value: Operand, mode: EvaluationMode, call: AggregateLowering): Sql {
  if (value.type.kind === 'decimal') return decimalSum(value, value.type, mode, call);
  if (sumType(value.type).kind === 'double') return call.aggregate('sum', [asPhysical(value, DOUBLE)]);
  return integerSum(value, mode, call);
}

function lowerAverage(value: Operand, mode: EvaluationMode, call: AggregateLowering): Sql {
  const { type } = call;
  const count = call.aggregate('count', [value]);
  if (type.kind === 'double') return sql`${asPhysical(call.aggregate('sum', [value]), DOUBLE)} / ${count}`;

  const total = typed(lowerSum(value, mode, call), sumType(value.type));
  if (type.kind !== 'decimal') {
    const wide = sql`CAST(${total} AS HUGEINT)`;
    return sql`(2 * ${wide} + sign(${wide}) * ${count}) // (2 * ${count})`;
  }
  if (type.precision > DOUBLE_DIGITS) {
    return divideDecimals({ left: total, right: typed(count, BIGINT) }, { type, mode, lowering: call });
  }
  const unit = powerOfTen(type.scale - AVERAGE_DIGITS);
  const mean = sql`${digitsAsDouble(total)} / ${count} / ${unit}`;
  // A mean lies between its inputs, so with few digits it can neither overflow nor be too large to round.
  const hasFewDigits = type.precision < DOUBLE_DIGITS;
  return letIn(mean, (bound) => {
    const rounded = hasFewDigits ? roundedDouble(bound, type.scale, 'halfUp') : undefined;
    return rounded ? asPhysical(rounded.value, type) : call.cast(typed(bound, DOUBLE), type, 'legacy');
  });
}

type Description = Pick<AggregateFunction, 'name' | 'aliases' | 'doc' | 'examples'>;

function defineTotal(description: Description, resultType: typeof sumType, lower: typeof lowerSum): AggregateFunction {
  const isTry = description.name.startsWith('try_');
  return defineAggregate({
    ...description,
    parameters: { value: any },
    // As in Hive, timestamps add up as seconds since the epoch.
    coerce: ({ value }, call) => ({
      value:
        value.type.kind === 'timestamp'
          ? call.cast(value, DOUBLE)
          : coerceNumber(value, numberOrInterval.accepts, call),
    }),
    anyDecimalWidth: true,
    returns: ({ value }) => resultType(value.type),
    duckdb: ({ value }, call) => lower(value, isTry ? 'try' : call.mode, call),
  });
}

export const sums = [
  defineTotal(
    {
      name: 'sum',
      doc: 'The total of numbers or intervals. Outside ANSI mode, integers wrap and a decimal that overflows is NULL.',
      examples: [['sum(n) FROM VALUES (4), (NULL), (7) AS t(n)', '11']],
    },
    sumType,
    lowerSum,
  ),
  defineTotal(
    {
      name: 'try_sum',
      doc: 'Like `sum`, but NULL on overflow.',
      examples: [['try_sum(n) FROM VALUES (9000000000000000000), (900000000000000000) AS t(n)', 'NULL']],
    },
    sumType,
    lowerSum,
  ),
  defineTotal(
    {
      name: 'avg',
      aliases: ['mean'],
      doc: 'The mean of numbers or intervals. That of decimals has four more decimal places.',
      examples: [['avg(n) FROM VALUES (1.5), (NULL), (2.0) AS t(n)', '1.75000']],
    },
    averageType,
    lowerAverage,
  ),
  defineTotal(
    {
      name: 'try_avg',
      doc: 'Like `avg`, but NULL on overflow.',
      examples: [['try_avg(n) FROM VALUES (4), (7) AS t(n)', '5.5']],
    },
    averageType,
    lowerAverage,
  ),
];
