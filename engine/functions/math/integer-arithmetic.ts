import { SqlError } from '../../base/errors/sql-error';
import type { IntegralType } from '../../base/types/data-type';
import {
  fitsInteger,
  INTEGER_BITS,
  largestInteger,
  smallestInteger,
  wrapInteger,
} from '../../base/types/numbers/integers';
import type { CallLowering } from '../../plan/call-context';
import { attempted, wrapped } from '../../sql/casts/numbers';
import { constant } from '../../sql/constant';
import { asPhysical } from '../../sql/physical-type';
import type { Operand, Sql } from '../../sql/sql';
import { join, sql } from '../../sql/sql';

/** An operation on integers whose result may not fit their type. */
export interface IntegerOperation {
  readonly operands: readonly Operand[];
  readonly type: IntegralType;
  inSql(...operands: Sql[]): Sql;
  compute(...values: bigint[]): bigint;
}

/** Overflow wraps, fails or gives NULL, by the call's mode. */
export function lowerIntegerOperation({ operands, type, inSql, compute }: IntegerOperation, call: CallLowering): Sql {
  const known = operands.flatMap((operand) => operand.constant ?? []) as (number | bigint)[];
  if (known.length === operands.length) {
    const result = compute(...known.map(BigInt));
    if (call.mode === 'legacy' || fitsInteger(result, type.kind)) return constant(wrapInteger(result, type.kind), type);
  }
  const wideType = type.kind === 'bigint' ? sql`HUGEINT` : sql`BIGINT`;
  const wide = inSql(...operands.map((operand) => sql`CAST(${operand} AS ${wideType})`));
  if (call.mode === 'try') return attempted(wide, type);
  const exact = (): Sql => {
    if (call.mode === 'legacy') return wrapped(wide, type.kind);
    const condition =
      operands.length === 2 && INTEGER_BITS[type.kind] < 32 ? 'BINARY_ARITHMETIC_OVERFLOW' : 'ARITHMETIC_OVERFLOW';
    const error = (result: string): SqlError =>
      new SqlError(condition, { operation: call.name, result, type: type.kind.toUpperCase() });
    return sql`CASE WHEN ${wide} NOT BETWEEN ${smallestInteger(type.kind)} AND ${largestInteger(type.kind)}
      THEN ${call.raise(type, error, sql`CAST(${wide} AS VARCHAR)`)} ELSE ${asPhysical(wide, type)} END`;
  };
  const plain = inSql(...operands);
  return call.optimistic(plain, () => (type.kind === 'bigint' ? plainWhereSmall(operands, plain, exact()) : exact()));
}

/** An operand of up to this much SQL is cheaper to compute twice than to take through 128 bits. */
const LARGEST_TESTED = 400;

/** Arithmetic in 128 bits is slow, and operands that fit 32 bits cannot overflow 64. */
function plainWhereSmall(operands: readonly Operand[], plain: Sql, exact: Sql): Sql {
  if (operands.some(({ size, mayFail }) => size > LARGEST_TESTED || mayFail)) return exact;
  const tests = operands.map(
    (operand) => sql`${operand} BETWEEN ${smallestInteger('int')} AND ${largestInteger('int')}`,
  );
  return sql`CASE WHEN ${join(tests, sql` AND `)} THEN ${plain} ELSE ${exact} END`;
}

/** `%`, with NULL for a zero divisor. DuckDB takes the smallest integer modulo -1 for an overflow. */
export function integerRemainder(dividend: Sql, divisor: Operand): Sql {
  if (divisor.constant !== undefined && Number(divisor.constant) !== -1) return sql`(${dividend} % ${divisor})`;
  return sql`(${dividend} % CASE WHEN ${divisor} = -1 THEN 1 ELSE ${divisor} END)`;
}
