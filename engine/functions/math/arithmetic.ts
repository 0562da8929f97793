import { SqlError } from '../../base/errors/sql-error';
import type { DataType, DecimalType } from '../../base/types/data-type';
import { BIGINT, DOUBLE } from '../../base/types/data-type';
import { asDecimalType } from '../../base/types/numbers/decimal-types';
import { isFloating, isIntegral, isNumeric } from '../../base/types/type-traits';
import type { CallBinding, CallLowering } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import type { Example, ScalarFunction, ShortCircuit } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { wrapped } from '../../sql/casts/numbers';
import { asPhysical } from '../../sql/physical-type';
import type { Operand, Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';
import { rewriteTemporalArithmetic } from '../datetime/arithmetic';
import type { DecimalTarget } from './decimal-arithmetic';
import {
  addDecimals,
  asDecimals,
  decimalRemainder,
  divideDecimals,
  multiplyDecimals,
  wholeDecimalQuotient,
} from './decimal-arithmetic';
import type { DecimalResult } from './decimal-results';
import { productType, quotientType, remainderType, sumType } from './decimal-results';
import { integerRemainder, lowerIntegerOperation } from './integer-arithmetic';
import type { Pair } from './operands';
import { coerceOperands, infix, isTemporal, OPERAND_PAIR, operandMismatch } from './operands';

interface Operator {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly doc: string;
  readonly examples: readonly Example[];
  readonly shortCircuit: ShortCircuit;
  /** The type that the operands take, from the one that they have in common. */
  promote?(common: DataType, operands: Pair, call: CallBinding): DataType;
  /** For decimals. Other operands give their own type. */
  readonly result: DecimalResult | typeof BIGINT;
  duckdb(operands: Pair<Operand>, call: CallLowering): Sql;
}

const hasDecimal = ({ left, right }: Pair<Expression | Operand>): boolean =>
  left.type.kind === 'decimal' || right.type.kind === 'decimal';

function defineOperator({ promote, result, duckdb, ...operator }: Operator): ScalarFunction {
  const involvesTime = ({ left, right }: Pair): boolean => isTemporal(left) || isTemporal(right);
  return defineFunction({
    ...operator,
    parameters: OPERAND_PAIR,
    anyDecimalWidth: true,
    display: (args, name) =>
      name.endsWith('mod') ? `${name}(${args.left.text}, ${args.right.text})` : infix(args, name),
    coerce: (args, call) =>
      involvesTime(args)
        ? undefined
        : coerceOperands(args, call, 'numeric', promote && ((common) => promote(common, args, call))),
    rewrite: (args, call) =>
      involvesTime(args) ? rewriteTemporalArithmetic(operator.name, [args.left, args.right], call) : undefined,
    returns({ left, right }, call) {
      if (!isNumeric(left.type) || !isNumeric(right.type)) throw operandMismatch({ left, right }, 'numeric', call);
      if (typeof result !== 'function') return result;
      return hasDecimal({ left, right })
        ? result(asDecimalType(left.type), asDecimalType(right.type), call.settings)
        : left.type;
    },
    duckdb: (operands, call) => duckdb(hasDecimal(operands) ? asDecimals(operands, call) : operands, call),
  });
}

const targetOf = (call: CallLowering): DecimalTarget => ({
  type: call.type as DecimalType,
  mode: call.mode,
  lowering: call,
});

/** Written with a symbol, `n + 1 > 0` would become `n > -1` in DuckDB's optimizer, and never overflow. */
const NATIVE_NAMES = { '+': sql`add`, '-': sql`subtract`, '*': sql`multiply` };

/** An operator that DuckDB has too, and that differs only in overflow and in the width of decimals. */
function lowerNative(
  symbol: keyof typeof NATIVE_NAMES,
  compute: (left: bigint, right: bigint) => bigint,
  decimals: (operands: Pair<Operand>, target: DecimalTarget) => Sql,
): Operator['duckdb'] {
  const inSql = (left: Sql, right: Sql): Sql => sql`${NATIVE_NAMES[symbol]}(${left}, ${right})`;
  return ({ left, right }, call) => {
    const { type } = call;
    if (isIntegral(type)) return lowerIntegerOperation({ operands: [left, right], type, inSql, compute }, call);
    return isFloating(type) ? inSql(left, right) : decimals({ left, right }, targetOf(call));
  };
}

/** A zero divisor gives NULL or an error. DuckDB itself gives NULL, but for FLOAT and DOUBLE. */
function unlessZero({ left, right }: Pair<Operand>, result: Sql, call: CallLowering): Sql {
  const mayBeZero = right.constant === undefined || Number(right.constant) === 0;
  if (!mayBeZero || (call.mode !== 'ansi' && !isFloating(right.type))) return result;
  if (call.mode !== 'ansi') return sql`CASE WHEN ${right} <> 0 THEN ${result} END`;
  const failure = call.raiseIfAnsi(() => new SqlError('DIVIDE_BY_ZERO', {}));
  return sql`CASE WHEN ${right} = 0 AND ${left} IS NOT NULL THEN ${failure} ELSE ${result} END`;
}

export const add = defineOperator({
  name: '+',
  shortCircuit: 'leftToRight',

  doc: 'Adds numbers or intervals, or moves a date or timestamp forward. Integers wrap on overflow, or fail in ANSI mode.',
  examples: [
    ['40 + 2', '42'],
    ['1.25 + 10', '11.25'],
  ],
  result: sumType,
  duckdb: lowerNative(
    '+',
    (left, right) => left + right,
    (operands, target) => addDecimals(operands, '+', target),
  ),
});

export const subtract = defineOperator({
  name: '-',
  shortCircuit: 'leftToRight',

  doc: 'Subtracts numbers, intervals, dates or timestamps. Integers wrap on overflow, or fail in ANSI mode.',
  examples: [['5 - 8', '-3']],
  result: sumType,
  duckdb: lowerNative(
    '-',
    (left, right) => left - right,
    (operands, target) => addDecimals(operands, '-', target),
  ),
});

export const multiply = defineOperator({
  name: '*',
  shortCircuit: 'leftToRight',

  doc: 'Multiplies numbers, or an interval by a number. Integers wrap on overflow, or fail in ANSI mode.',
  examples: [
    ['6 * 7', '42'],
    ['1.5 * 0.25', '0.375'],
  ],
  result: productType,
  duckdb: lowerNative('*', (left, right) => left * right, multiplyDecimals),
});

export const divide = defineOperator({
  name: '/',
  shortCircuit: 'rightToLeft',

  doc: 'Divides, giving an exact DECIMAL for decimals and a DOUBLE otherwise. A zero divisor gives NULL, or fails in ANSI mode.',
  examples: [
    ['7 / 2', '3.5'],
    ['2.0 / 3', '0.666667'],
  ],
  // Spark looks only at the dividend, so an untyped NULL makes a decimal divisor a DOUBLE.
  promote: (common, { left }) => (common.kind === 'decimal' && left.type.kind !== 'void' ? common : DOUBLE),
  result: quotientType,
  duckdb(operands, call) {
    const quotient = isFloating(call.type)
      ? sql`${operands.left} / ${operands.right}`
      : divideDecimals(operands, targetOf(call));
    return unlessZero(operands, quotient, call);
  },
});

function integerQuotient({ left, right }: Pair<Operand>, call: CallLowering): Sql {
  const inSql = (dividend: Sql, divisor: Sql): Sql => sql`(${dividend} // ${divisor})`;
  // Only the smallest BIGINT divided by -1 overflows.
  if (right.constant !== undefined && right.constant !== -1n) return inSql(left, right);
  return lowerIntegerOperation(
    { operands: [left, right], type: BIGINT, inSql, compute: (dividend) => -dividend },
    call,
  );
}

export const integralDivide = defineOperator({
  name: 'div',
  shortCircuit: 'rightToLeft',

  doc: 'Divides integers, decimals or intervals, and drops the fraction. The result is a BIGINT.',
  examples: [['-7 div 2', '-3']],
  promote(common, { left, right }, call) {
    if (common.kind === 'decimal') return common;
    if (isIntegral(common) || (left.type.kind === 'void' && right.type.kind === 'void')) return BIGINT;
    throw operandMismatch({ left, right }, 'integers or decimals', call);
  },
  result: BIGINT,
  duckdb: (operands, call) =>
    unlessZero(
      operands,
      operands.left.type.kind === 'decimal' ? wholeDecimalQuotient(operands, call) : integerQuotient(operands, call),
      call,
    ),
});

export const remainder = defineOperator({
  name: '%',
  shortCircuit: 'rightToLeft',

  aliases: ['mod'],
  doc: 'The remainder of a division, with the sign of the dividend. A zero divisor gives NULL, or fails in ANSI mode.',
  examples: [
    ['-7 % 3', '-1'],
    ['mod(5.5, 2)', '1.5'],
  ],
  result: remainderType,
  duckdb(operands, call) {
    const { left, right } = operands;
    if (call.type.kind === 'decimal')
      return unlessZero(operands, decimalRemainder(operands, false, targetOf(call)), call);
    return unlessZero(operands, isFloating(call.type) ? sql`${left} % ${right}` : integerRemainder(left, right), call);
  },
});

function positiveRemainder({ left, right }: Pair<Operand>, type: DataType): Sql {
  const modulo = (dividend: Sql): Sql =>
    isIntegral(type) ? integerRemainder(dividend, right) : sql`(${dividend} % ${right})`;
  const first = modulo(left);
  // As in Java, narrow integers are added as INTs, and the sum may wrap.
  const raised = isIntegral(type)
    ? wrapped(sql`CAST(${first} AS HUGEINT) + ${right}`, type.kind === 'bigint' ? 'bigint' : 'int')
    : sql`(${first} + ${right})`;
  return sql`CASE WHEN ${first} < 0 THEN ${asPhysical(modulo(raised), type)} ELSE ${first} END`;
}

export const pmod = defineOperator({
  name: 'pmod',
  shortCircuit: 'rightToLeft',

  doc: 'The remainder of a division, made positive where the divisor is.',
  examples: [['pmod(-7, 3)', '2']],
  result: remainderType,
  duckdb(operands, call) {
    const { type } = call;
    const result =
      type.kind === 'decimal' ? decimalRemainder(operands, true, targetOf(call)) : positiveRemainder(operands, type);
    return unlessZero(operands, result, call);
  },
});

function defineAttempt(name: string, operator: ScalarFunction, failure: string, example: Example): ScalarFunction {
  return defineFunction({
    name,
    doc: `The operator \`${operator.name}\`, but with NULL for ${failure} in either mode.`,
    examples: [example],
    parameters: OPERAND_PAIR,
    rewrite: ({ left, right }, call): Expression => call.call(operator, [left, right], 'try'),
  });
}

export const attempts = [
  defineAttempt('try_add', add, 'overflow', ['try_add(127Y, 1Y)', 'NULL']),
  defineAttempt('try_subtract', subtract, 'overflow', ['try_subtract(9, 4)', '5']),
  defineAttempt('try_multiply', multiply, 'overflow', ['try_multiply(65536, 65536)', 'NULL']),
  defineAttempt('try_divide', divide, 'overflow or a zero divisor', ['try_divide(9, 0)', 'NULL']),
];
