import type { DataType } from '../base/types/data-type';
import { MICROS_PER_DAY } from '../base/types/datetime/calendar';
import { isTimestamp } from '../base/types/type-traits';
import type { Value } from '../base/types/value';
import type { Expression } from './expression';
import { conjunctsOf } from './expression-tree';
import { foldCasts } from './fold-casts';

/** What ANALYZE TABLE found in a column. */
export interface ColumnProfile {
  readonly distinct: number;
  readonly nullShare: number;
  /** Of numbers, dates and timestamps, in the units of `magnitudeOf`. */
  readonly range?: readonly [min: number, max: number];
}

/** By column id. */
export type ColumnProfiles = ReadonlyMap<number, ColumnProfile>;

/** The default selectivities of System R, for columns without statistics. */
const UNKNOWN_EQUALITY = 1 / 10;
const UNKNOWN_CONDITION = 1 / 3;

export function profileOf(expression: Expression, profiles: ColumnProfiles): ColumnProfile | undefined {
  if (expression.kind === 'cast') return profileOf(expression.input, profiles);
  return expression.kind === 'column' ? profiles.get(expression.column.id) : undefined;
}

/** The share of rows that pass a condition, if values are spread evenly and columns are independent. */
export function selectivity(condition: Expression, profiles: ColumnProfiles): number {
  if (condition.kind === 'literal') return Number(condition.value === true);
  if (condition.kind !== 'call') return UNKNOWN_CONDITION;
  const { args } = condition;
  const [left, right] = args;
  switch (condition.definition.name) {
    case 'and':
      return allOf(args, profiles);
    case 'or':
      return 1 - args.reduce((share, term) => share * (1 - selectivity(term, profiles)), 1);
    case 'not':
      return 1 - selectivity(left, profiles);
    case 'isnull':
      return profileOf(left, profiles)?.nullShare ?? UNKNOWN_EQUALITY;
    case 'isnotnull':
      return 1 - (profileOf(left, profiles)?.nullShare ?? UNKNOWN_EQUALITY);
    case '=':
    case '<=>':
      return equalShare([left, right], profiles);
    case 'in':
      return Math.min(1, (args.length - 1) * equalShare([left], profiles));
    default:
      return boundOf(condition, profiles) ? allOf([condition], profiles) : UNKNOWN_CONDITION;
  }
}

function equalShare(sides: readonly Expression[], profiles: ColumnProfiles): number {
  const known = sides.flatMap((side) => profileOf(side, profiles) ?? []);
  if (known.length === 0) return UNKNOWN_EQUALITY;
  const present = known.reduce((share, { nullShare }) => share * (1 - nullShare), 1);
  return present / Math.max(1, ...known.map(({ distinct }) => distinct));
}

/** Bounds on one column are not independent, so they are combined into one interval of its range. */
function allOf(terms: readonly Expression[], profiles: ColumnProfiles): number {
  const intervals = new Map<ColumnProfile, [from: number, to: number]>();
  let share = 1;
  for (const term of terms.flatMap(conjunctsOf)) {
    const bound = boundOf(term, profiles);
    if (!bound) {
      share *= selectivity(term, profiles);
      continue;
    }
    const [from, to] = intervals.get(bound.profile) ?? [0, 1];
    intervals.set(bound.profile, bound.isUpper ? [from, Math.min(to, bound.at)] : [Math.max(from, bound.at), to]);
  }
  for (const [{ nullShare }, [from, to]] of intervals) share *= Math.max(0, to - from) * (1 - nullShare);
  return share;
}

interface Bound {
  readonly profile: ColumnProfile;
  readonly isUpper: boolean;
  /** 0 at the column's least value, and 1 at its greatest. */
  readonly at: number;
}

function boundOf(term: Expression, profiles: ColumnProfiles): Bound | undefined {
  if (term.kind !== 'call' || !/^[<>]=?$/.test(term.definition.name)) return undefined;
  const position = term.args.findIndex((side) => profileOf(side, profiles));
  if (position < 0) return undefined;
  const profile = profileOf(term.args[position], profiles) as ColumnProfile;
  const limit = foldCasts(term.args[1 - position]);
  const magnitude = limit.kind === 'literal' ? magnitudeOf(limit.value, limit.type) : undefined;
  if (!profile.range || magnitude === undefined) return undefined;
  const [min, max] = profile.range;
  const isUpper = term.definition.name.startsWith('<') === (position === 0);
  return { profile, isUpper, at: (magnitude - min) / (max - min) };
}

/** A number as itself, and a date or timestamp in days. */
export function magnitudeOf(value: Value, type: DataType): number | undefined {
  if (typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  const unit = type.kind === 'decimal' ? 10 ** type.scale : isTimestamp(type) ? Number(MICROS_PER_DAY) : 1;
  return Number.isFinite(Number(value)) ? Number(value) / unit : undefined;
}
