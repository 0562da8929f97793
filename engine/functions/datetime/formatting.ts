import { ifValid } from '../../base/errors/sql-error';
import { timeParserPolicy } from '../../base/settings/definitions/datetime';
import { STRING } from '../../base/types/data-type';
import { MICROS_PER_SECOND } from '../../base/types/datetime/calendar';
import { compileFormatter, DEFAULT_TIMESTAMP_PATTERN } from '../../base/types/datetime/patterns/compile';
import { sessionZone } from '../../base/types/datetime/session-zone';
import type { CallLowering } from '../../plan/call-context';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { bigint, string, withDefault } from '../../plan/parameters';
import type { Operand, Sql } from '../../sql/sql';
import { reusing, sql } from '../../sql/sql';
import { toWallTime, wallTimeOf } from '../../sql/time-zones';
import { evaluate } from './evaluation';
import { instantOf, timestampOrDate } from './instants';
import { rememberingLast } from './pattern-cache';
import { formattingSql } from './pattern-sql';

export const patternOrDefault = withDefault(string, literal(DEFAULT_TIMESTAMP_PATTERN, STRING));

/** `time` counts units of `micros` since the epoch, and `wallTime` is the same on the session's clocks. */
function lowerFormat(
  time: Operand<bigint>,
  micros: bigint,
  wallTime: () => Sql,
  format: Operand<string>,
  call: CallLowering,
): Sql {
  const policy = call.settings.get(timeParserPolicy);
  const zone = sessionZone(call.settings);
  const formatterFor = rememberingLast((pattern) => compileFormatter(pattern, policy));
  return evaluate(
    call,
    [time, format],
    (units, pattern) => formatterFor(pattern)(BigInt.asIntN(64, units * micros), zone),
    (exact) => {
      const pattern = format.constant;
      // A bad pattern is left to fail at the first row that is not NULL.
      const print =
        typeof pattern === 'string' && policy !== 'LEGACY' ? ifValid(() => formattingSql(pattern)) : undefined;
      return print && reusing(wallTime(), (wall) => print(wall, exact()));
    },
  );
}

export const dateFormat = defineFunction({
  name: 'date_format',
  doc: "A timestamp as text in a date pattern, in the session's time zone.",
  examples: [["date_format('2024-11-05 17:42:09', 'EEE d MMM yyyy, h:mm a')", 'Tue 5 Nov 2024, 5:42 PM']],
  parameters: { timestamp: timestampOrDate, format: string },
  shortCircuit: 'leftToRight',
  returns: () => STRING,
  duckdb: ({ timestamp, format }, call) =>
    lowerFormat(instantOf(timestamp, call), 1n, () => wallTimeOf(timestamp, call), format, call),
});

export const fromUnixTime = defineFunction({
  name: 'from_unixtime',
  doc: "Seconds since 1970-01-01 00:00:00 UTC as text in a date pattern, in the session's time zone.",
  examples: [["from_unixtime(1700000000, 'yyyy-MM')", '2023-11']],
  parameters: { seconds: bigint, format: patternOrDefault },
  shortCircuit: 'leftToRight',
  returns: () => STRING,
  duckdb: ({ seconds, format }, call) =>
    lowerFormat(
      seconds,
      MICROS_PER_SECOND,
      () => toWallTime(sql`make_timestamp(${seconds} * ${MICROS_PER_SECOND})`, call),
      format,
      call,
    ),
});
