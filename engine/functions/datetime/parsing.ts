import { ifValid, SqlError } from '../../base/errors/sql-error';
import { timeParserPolicy } from '../../base/settings/definitions/datetime';
import type { Settings } from '../../base/settings/settings';
import type { DataType } from '../../base/types/data-type';
import { BIGINT, DATE, STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../../base/types/data-type';
import { MICROS_PER_SECOND } from '../../base/types/datetime/calendar';
import { compileParser, DEFAULT_TIMESTAMP_PATTERN } from '../../base/types/datetime/patterns/compile';
import { defaultTimestampType, sessionZone } from '../../base/types/datetime/session-zone';
import type { EvaluationMode } from '../../base/types/evaluation-mode';
import { isNumeric } from '../../base/types/type-traits';
import { isTimestamp } from '../../base/types/type-traits';
import type { CallLowering } from '../../plan/call-context';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { accepting, optional, strict, string } from '../../plan/parameters';
import { epochMicros } from '../../sql/physical-type';
import type { Operand, Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';
import { toInstant } from '../../sql/time-zones';
import { currentTimestamp } from './current';
import { nullUnlessAnsi } from './evaluation';
import { patternOrDefault } from './formatting';
import { internal } from './internal';
import { rememberingLast } from './pattern-cache';
import { parsingSql } from './pattern-sql';

const textOrTime = accepting(STRING, DATE, TIMESTAMP, TIMESTAMP_NTZ);

function parseText(text: Operand<string>, format: Operand<string>, type: DataType, call: CallLowering): Sql {
  const isWallTime = type.kind === 'timestamp_ntz';
  const zone = sessionZone(call.settings);
  const setPolicy = call.settings.get(timeParserPolicy);
  // TIMESTAMP_NTZ is newer than the old parser.
  const policy = isWallTime && setPolicy === 'LEGACY' ? 'CORRECTED' : setPolicy;
  const parserFor = rememberingLast((pattern) => compileParser(pattern, policy, 'functions'));
  const exact = call.javascript([text, format], type, (text, pattern) => {
    const parser = parserFor(pattern);
    const micros = isWallTime ? parser.timestampNtz(text) : parser.timestamp(text, zone);
    return micros ?? nullUnlessAnsi(call, () => new SqlError('CANNOT_PARSE_TIMESTAMP', { text, pattern }));
  });
  if (text.constant !== undefined || typeof format.constant !== 'string' || policy === 'LEGACY') return exact;
  const pattern = format.constant;
  const native = ifValid(() => parsingSql(text, pattern));
  if (!native || (native.isInstant && isWallTime)) return exact;
  return sql`coalesce(${isWallTime || native.isInstant ? native.time : toInstant(native.time, call)}, ${exact})`;
}

/** Only text is parsed: a date or timestamp is taken as it is, whatever the pattern. */
function timestampOf(input: Operand, format: Operand<string>, type: DataType, call: CallLowering): Sql {
  if (input.type.kind === 'string') return parseText(input as Operand<string>, format, type, call);
  return input.type.kind === 'date' ? call.cast(input, TIMESTAMP, call.mode) : input;
}

function patternReader(type: DataType): ScalarFunction {
  return defineFunction({
    ...internal(`parse_${type.kind}`),
    parameters: { input: strict(textOrTime), format: string },
    returns: () => type,
    duckdb: ({ input, format }, call) => timestampOf(input, format, type, call),
  });
}

const readInstant = patternReader(TIMESTAMP);
const readWallTime = patternReader(TIMESTAMP_NTZ);

export const toDate = defineFunction({
  name: 'to_date',
  doc: 'Reads a date in a pattern, or as a cast does. Text that does not fit gives NULL, or an error in ANSI mode.',
  examples: [["to_date('5/11/2024', 'd/M/yyyy')", '2024-11-05']],
  parameters: { input: textOrTime, format: optional(string) },
  rewrite: ({ input, format }, call) => call.cast(format ? call.call(readInstant, [input, format]) : input, DATE),
});

function timestampReader(
  name: string,
  doc: string,
  typeOf: (settings: Settings) => DataType,
  mode?: EvaluationMode,
): ScalarFunction {
  return defineFunction({
    name,
    doc,
    examples: [[`${name}('05.11.2024 17:42', 'dd.MM.yyyy HH:mm')`, '2024-11-05 17:42:00']],
    parameters: { input: accepting(...textOrTime.accepts, 'numeric'), format: optional(string) },
    rewrite({ input, format }, call) {
      const type = typeOf(call.settings);
      const isWallTime = type.kind === 'timestamp_ntz';
      // A number counts seconds since the epoch, which only makes sense for an instant.
      const source = isWallTime && isNumeric(input.type) ? call.cast(input, STRING) : input;
      if (!format) return call.cast(source, type, mode);
      return call.call(isWallTime ? readWallTime : readInstant, [source, format], mode);
    },
  });
}

const HOW = 'in a pattern, or as a cast does. Text that does not fit gives NULL';
const OR_ERROR = `${HOW}, or an error in ANSI mode.`;

export const timestampReaders = [
  timestampReader('to_timestamp', `Reads a timestamp ${OR_ERROR}`, defaultTimestampType),
  timestampReader('to_timestamp_ltz', `Reads a TIMESTAMP_LTZ ${OR_ERROR}`, () => TIMESTAMP),
  timestampReader('to_timestamp_ntz', `Reads a TIMESTAMP_NTZ ${OR_ERROR}`, () => TIMESTAMP_NTZ),
  timestampReader('try_to_timestamp', `Reads a timestamp ${HOW} in every mode.`, defaultTimestampType, 'legacy'),
];

export const toUnixTimestamp = defineFunction({
  name: 'to_unix_timestamp',
  doc: 'The whole seconds from 1970-01-01 00:00:00 UTC to a date, a timestamp, or text in a pattern.',
  examples: [["to_unix_timestamp('1970-01-02 +01:00', 'yyyy-MM-dd XXX')", '82800']],
  parameters: { input: strict(textOrTime), format: strict(patternOrDefault) },
  shortCircuit: 'leftToRight',
  returns: () => BIGINT,
  duckdb({ input, format }, call) {
    const micros = isTimestamp(input.type)
      ? epochMicros(input)
      : sql`epoch_us(${timestampOf(input, format, TIMESTAMP, call)})`;
    return sql`${micros} // ${MICROS_PER_SECOND}`;
  },
});

export const unixTimestamp = defineFunction({
  name: 'unix_timestamp',
  doc: 'The same as `to_unix_timestamp`, and with no arguments the time at which the statement began.',
  examples: [
    ["unix_timestamp(TIMESTAMP '1970-01-01 01:00:00Z')", '3600'],
    ['unix_timestamp() = unix_seconds(now())', 'true'],
  ],
  parameters: { input: optional(strict(textOrTime)), format: optional(strict(string)) },
  display: ({ input, format }, name) =>
    `${name}(${input?.text ?? 'current_timestamp()'}, ${format?.text ?? DEFAULT_TIMESTAMP_PATTERN})`,
  rewrite: ({ input, format }, call) =>
    call.call(toUnixTimestamp, [input ?? call.call(currentTimestamp, []), ...(format ? [format] : [])]),
});
