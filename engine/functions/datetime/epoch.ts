import type { DataType } from '../../base/types/data-type';
import { BIGINT, DATE, INT, TIMESTAMP } from '../../base/types/data-type';
import { MICROS_PER_MILLISECOND, MICROS_PER_SECOND } from '../../base/types/datetime/calendar';
import { powerOfTen } from '../../base/types/numbers/decimal';
import { saturate } from '../../base/types/numbers/integers';
import { isFloating, isIntegral } from '../../base/types/type-traits';
import type { CallLowering } from '../../plan/call-context';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { date, int, integral, numeric, strict, timestamp } from '../../plan/parameters';
import { epochMicros } from '../../sql/physical-type';
import type { Operand, Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';
import { invalidArgument } from '../argument-checks';
import { evaluate, inRange } from './evaluation';

export const unixDate = defineFunction({
  name: 'unix_date',
  doc: 'The days from 1970-01-01 to a date.',
  examples: [["unix_date(DATE '1970-02-01')", '31']],
  parameters: { date: strict(date) },
  returns: () => INT,
  duckdb: ({ date }) => sql`${date} - DATE '1970-01-01'`,
});

export const dateFromUnixDate = defineFunction({
  name: 'date_from_unix_date',
  doc: 'The date some days after 1970-01-01.',
  examples: [['date_from_unix_date(365)', '1971-01-01']],
  parameters: { days: int },
  returns: () => DATE,
  duckdb: ({ days }, call) =>
    evaluate(
      call,
      [days],
      (days) => days,
      () => sql`DATE '1970-01-01' + ${days}`,
    ),
});

function unitsSinceEpoch(suffix: string, units: string, micros: bigint): ScalarFunction {
  return defineFunction({
    name: `unix_${suffix}`,
    doc: `The whole ${units} from 1970-01-01 00:00:00 UTC to a timestamp, rounded down.`,
    examples: [[`unix_${suffix}(TIMESTAMP '1970-01-01 00:01:00Z')`, String((60n * MICROS_PER_SECOND) / micros)]],
    parameters: { timestamp: strict(timestamp) },
    returns: () => BIGINT,
    duckdb({ timestamp }) {
      const total = epochMicros(timestamp);
      return micros === 1n ? total : sql`${total} // ${micros} - CAST(${total} % ${micros} < 0 AS INTEGER)`;
    },
  });
}

function timestampAfterEpoch(suffix: string, units: string, micros: bigint): ScalarFunction {
  const takesFractions = micros === MICROS_PER_SECOND;
  return defineFunction({
    name: `timestamp_${suffix}`,
    doc: `The timestamp some ${units} after 1970-01-01 00:00:00 UTC.`,
    examples: [
      [`timestamp_${suffix}(${(90n * MICROS_PER_SECOND) / micros}) = TIMESTAMP '1970-01-01 00:01:30Z'`, 'true'],
    ],
    parameters: { [units]: strict(takesFractions ? numeric : integral) },
    returns: () => TIMESTAMP,
    duckdb: (operands, call) => scaledTimestamp(operands[units], micros, call),
  });
}

function scaledTimestamp(amount: Operand<number | bigint>, micros: bigint, call: CallLowering): Sql {
  const { type } = amount;
  if (isFloating(type)) return evaluate(call, [amount], (seconds) => microsOfFloating(Number(seconds)));
  return evaluate(
    call,
    [amount],
    (value) => inRange(exactMicros(BigInt(value) * micros, type, call), 'make a timestamp'),
    () => (isIntegral(type) ? sql`make_timestamp(CAST(${amount} AS BIGINT) * ${micros})` : undefined),
  );
}

function microsOfFloating(seconds: number): bigint | null {
  return Number.isFinite(seconds) ? saturate(seconds * 1e6, 'bigint') : null;
}

function exactMicros(unscaled: bigint, type: DataType, { name }: CallLowering): bigint {
  const one = type.kind === 'decimal' ? powerOfTen(type.scale) : 1n;
  if (unscaled % one === 0n) return unscaled / one;
  throw invalidArgument(name, 'a timestamp holds no fraction of a microsecond');
}

const UNITS = [
  ['seconds', 'seconds', MICROS_PER_SECOND],
  ['millis', 'milliseconds', MICROS_PER_MILLISECOND],
  ['micros', 'microseconds', 1n],
] as const;

export const epochFunctions = UNITS.flatMap(([suffix, units, micros]) => [
  unitsSinceEpoch(suffix, units, micros),
  timestampAfterEpoch(suffix, units, micros),
]);
