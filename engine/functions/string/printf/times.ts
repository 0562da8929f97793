/** The `%t` conversions, which take a count of milliseconds and show it in the machine's zone. */
import { SqlError } from '../../../base/errors/sql-error';
import {
  daysOfWallTime,
  fitsLong,
  floorDivide,
  MICROS_PER_MILLISECOND,
  midnightOf,
} from '../../../base/types/datetime/calendar';
import { fromHybridDate } from '../../../base/types/datetime/hybrid-calendar';
import { compileFormatter } from '../../../base/types/datetime/patterns/compile';
import { machineZone } from '../../../base/types/datetime/session-zone';

/** The letters that a pattern of `SimpleDateFormat` can stand for, which has the same calendar. */
const PATTERNS = new Map(
  Object.entries({
    H: 'HH',
    I: 'hh',
    k: 'H',
    l: 'h',
    M: 'mm',
    S: 'ss',
    L: 'SSS',
    N: 'SSS000000',
    z: 'Z',
    Z: 'z',
    B: 'MMMM',
    b: 'MMM',
    h: 'MMM',
    A: 'EEEE',
    a: 'EEE',
    Y: 'yyyy',
    y: 'yy',
    j: 'DDD',
    m: 'MM',
    d: 'dd',
    e: 'd',
    R: 'HH:mm',
    T: 'HH:mm:ss',
    r: 'hh:mm:ss a',
    D: 'MM/dd/yy',
    F: 'yyyy-MM-dd',
    c: 'EEE MMM dd HH:mm:ss z yyyy',
  }),
);

function byPattern(millis: bigint, pattern: string): string {
  const counted = millis * MICROS_PER_MILLISECOND;
  // Java reads early days as Julian, and the formatter expects Spark's count of them.
  const day = daysOfWallTime(counted);
  const micros = counted + midnightOf(fromHybridDate(day) - day);
  if (!fitsLong(micros)) throw new SqlError('DATETIME_OVERFLOW', { operation: 'format so many milliseconds' });
  return compileFormatter(pattern, 'LEGACY')(micros, machineZone());
}

const OTHERS = new Map<string, (millis: bigint) => string>([
  ['Q', String],
  ['s', (millis) => String(millis / 1000n)],
  ['p', (millis) => byPattern(millis, 'a').toLowerCase()],
  ['C', (millis) => String(floorDivide(BigInt(byPattern(millis, 'yyyy')), 100n)).padStart(2, '0')],
]);

export const isTimeField = (letter: string): boolean => PATTERNS.has(letter) || OTHERS.has(letter);

export function formatTime(millis: bigint, letter: string): string {
  return OTHERS.get(letter)?.(millis) ?? byPattern(millis, PATTERNS.get(letter) as string);
}
