import { sessionTimeZone } from '../../base/settings/definitions/datetime';
import { DATE, STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../../base/types/data-type';
import { sessionZone } from '../../base/types/datetime/session-zone';
import { defineFunction } from '../../plan/function-definition';
import { constant } from '../../sql/constant';

export const currentTimestamp = defineFunction({
  name: 'current_timestamp',
  aliases: ['now'],
  doc: 'The time at which the statement began.',
  examples: [["current_timestamp() > TIMESTAMP '2020-01-01'", 'true']],
  parameters: {},
  returns: () => TIMESTAMP,
  duckdb: (_, call) => constant(call.now, TIMESTAMP),
});

export const currentDate = defineFunction({
  name: 'current_date',
  aliases: ['curdate'],
  doc: "The date, in the session's time zone, on which the statement began.",
  examples: [['current_date() = to_date(now())', 'true']],
  parameters: {},
  display: () => 'current_date()',
  returns: () => DATE,
  duckdb: (_, call) => constant(sessionZone(call.settings).dateAt(call.now), DATE),
});

export const localTimestamp = defineFunction({
  name: 'localtimestamp',
  doc: "The wall time, in the session's time zone, at which the statement began.",
  examples: [['typeof(localtimestamp())', 'timestamp_ntz']],
  parameters: {},
  returns: () => TIMESTAMP_NTZ,
  duckdb: (_, call) => constant(sessionZone(call.settings).toWallTime(call.now), TIMESTAMP_NTZ),
});

export const currentTimezone = defineFunction({
  name: 'current_timezone',
  doc: "The session's time zone.",
  examples: [['length(current_timezone()) > 0', 'true']],
  parameters: {},
  returns: () => STRING,
  duckdb: (_, call) => constant(call.settings.get(sessionTimeZone), STRING),
});
