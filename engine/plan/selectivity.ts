import type { DataType } from '../base/types/data-type';
import { MICROS_PER_DAY } from '../base/types/datetime/calendar';
import { isTimestamp } from '../base/types/type-traits';
import type { Value } from '../base/types/value';
import type { Expression } from './expression';
import { conjunctsOf } from './expression-tree';
import { foldCasts } from './fold-casts';

/** What ANALYZE TABLE found in a column. */
export interface Spread {
  readonly distinct: number;
  readonly nullShare: number;
  /** Of numbers, dates and timestamps, in the units of `magnitudeOf`. */
  readonly range?: readonly [min: number, max: number];
}

/** By column id. */
export type Spreads = ReadonlyMap<number, Spread>;

/** The shares that System R assumed where it knew nothing. */
const UNKNOWN_EQUALITY = 1 / 10;
const UNKNOWN_CONDITION = 1 / 3;

export function spreadOf(expression: Expression, spreads: Spreads): Spread | undefined {
  if (expression.kind === 'cast') return spreadOf(expression.input, spreads);
  return expression.kind === 'column' ? spreads.get(expression.column.id) : undefined;
}

/** The share of rows that pass a condition, if values are spread evenly and columns are independent. */
export function selectivity(condition: Expression, spreads: Spreads): number {
  if (condition.kind === 'literal') return Number(condition.value === true);
  if (condition.kind !== 'call') return UNKNOWN_CONDITION;
  const { args } = condition;
  const [left, right] = args;
  switch (condition.definition.name) {
    case 'and':
      return allOf(args, spreads);
    case 'or':
      return 1 - args.reduce((share, term) => share * (1 - selectivity(term, spreads)), 1);
    case 'not':
      return 1 - selectivity(left, spreads);
    case 'isnull':
      return spreadOf(left, spreads)?.nullShare ?? UNKNOWN_EQUALITY;
    case 'isnotnull':
      return 1 - (spreadOf(left, spreads)?.nullShare ?? UNKNOWN_EQUALITY);
    case '=':
    case '<=>':
      return equalShare([left, right], spreads);
    case 'in':
      return Math.min(1, (args.length - 1) * equalShare([left], spreads));
    default:
      return boundOf(condition, spreads) ? allOf([condition], spreads) : UNKNOWN_CONDITION;
  }
}

function equalShare(sides: readonly Expression[], spreads: Spreads): number {
  const known = sides.flatMap((side) => spreadOf(side, spreads) ?? []);
  if (known.length === 0) return UNKNOWN_EQUALITY;
  const present = known.reduce((share, { nullShare }) => share * (1 - nullShare), 1);
  return present / Math.max(1, ...known.map(({ distinct }) => distinct));
}

/** Bounds on one column are not independent: together they leave a stretch of its range. */
function allOf(terms: readonly Expression[], spreads: Spreads): number {
  const stretches = new Map<Spread, [from: number, to: number]>();
  let share = 1;
  for (const term of terms.flatMap(conjunctsOf)) {
    const bound = boundOf(term, spreads);
    if (!bound) {
      share *= selectivity(term, spreads);
      continue;
    }
    const [from, to] = stretches.get(bound.spread) ?? [0, 1];
    stretches.set(bound.spread, bound.isUpper ? [from, Math.min(to, bound.at)] : [Math.max(from, bound.at), to]);
  }
  for (const [{ nullShare }, [from, to]] of stretches) share *= Math.max(0, to - from) * (1 - nullShare);
  return share;
}

interface Bound {
  readonly spread: Spread;
  readonly isUpper: boolean;
  /** 0 at the column's least value, and 1 at its greatest. */
  readonly at: number;
}

function boundOf(term: Expression, spreads: Spreads): Bound | undefined {
  if (term.kind !== 'call' || !/^[<>]=?$/.test(term.definition.name)) return undefined;
  const position = term.args.findIndex((side) => spreadOf(side, spreads));
  if (position < 0) return undefined;
  const spread = spreadOf(term.args[position], spreads) as Spread;
  const limit = foldCasts(term.args[1 - position]);
  const magnitude = limit.kind === 'literal' ? magnitudeOf(limit.value, limit.type) : undefined;
  if (!spread.range || magnitude === undefined) return undefined;
  const [min, max] = spread.range;
  const isUpper = term.definition.name.startsWith('<') === (position === 0);
  return { spread, isUpper, at: (magnitude - min) / (max - min) };
}

/** A number as itself, and a date or timestamp in days. */
export function magnitudeOf(value: Value, type: DataType): number | undefined {
  if (typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  const unit = type.kind === 'decimal' ? 10 ** type.scale : isTimestamp(type) ? Number(MICROS_PER_DAY) : 1;
  return Number.isFinite(Number(value)) ? Number(value) / unit : undefined;
}
