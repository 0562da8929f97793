/** What an arithmetic operator means when an operand is a date, a timestamp or an interval. */
import { ansiEnabled } from '../../base/settings/definitions/language';
import { legacyIntervals } from '../../base/settings/definitions/parser';
import { TIMESTAMP, TIMESTAMP_NTZ } from '../../base/types/data-type';
import { isAnsiInterval, isDatetime, isTimestamp } from '../../base/types/type-traits';
import type { CallBinding } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import type { ScalarFunction } from '../../plan/function-definition';
import { unexpectedInput } from '../argument-checks';
import { isTemporal, operandMismatch } from '../math/operands';
import * as calendar from './calendar-interval-operators';
import { addMonths, dateAdd, dateSub } from './dates';
import * as intervals from './interval-operators';
import * as shifts from './timestamp-shifts';

const isCalendarInterval = ({ type }: Expression): boolean => type.kind === 'calendar_interval';
const isInterval = (operand: Expression): boolean => isAnsiInterval(operand.type) || isCalendarInterval(operand);

/**
 * `operator` is `+`, `-`, `*`, `/`, `div`, `negative`, `positive`, `abs` or `sign`.
 * Gives `undefined` when no operand is a date, a timestamp or an interval.
 */
export function rewriteTemporalArithmetic(
  operator: string,
  operands: readonly Expression[],
  call: CallBinding,
): Expression | undefined {
  if (!operands.some(isTemporal)) return undefined;
  const [left, right] = operands;
  if (operands.length === 1) return unary(operator, left, call);
  if (operator === '+') return sum(left, right, call);
  if (operator === '-') return difference(left, right, call);
  if ((operator === '*' || operator === '/') && isInterval(left)) return scaled(left, operator, right, call);
  if (operator === '*' && isInterval(right)) return scaled(right, operator, left, call);
  if (operator === 'div' && arePeers(left, right)) return betweenPeers(intervals.intervalQuotient, left, right, call);
  throw operandMismatch({ left, right }, 'numeric', call);
}

/** The operation turns into a call, and its column is named after that. */
function asCall(definition: ScalarFunction, args: readonly Expression[], call: CallBinding): Expression {
  const result = call.call(definition, args);
  call.printAs(result.text);
  return result;
}

function unary(operator: string, operand: Expression, call: CallBinding): Expression {
  if (isInterval(operand) && operator === 'positive') return operand;
  if (isInterval(operand) && operator === 'negative') return negated(operand, call);
  if (!isAnsiInterval(operand.type)) throw unexpectedInput(operand, 1, 'a number or an interval', call);
  return call.call(operator === 'abs' ? intervals.absoluteInterval : intervals.intervalSign, [operand]);
}

function negated(interval: Expression, call: CallBinding): Expression {
  return call.call(isCalendarInterval(interval) ? calendar.negateCalendarInterval : intervals.negateInterval, [
    interval,
  ]);
}

function scaled(interval: Expression, operator: '*' | '/', number: Expression, call: CallBinding): Expression {
  const args = [interval, number];
  if (isCalendarInterval(interval)) {
    return asCall(operator === '*' ? calendar.multiplyCalendarInterval : calendar.divideCalendarInterval, args, call);
  }
  call.printAs(`(${interval.text} ${operator} ${number.text})`);
  return call.call(operator === '*' ? intervals.multiplyInterval : intervals.divideInterval, args);
}

/** Both are year-month intervals or both are day-time intervals, though one may be NULL. */
function arePeers(left: Expression, right: Expression): boolean {
  const types = [left.type, right.type].filter(({ kind }) => kind !== 'void');
  return types.every((type) => isAnsiInterval(type) && type.kind === types[0].kind);
}

function betweenPeers(definition: ScalarFunction, left: Expression, right: Expression, call: CallBinding): Expression {
  const type = call.coercion.tightestType(left.type, right.type) ?? left.type;
  return call.call(definition, [call.cast(left, type), call.cast(right, type)]);
}

/** A year-month interval shifts only a date or a timestamp; the other kinds also take a string. */
function canShift(start: Expression, interval: Expression): boolean {
  return interval.type.kind === 'year_month_interval' ? isDatetime(start.type) : isInterval(interval);
}

function sum(left: Expression, right: Expression, call: CallBinding): Expression {
  if ([left, right].every(isCalendarInterval)) return call.call(calendar.addCalendarIntervals, [left, right]);
  if (arePeers(left, right)) return betweenPeers(intervals.addIntervals, left, right, call);
  if (canShift(left, right)) return shifted(left, '+', right, call);
  if (canShift(right, left)) return shifted(right, '+', left, call);
  const [date, days] = left.type.kind === 'date' ? [left, right] : [right, left];
  if (date.type.kind === 'date') return shiftedByDays(dateAdd, date, days, call);
  throw operandMismatch({ left, right }, 'numeric', call);
}

function difference(left: Expression, right: Expression, call: CallBinding): Expression {
  if ([left, right].every(isCalendarInterval)) return call.call(calendar.subtractCalendarIntervals, [left, right]);
  if (arePeers(left, right)) return betweenPeers(intervals.subtractIntervals, left, right, call);
  if (canShift(left, right)) return shifted(left, '-', right, call);
  if (isTimestamp(left.type) || isTimestamp(right.type)) return timestampDifference(left, right, call);
  if (right.type.kind === 'date') return dateDifference(left, right, call);
  if (left.type.kind !== 'date') throw operandMismatch({ left, right }, 'numeric', call);
  const readsDate = right.type.kind === 'string' && call.settings.get(ansiEnabled);
  return readsDate ? dateDifference(left, right, call) : shiftedByDays(dateSub, left, right, call);
}

/** Unlike `date_add` and `date_sub`, the operators take no string for the days. */
function shiftedByDays(definition: ScalarFunction, date: Expression, days: Expression, call: CallBinding): Expression {
  if (days.type.kind === 'string') throw unexpectedInput(days, 2, 'a whole number of days', call);
  return asCall(definition, [date, days], call);
}

function dateDifference(left: Expression, right: Expression, call: CallBinding): Expression {
  return call.call(call.settings.get(legacyIntervals) ? shifts.calendarDateDifference : shifts.dateDifference, [
    left,
    right,
  ]);
}

function timestampDifference(left: Expression, right: Expression, call: CallBinding): Expression {
  const type = [left, right].some((operand) => operand.type.kind === 'timestamp_ntz') ? TIMESTAMP_NTZ : TIMESTAMP;
  const operands = [left, right].map((operand, index) => {
    const { kind } = operand.type;
    const fits = isDatetime(operand.type) || kind === 'void' || (kind === 'string' && call.settings.get(ansiEnabled));
    if (!fits) throw unexpectedInput(operand, index + 1, 'a timestamp', call);
    return call.cast(operand, type);
  });
  return call.call(
    call.settings.get(legacyIntervals) ? shifts.calendarTimestampDifference : shifts.timestampDifference,
    operands,
  );
}

function shifted(start: Expression, operator: '+' | '-', interval: Expression, call: CallBinding): Expression {
  const { type } = interval;
  if (start.type.kind === 'date' && type.kind === 'day_time_interval' && type.end === 'day') {
    const days = call.call(intervals.intervalDays, [interval]);
    call.printAs(`date_add(${start.text}, ${operator === '+' ? days.text : `(- ${days.text})`})`);
    return call.call(operator === '+' ? dateAdd : dateSub, [start, days]);
  }
  if (!isDatetime(start.type) && start.type.kind !== 'string')
    throw unexpectedInput(start, 1, 'a date or a timestamp', call);
  call.printAs(`${start.text} ${operator} ${interval.text}`);
  return plusInterval(start, operator === '+' ? interval : negated(interval, call), call);
}

function plusInterval(start: Expression, interval: Expression, call: CallBinding): Expression {
  const { kind } = start.type;
  if (interval.type.kind === 'year_month_interval') {
    if (kind !== 'date') return call.call(shifts.timestampPlusMonths, [start, interval]);
    return call.call(addMonths, [start, call.call(intervals.intervalMonths, [interval])]);
  }
  if (isCalendarInterval(interval) && kind === 'date')
    return call.call(shifts.datePlusCalendarInterval, [start, interval]);
  const time = isTimestamp(start.type) ? start : call.cast(start, TIMESTAMP);
  const plus = isCalendarInterval(interval) ? shifts.timestampPlusCalendarInterval : shifts.timestampPlusDayTime;
  const result = call.call(plus, [time, interval]);
  return kind === 'string' ? call.cast(result, start.type) : result;
}
