import type { Condition } from '../condition';
import { condition } from '../condition';

const ANSI_HINT = 'or set spark.sql.ansi.enabled=false';

const overflow = condition<{ operation: string; result?: string; type?: string }>(
  '22003',
  ({ operation, result, type }) =>
    `The result of \`${operation}\`${result ? `, ${result},` : ''} is outside the range of ${type ?? 'its type'}.`,
);

function badFormat(problem: string): Condition<{ format: string }> {
  return condition('42601', ({ format }) => `The number format '${format}' ${problem}.`);
}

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
  'INVALID_FORMAT.EMPTY': badFormat('is empty'),
  'INVALID_FORMAT.WRONG_NUM_DIGIT': badFormat('has no 0 or 9'),
  'INVALID_FORMAT.CUR_MUST_BEFORE_DIGIT': badFormat('has its $ after a digit'),
  'INVALID_FORMAT.CUR_MUST_BEFORE_DEC': badFormat('has its $ after the point'),
  'INVALID_FORMAT.CONT_THOUSANDS_SEPS': badFormat('has a comma that is not between digits'),
  'INVALID_FORMAT.THOUSANDS_SEPS_MUST_BEFORE_DEC': badFormat('has a comma after the point'),
  'INVALID_FORMAT.WRONG_NUM_TOKEN': badFormat('repeats a point, a sign or $'),
  'INVALID_FORMAT.UNEXPECTED_TOKEN': badFormat('is not of the form [MI|S] [$] digits [. digits] [MI|S|PR]'),
  'INVALID_FORMAT.MISMATCH_INPUT': condition<{ input: string; format: string }>(
    '42601',
    ({ input, format }) =>
      `'${input}' does not match the number format '${format}'. For NULL instead, use try_to_number.`,
  ),
};
