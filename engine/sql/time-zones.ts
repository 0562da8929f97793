import { SqlError } from '../base/errors/sql-error';
import type { DataType } from '../base/types/data-type';
import { TIMESTAMP, TIMESTAMP_NTZ } from '../base/types/data-type';
import { daysFromDate, fitsLong, SECONDS_PER_DAY } from '../base/types/datetime/calendar';
import type { RegionRules, Transition } from '../base/types/datetime/region-rules';
import { sessionZone } from '../base/types/datetime/session-zone';
import type { TimeZone } from '../base/types/datetime/time-zone';
import type { Value } from '../base/types/value';
import { shiftingSeconds } from './byte-kernels';
import type { Lowering } from './lowering';
import { timestampAt } from './physical-type';
import { LAST_PLAIN_TIME } from './range-ends';
import type { Sql } from './sql';
import { Operand, quoted, reusing, sql, typed } from './sql';

/** The wall time of an instant, in the session's zone unless another is given. */
export function toWallTime(instant: Sql, lowering: Lowering, zone = sessionZone(lowering.settings)): Operand<bigint> {
  return convert(instant, TO_WALL_TIME, zone, lowering);
}

/** The instant of a wall time, in the session's zone unless another is given. */
export function toInstant(wall: Sql, lowering: Lowering, zone = sessionZone(lowering.settings)): Operand<bigint> {
  return convert(wall, TO_INSTANT, zone, lowering);
}

interface Direction {
  readonly from: typeof TIMESTAMP | typeof TIMESTAMP_NTZ;
  readonly to: typeof TIMESTAMP | typeof TIMESTAMP_NTZ;
  /** Whether an offset is added or taken away. */
  readonly sign: 1 | -1;
  /** The first input, in seconds, to which a transition's new offset applies. */
  threshold(transition: Transition): number;
  compute(zone: TimeZone, value: bigint): bigint;
  readonly tables: WeakMap<RegionRules, OffsetTable>;
}

const TO_WALL_TIME: Direction = {
  from: TIMESTAMP,
  to: TIMESTAMP_NTZ,
  sign: 1,
  threshold: ({ at }) => at,
  compute: (zone, instant) => zone.toWallTime(instant),
  tables: new WeakMap(),
};

const TO_INSTANT: Direction = {
  from: TIMESTAMP_NTZ,
  to: TIMESTAMP,
  sign: -1,
  // Java keeps the old offset throughout a gap or an overlap.
  threshold: ({ at, before, after }) => at + Math.max(before, after),
  compute: (zone, wall) => zone.toInstant(wall),
  tables: new WeakMap(),
};

/** A region's offsets from 1970 to this second are looked up in SQL. Other times are rare, and go to JavaScript. */
const TABLE_END = daysFromDate(2050, 1, 1) * SECONDS_PER_DAY;

function convert(value: Sql, direction: Direction, zone: TimeZone, lowering: Lowering): Operand<bigint> {
  const { from, to, sign } = direction;
  const { rules } = zone;
  const input = value instanceof Operand ? (value as Operand<bigint>) : typed<bigint>(value, from);
  const exactly = (operand: Operand<bigint>): Operand<bigint> =>
    lowering.javascript([operand], to, (micros) => {
      const shifted = direction.compute(zone, micros);
      if (fitsLong(shifted)) return shifted;
      throw new SqlError('DATETIME_OVERFLOW', { operation: `convert a timestamp in the zone ${zone.id}` });
    });
  if (rules === 0) return new Operand(input, to, input.constant);
  if (input.constant !== undefined) return exactly(input);
  if (typeof rules === 'number') return typed(sql`${input} + to_seconds(${sign * rules})`, to);

  const { slotMicros, changes, shifts } = offsetTable(rules, direction);
  const lookUp = (time: Sql): Sql => {
    const micros = sql`epoch_us(${time})`;
    const slot = sql`(${micros} // ${slotMicros} + 1)`;
    const hasChanged = sql`CAST(${micros} % ${slotMicros} // 1000000 >= ${changes}[${slot}] AS INTEGER)`;
    return sql`CASE WHEN ${time} < ${timestampAt(0n)} OR ${time} >= ${timestampAt(BigInt(TABLE_END * 1e6))} THEN ${exactly(typed(time, from))}
      ELSE make_timestamp(${micros} + ${shifts}[${slot} + ${hasChanged}] * 1000000) END`;
  };
  return typed(reusing(input, lookUp), to);
}

/** Time cut into equal slots, so short that none holds two transitions. */
interface OffsetTable {
  readonly slotMicros: number;
  /** How many seconds into each slot the next slot's shift takes over. */
  readonly changes: Sql;
  /** The seconds to add at the start of each slot. */
  readonly shifts: Sql;
}

const transitionsInTable = (rules: RegionRules): Transition[] =>
  rules.transitionsBetween(-SECONDS_PER_DAY, TABLE_END + SECONDS_PER_DAY);

function offsetTable(rules: RegionRules, direction: Direction): OffsetTable {
  const known = direction.tables.get(rules);
  if (known) return known;
  const transitions = transitionsInTable(rules);
  const thresholds = transitions.map(direction.threshold);
  const slotSeconds = Math.min(TABLE_END, ...thresholds.slice(1).map((second, index) => second - thresholds[index]));
  const changes: number[] = [];
  const shifts: number[] = [];
  let offset = rules.offsetAt(-SECONDS_PER_DAY);
  let next = 0;
  for (let start = 0; start < TABLE_END + slotSeconds; start += slotSeconds) {
    while (thresholds[next] < start) offset = transitions[next++].after;
    shifts.push(direction.sign * offset);
    changes.push(thresholds[next] < start + slotSeconds ? thresholds[next] - start : 0);
  }
  const table = { slotMicros: slotSeconds * 1e6, changes: listOf(changes), shifts: listOf(shifts) };
  direction.tables.set(rules, table);
  return table;
}

/** The list is passed as one string, so DuckDB's planner sees one node however long it is. */
const listOf = (numbers: readonly number[]): Sql => sql`CAST(${quoted(`[${numbers.join(',')}]`)} AS BIGINT[])`;

/** Moves an instant by changing its wall time, as `TimeZone.adjust` does. In SQL a region would take three look-ups. */
export function adjustInstant(time: Sql, change: (wall: Sql) => Sql, lowering: Lowering, zone: TimeZone): Sql {
  const { rules } = zone;
  if (typeof rules === 'number') return toInstant(change(toWallTime(time, lowering, zone)), lowering, zone);
  const instant = typed<bigint>(time, TIMESTAMP);
  const wall = lowering.javascript([instant], TIMESTAMP_NTZ, (micros) => zone.toWallTime(micros), {
    wholeVector: shiftingSeconds((second) => rules.offsetAt(second)),
  });
  return lowering.javascript(
    [typed<bigint>(change(wall), TIMESTAMP_NTZ), instant],
    TIMESTAMP,
    (changed, start) => zone.toInstant(changed, zone.offsetAt(start)),
    { wholeVector: shiftingSeconds((changed, start) => -rules.offsetOfWallTime(changed, rules.offsetAt(start))) },
  );
}

/**
 * SQL that is true at instants where the region's units of this length start when UTC's do. Absent if they never do.
 */
export function isInStepWithUtc(instant: Sql, micros: bigint, { rules }: TimeZone): Sql | undefined {
  if (typeof rules === 'number') return undefined;
  const seconds = [rules.offsetAt(0), ...transitionsInTable(rules).flatMap(({ at, after }) => [at, after])];
  if (seconds.some((count) => count % (Number(micros) / 1e6) !== 0)) return undefined;
  return sql`(${instant} >= ${timestampAt(0n)} AND ${instant} < ${timestampAt(BigInt(TABLE_END * 1e6))})`;
}

const dayAfter = (second: number): number => Math.ceil(second / SECONDS_PER_DAY);

/** Whether no clock change of a region skips a midnight, in the years that the offset tables cover. */
const skipsNoMidnight = (rules: RegionRules): boolean =>
  transitionsInTable(rules).every(
    ({ at, before, after }) => after < before || dayAfter(at + before) === dayAfter(at + after),
  );

/** The session's wall time at an instant, or at the start of a date, which nearly always needs no look-up. */
export function wallTimeOf(time: Operand, lowering: Lowering): Sql {
  if (time.type.kind !== 'date') return toWallTime(time, lowering);
  const { rules } = sessionZone(lowering.settings);
  const through = (date: Operand): Sql => toWallTime(lowering.cast(date, TIMESTAMP, 'legacy'), lowering);
  if (typeof rules === 'number' || time.constant !== undefined || !skipsNoMidnight(rules)) return through(time);
  return reusing(
    time,
    (
      date,
    ) => sql`CASE WHEN ${date} >= DATE '1970-01-01' AND ${date} < DATE '1970-01-01' + ${TABLE_END / SECONDS_PER_DAY}
      THEN CAST(${date} AS TIMESTAMP) ELSE ${through(typed(date, time.type))} END`,
  );
}

export interface WallTimePart {
  readonly type: DataType;
  readonly duckdb: (wall: Sql) => Sql;
  readonly javascript: (wall: bigint) => Value;
}

/** A field of an instant's wall time. It works even where the wall time itself is out of range. */
export function partOfWallTime(instant: Operand, part: WallTimePart, lowering: Lowering, zone: TimeZone): Sql {
  const plain = (time: Sql): Sql => part.duckdb(toWallTime(time, lowering, zone));
  const exactly = (time: Operand): Sql =>
    lowering.javascript([time], part.type, (micros) => part.javascript(zone.toWallTime(micros as bigint)));
  if (instant.constant !== undefined) return exactly(instant);
  return lowering.optimistic(plain(instant), () =>
    reusing(instant, (time) => {
      const isAtEnd = sql`${time} NOT BETWEEN ${timestampAt(-LAST_PLAIN_TIME)} AND ${timestampAt(LAST_PLAIN_TIME)}`;
      return sql`CASE WHEN ${isAtEnd} THEN ${exactly(typed(time, instant.type))} ELSE ${plain(time)} END`;
    }),
  );
}
