import type { DayTimeIntervalType, DayTimeUnit, YearMonthIntervalType } from '../data-type';
import { MICROS_PER_DAY, MICROS_PER_HOUR, MICROS_PER_MINUTE, MICROS_PER_SECOND } from '../datetime/calendar';
import { fractionText, zeroPadded } from '../datetime/format';
import { magnitude } from '../numbers/decimal';
import { sqlTypeName } from '../type-names';
import type { CalendarIntervalValue } from '../value';

export const DAY_TIME_UNITS: readonly DayTimeUnit[] = ['day', 'hour', 'minute', 'second'];

export const MICROS_PER_UNIT: Readonly<Record<DayTimeUnit, bigint>> = {
  day: MICROS_PER_DAY,
  hour: MICROS_PER_HOUR,
  minute: MICROS_PER_MINUTE,
  second: MICROS_PER_SECOND,
};

const signOf = (value: number | bigint): string => (value < 0 ? '-' : '');

function asLiteral(fields: string, type: YearMonthIntervalType | DayTimeIntervalType): string {
  return sqlTypeName(type).replace('INTERVAL', `INTERVAL '${fields}'`);
}

/** As a client sees it: `1-2`. */
export function yearMonthIntervalToHiveString(months: number): string {
  return `${signOf(months)}${Math.floor(Math.abs(months) / 12)}-${Math.abs(months) % 12}`;
}

/** As a cast and a column's name show it: `INTERVAL '1-2' YEAR TO MONTH`. */
export function yearMonthIntervalToString(months: number, type: YearMonthIntervalType): string {
  if (type.start !== type.end) return asLiteral(yearMonthIntervalToHiveString(months), type);
  return asLiteral(signOf(months) + Math.floor(Math.abs(months) / (type.start === 'year' ? 12 : 1)), type);
}

/** Splits into a sign and whole fields. The first field absorbs all larger units. */
function dayTimeFields(micros: bigint, start: DayTimeUnit, end: DayTimeUnit): string {
  let rest = magnitude(micros);
  let text = signOf(micros);
  for (const unit of DAY_TIME_UNITS.slice(DAY_TIME_UNITS.indexOf(start), DAY_TIME_UNITS.indexOf(end) + 1)) {
    if (unit !== start) text += unit === 'hour' ? ' ' : ':';
    text += zeroPadded(rest / MICROS_PER_UNIT[unit], unit === 'day' ? 1 : 2);
    rest %= MICROS_PER_UNIT[unit];
  }
  return text;
}

/** As a client sees it: `1 02:03:04.500000000`. */
export function dayTimeIntervalToHiveString(micros: bigint): string {
  return `${dayTimeFields(micros, 'day', 'second')}.${zeroPadded(magnitude(micros) % MICROS_PER_SECOND, 6)}000`;
}

/** As a cast and a column's name show it: `INTERVAL '1 02:03:04.5' DAY TO SECOND`. */
export function dayTimeIntervalToString(micros: bigint, type: DayTimeIntervalType): string {
  const fraction = type.end === 'second' ? fractionText(magnitude(micros) % MICROS_PER_SECOND) : '';
  return asLiteral(dayTimeFields(micros, type.start, type.end) + fraction, type);
}

/** `1 years 2 months 3 days 4.5 seconds`. */
export function calendarIntervalToString([months, days, micros]: CalendarIntervalValue): string {
  const inMinute = magnitude(micros % MICROS_PER_MINUTE);
  const amounts = {
    years: Math.trunc(months / 12),
    months: months % 12,
    days,
    hours: micros / MICROS_PER_HOUR,
    minutes: (micros % MICROS_PER_HOUR) / MICROS_PER_MINUTE,
    seconds: `${signOf(micros)}${inMinute / MICROS_PER_SECOND}${fractionText(inMinute % MICROS_PER_SECOND)}`,
  };
  const shown = Object.entries(amounts).filter(([, amount]) => Number(amount) !== 0);
  return shown.map(([unit, amount]) => `${amount} ${unit}`).join(' ') || '0 seconds';
}
