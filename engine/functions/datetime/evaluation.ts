import { SqlError } from '../../base/errors/sql-error';
import type { DataType } from '../../base/types/data-type';
import { fitsInt, fitsLong } from '../../base/types/datetime/calendar';
import { isAnsiInterval, isIntegral } from '../../base/types/type-traits';
import type { Value } from '../../base/types/value';
import type { CallLowering } from '../../plan/call-context';
import { constant } from '../../sql/constant';
import { asPhysical } from '../../sql/physical-type';
import { hasRangeEnds, isNearRangeEnd, LAST_PLAIN_DAY, LAST_PLAIN_TIME } from '../../sql/range-ends';
import type { Operand, Sql } from '../../sql/sql';
import { join, sql } from '../../sql/sql';
import { unlessNull } from '../null-guard';

type ValuesOf<Operands extends readonly Operand[]> = {
  [Index in keyof Operands]: Operands[Index] extends Operand<infer V> ? V : never;
};

/**
 * Lowers a call that has an exact form in JavaScript, and often a fast one in SQL. The fast form is right for every
 * value on which DuckDB does not fail. Constants are computed at once, so that filters on them reach the scan.
 */
export function evaluate<const Operands extends readonly Operand[]>(
  call: CallLowering,
  operands: Operands,
  compute: (...values: ValuesOf<Operands>) => Value,
  fast?: (exact: () => Sql) => Sql | undefined,
): Sql {
  const kernel = (call.mode === 'try' ? nullOnError(compute) : compute) as (...values: Value[]) => Value;
  const exact = (): Sql => call.javascript<readonly Operand[], Value>(operands, call.type, kernel);
  const isKnown = operands.every(({ constant }) => constant !== undefined);
  const fastForm = isKnown || operands.some(({ constant }) => constant === null) ? undefined : fast?.(exact);
  if (!fastForm) return exact();
  // The unary plus stops DuckDB's optimizer from moving the arithmetic to a compared constant, which hides overflow.
  const isWhole = isIntegral(call.type) || isAnsiInterval(call.type);
  const plain = isWhole ? sql`(+ ${asPhysical(fastForm, call.type)})` : fastForm;
  return call.optimistic(plain, () => (plain.isVolatile ? exact() : withFallback(plain, exact(), operands, call)));
}

/** The exact form at little cost: only the rows on which the SQL fails, or may be wrong, go to JavaScript. */
function withFallback(plain: Sql, exact: Sql, operands: readonly Operand[], { type }: CallLowering): Sql {
  if (operands.some((operand) => isNearRangeEnd(operand.constant, operand.type))) return exact;
  const tests = operands
    .filter((operand) => operand.constant === undefined && hasRangeEnds(operand.type))
    .map((operand) => sql`${operand} BETWEEN ${join(plainRange(operand.type), sql` AND `)}`);
  const attempt = sql`try(${asPhysical(plain, type)})`;
  const checked = tests.length > 0 ? sql`CASE WHEN ${join(tests, sql` AND `)} THEN ${attempt} END` : attempt;
  return sql`coalesce(${checked}, ${unlessNull(operands, exact)})`;
}

function plainRange(type: DataType): Sql[] {
  const last = type.kind === 'date' ? LAST_PLAIN_DAY : LAST_PLAIN_TIME;
  return [constant(-last, type), constant(last, type)];
}

function nullOnError<Values extends readonly unknown[]>(
  compute: (...values: Values) => Value,
): (...values: Values) => Value {
  return (...values) => {
    try {
      return compute(...values);
    } catch (error) {
      if (error instanceof SqlError) return null;
      throw error;
    }
  };
}

/** The result for bad input: an error in ANSI mode, and NULL otherwise. */
export function nullUnlessAnsi(call: CallLowering, error: () => SqlError): null {
  if (call.mode === 'ansi') throw error();
  return null;
}

/** A date or a timestamp that must be in range in every mode. */
export function inRange<V extends number | bigint>(value: V, operation: string): V {
  if (typeof value === 'number' ? fitsInt(value) : fitsLong(value)) return value;
  throw new SqlError(typeof value === 'number' ? 'ARITHMETIC_OVERFLOW' : 'DATETIME_OVERFLOW', { operation });
}
