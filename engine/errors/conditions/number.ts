import { condition } from '../condition';

const ANSI_HINT = 'or set spark.sql.ansi.enabled=false';

const overflow = condition<{ operation: string; result?: string; type?: string }>(
  '22003',
  ({ operation, result, type }) =>
    `The result of \`${operation}\`${result ? `, ${result},` : ''} is outside the range of ${type ?? 'its type'}.`,
);

export const numberConditions = {
  CAST_INVALID_INPUT: condition<{ value: string; from: string; to: string }>(
    '22018',
    ({ value, from, to }) => `The ${from} ${value} is not a valid ${to}. For NULL instead, use try_cast ${ANSI_HINT}.`,
  ),
  CAST_OVERFLOW: condition<{ value: string; from: string; to: string }>(
    '22003',
    ({ value, from, to }) => `The ${from} ${value} is outside the range of ${to}. For NULL instead, use try_cast.`,
  ),
  NUMERIC_VALUE_OUT_OF_RANGE: condition<{ value: string; type: string }>(
    '22003',
    ({ value, type }) => `${value} has too many digits for ${type}.`,
  ),
  NUMERIC_OUT_OF_SUPPORTED_RANGE: condition<{ value: string }>(
    '22003',
    ({ value }) => `${value} has more than the 38 digits that a decimal can hold.`,
  ),
  DIVIDE_BY_ZERO: condition('22012', () => `The divisor is zero. For NULL instead, use try_divide ${ANSI_HINT}.`),
  ARITHMETIC_OVERFLOW: overflow,
  BINARY_ARITHMETIC_OVERFLOW: overflow,
};
