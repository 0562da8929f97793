import { SqlError } from '../../base/errors/sql-error';
import type { DataType } from '../../base/types/data-type';
import { decimalType, DOUBLE, INT, TINYINT } from '../../base/types/data-type';
import { MICROS_PER_DAY, MICROS_PER_HOUR, MICROS_PER_MINUTE } from '../../base/types/datetime/calendar';
import { zoneOfType } from '../../base/types/datetime/session-zone';
import { sqlTypeName } from '../../base/types/type-names';
import type { CallBinding } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { any, anyTimestamp, preferConstant } from '../../plan/parameters';
import type { Operand, Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';
import { partOfWallTime } from '../../sql/time-zones';
import { invalidArgument } from '../argument-checks';
import * as fields from './fields';
import { internal } from './internal';

const SECONDS = decimalType(8, 6);

const asSeconds = (micros: Sql): Sql => sql`CAST(${micros} AS DECIMAL(8,0)) * CAST('0.000001' AS DECIMAL(6,6))`;

const SECONDS_OF_MINUTE = {
  type: SECONDS,
  duckdb: (wall: Sql) => asSeconds(sql`microsecond(${wall})`),
  javascript: (wall: bigint) => fields.microsInto(MICROS_PER_MINUTE, wall),
};

const exactSecond = defineFunction({
  ...internal('second'),
  parameters: { timestamp: anyTimestamp },
  returns: () => SECONDS,
  duckdb: ({ timestamp }, call) =>
    partOfWallTime(timestamp, SECONDS_OF_MINUTE, call, zoneOfType(timestamp.type, call.settings)),
});

function intervalField(name: string, type: DataType, field: (interval: Operand) => Sql): ScalarFunction {
  return defineFunction({
    ...internal(`interval_${name}`),
    parameters: { interval: any },
    returns: () => type,
    duckdb: ({ interval }) => field(interval),
  });
}

const isCalendar = ({ type }: Operand): boolean => type.kind === 'calendar_interval';

function monthsOf(interval: Operand): Sql {
  return isCalendar(interval) ? sql`(year(${interval}) * 12 + month(${interval}))` : interval;
}

function microsOf(interval: Operand): Sql {
  if (!isCalendar(interval)) return interval;
  return sql`((hour(${interval}) * 60 + minute(${interval})) * ${MICROS_PER_MINUTE} + microsecond(${interval}))`;
}

function daysOf(interval: Operand): Sql {
  return sql`${microsOf(interval)} // ${MICROS_PER_DAY} + ${isCalendar(interval) ? sql`day(${interval})` : 0}`;
}

interface Field {
  readonly spellings: readonly string[];
  readonly ofDatetime: ScalarFunction;
  readonly ofInterval?: ScalarFunction;
}

const FIELDS: readonly Field[] = [
  {
    spellings: ['year', 'y', 'years', 'yr', 'yrs'],
    ofDatetime: fields.year,
    ofInterval: intervalField('years', INT, (interval) => sql`${monthsOf(interval)} // 12`),
  },
  {
    spellings: ['month', 'mon', 'mons', 'months'],
    ofDatetime: fields.month,
    ofInterval: intervalField('months', TINYINT, (interval) => sql`${monthsOf(interval)} % 12`),
  },
  { spellings: ['day', 'd', 'days'], ofDatetime: fields.day, ofInterval: intervalField('days', INT, daysOf) },
  {
    spellings: ['hour', 'h', 'hours', 'hr', 'hrs'],
    ofDatetime: fields.hour,
    ofInterval: intervalField('hours', TINYINT, (interval) => sql`${microsOf(interval)} // ${MICROS_PER_HOUR} % 24`),
  },
  {
    spellings: ['minute', 'm', 'min', 'mins', 'minutes'],
    ofDatetime: fields.minute,
    ofInterval: intervalField(
      'minutes',
      TINYINT,
      (interval) => sql`${microsOf(interval)} // ${MICROS_PER_MINUTE} % 60`,
    ),
  },
  {
    spellings: ['second', 's', 'sec', 'seconds', 'secs'],
    ofDatetime: exactSecond,
    ofInterval: intervalField('seconds', SECONDS, (interval) =>
      asSeconds(sql`${microsOf(interval)} % ${MICROS_PER_MINUTE}`),
    ),
  },
  {
    spellings: ['yearofweek'],
    ofDatetime: fields.dateField(internal('yearofweek'), (date) => sql`isoyear(${date})`, true),
  },
  { spellings: ['quarter', 'qtr'], ofDatetime: fields.quarter },
  { spellings: ['week', 'w', 'weeks'], ofDatetime: fields.weekOfYear },
  { spellings: ['dayofweek', 'dow'], ofDatetime: fields.dayOfWeek },
  {
    spellings: ['dayofweek_iso', 'dow_iso'],
    ofDatetime: fields.dateField(internal('dayofweek_iso'), (date) => sql`isodow(${date})`),
  },
  { spellings: ['doy'], ofDatetime: fields.dayOfYear },
];

const INTERVAL_UNITS = ['year', 'month', 'day', 'hour', 'minute', 'second'];

function functionFor({ spellings, ofDatetime, ofInterval }: Field, type: DataType): ScalarFunction | undefined {
  if (type.kind === 'calendar_interval') return ofInterval;
  if (!('start' in type)) return ofDatetime;
  const units = INTERVAL_UNITS.slice(INTERVAL_UNITS.indexOf(type.start), INTERVAL_UNITS.indexOf(type.end) + 1);
  return units.includes(spellings[0]) ? ofInterval : undefined;
}

function extractField({ field, source }: Record<'field' | 'source', Expression>, call: CallBinding): Expression {
  if (field.kind === 'literal' && field.value === null && ['void', 'string'].includes(field.type.kind))
    return literal(null, DOUBLE);
  if (field.kind !== 'literal' || typeof field.value !== 'string') {
    throw invalidArgument(call.name, 'the field must be a constant string');
  }
  const name = field.value.toLowerCase();
  const found = FIELDS.find(({ spellings }) => spellings.includes(name));
  const definition = found && functionFor(found, source.type);
  if (!definition) throw new SqlError('INVALID_EXTRACT_FIELD', { field: field.value, type: sqlTypeName(source.type) });
  return call.call(definition, [source]);
}

const parameters = { field: preferConstant(any), source: any };

export const extract = defineFunction({
  name: 'extract',
  doc:
    'A field of a date, timestamp or interval: YEAR, MONTH, DAY, HOUR, MINUTE or SECOND, the last with its fraction. ' +
    'Dates and timestamps also have QUARTER, WEEK, YEAROFWEEK, DOY, DOW (Sunday is 1) and DOW_ISO (Monday is 1).',
  examples: [
    ["extract(QUARTER FROM DATE '2024-11-05')", '4'],
    ["extract(SECOND FROM INTERVAL '3:04.5' MINUTE TO SECOND)", '4.500000'],
  ],
  parameters,
  rewrite: extractField,
  display: ({ field, source }) => `extract(${field.text} FROM ${source.text})`,
});

export const datePart = defineFunction({
  name: 'date_part',
  aliases: ['datepart'],
  doc: 'The same as `extract`, with the name of the field as a string.',
  examples: [["date_part('doy', DATE '2024-02-03')", '34']],
  parameters,
  rewrite: extractField,
  display: ({ field, source }, name) => `${name}(${field.text}${name === 'datepart' ? ' FROM' : ','} ${source.text})`,
});
