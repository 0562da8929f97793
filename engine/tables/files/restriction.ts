import type { Span, ValueBounds } from '../../../metastore/catalog';
import { canUpCast } from '../../base/types/casts/castability';
import { dateFromDays } from '../../base/types/datetime/calendar';
import { isIntegral } from '../../base/types/type-traits';
import type { Value } from '../../base/types/value';
import type { Column, Expression } from '../../plan/expression';

/** A simple filter on one column: equal to one of some constants, or above or below a constant. */
export interface Restriction {
  readonly column: Column;
  /** Of a date, these are days. */
  readonly bounds: ValueBounds;
  accepts(value: Value): boolean;
}

const [LEAST, GREATEST] = [-(2n ** 63n), 2n ** 63n - 1n];

const SPANS = new Map<string, (limit: bigint) => Span>([
  ['<', (limit) => [LEAST, limit - 1n]],
  ['<=', (limit) => [LEAST, limit]],
  ['>', (limit) => [limit + 1n, GREATEST]],
  ['>=', (limit) => [limit, GREATEST]],
]);

const wholeNumber = (value: Value): bigint => BigInt(value as number | bigint);

/** These need no query, because they are of types whose values JavaScript compares as SQL does. */
export function restrictionOf(condition: Expression): Restriction | undefined {
  if (condition.kind !== 'call' || !(['=', '==', 'in'].includes(condition.name) || SPANS.has(condition.name))) {
    return undefined;
  }
  const isMirrored = condition.name !== 'in' && condition.args[0].kind === 'literal';
  const [subject, ...others] = isMirrored ? condition.args.toReversed() : condition.args;
  const column = columnIn(subject);
  const literals = others.flatMap((each) =>
    each.kind === 'literal' && each.type.kind === subject.type.kind ? [each.value] : [],
  );
  if (!column || literals.length < others.length) return undefined;

  const constants = literals.filter((value) => value !== null);
  const spanOf = SPANS.get(isMirrored ? mirrored(condition.name) : condition.name);
  if (column.type.kind === 'string' && !spanOf) {
    const texts = new Set(constants as string[]);
    return { column, bounds: { texts: [...texts] }, accepts: (value) => texts.has(value as string) };
  }
  if (!isIntegral(column.type) && column.type.kind !== 'date') return undefined;
  const numbers = new Set(constants.map(wholeNumber));
  const spans = [...numbers].map(spanOf ?? ((number): Span => [number, number]));
  const has = spanOf ? (number: bigint) => spans.some(([min, max]) => min <= number && number <= max) : undefined;
  return {
    column,
    bounds: { spans },
    accepts: (value) => value !== null && (has?.(wholeNumber(value)) ?? numbers.has(wholeNumber(value))),
  };
}

/** The bounds to give the catalog for a column. Every value that meets the restrictions lies within them. */
export function boundsOf(column: Column, all: readonly Restriction[]): ValueBounds | undefined {
  const [first, ...others] = all.filter((each) => each.column.id === column.id).map(({ bounds }) => bounds);
  if (!first || 'texts' in first) return first;
  const spans = others.reduce(
    (shared, other) => ('spans' in other ? overlap(shared, other.spans) : shared),
    first.spans,
  );
  return { spans: column.type.kind === 'date' ? spans.map(([min, max]) => [yearOf(min), yearOf(max)]) : spans };
}

const mirrored = (operator: string): string => operator.replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<'));

/** A cast to a wider integer changes no value. */
function columnIn(subject: Expression): Column | undefined {
  if (subject.kind === 'column') return subject.column;
  if (subject.kind !== 'cast' || !isIntegral(subject.type) || !isIntegral(subject.input.type)) return undefined;
  return canUpCast(subject.input.type, subject.type) ? columnIn(subject.input) : undefined;
}

/** Of two lists of constants it keeps the first, which is enough for a bound. */
function overlap(left: readonly Span[], right: readonly Span[]): readonly Span[] {
  if (right.length !== 1) return left.length === 1 ? overlap(right, left) : left;
  const [[least, greatest]] = right;
  return left
    .map(([min, max]): Span => [min > least ? min : least, max < greatest ? max : greatest])
    .filter(([min, max]) => min <= max);
}

/** The open end of a span stays open. */
function yearOf(days: bigint): bigint {
  return days === LEAST || days === GREATEST ? days : BigInt(dateFromDays(Number(days)).year);
}
