import { condition } from '../condition';

const POLICY = 'spark.sql.legacy.timeParserPolicy';

export const datetimeConditions = {
  INVALID_TYPED_LITERAL: condition<{ type: string; text: string }>(
    '42604',
    ({ type, text }) => `'${text}' is not a valid ${type}.`,
  ),
  INVALID_TIMEZONE: condition<{ id: string }>(
    '22009',
    ({ id }) => `'${id}' is not a time zone. Use a region such as Europe/Rome, or an offset such as +05:30.`,
  ),
  INVALID_DATETIME_PATTERN: condition<{ pattern: string; problem: string }>(
    '22007',
    ({ pattern, problem }) => `The date pattern '${pattern}' is not valid: ${problem}.`,
  ),
  'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION': condition<{ pattern: string; problem: string }>(
    '42K0B',
    ({ pattern, problem }) =>
      `The date pattern '${pattern}' is not valid since Spark 3.0: ${problem}. To keep it, set ${POLICY} to LEGACY.`,
  ),
  'INCONSISTENT_BEHAVIOR_CROSS_VERSION.PARSE_DATETIME_BY_NEW_PARSER': condition<{ text: string; pattern: string }>(
    '42K0B',
    ({ text, pattern }) =>
      `'${text}' does not fit the pattern '${pattern}' since Spark 3.0. ` +
      `Set ${POLICY} to LEGACY to read it as before, or to CORRECTED to treat it as invalid.`,
  ),
  CANNOT_PARSE_TIMESTAMP: condition<{ text: string; pattern: string }>(
    '22007',
    ({ text, pattern }) => `'${text}' does not fit the pattern '${pattern}'. try_to_timestamp gives NULL instead.`,
  ),
  DATETIME_OVERFLOW: condition<{ operation: string }>(
    '22008',
    ({ operation }) => `Cannot ${operation}: the result is out of range.`,
  ),
  DATETIME_FIELD_OUT_OF_BOUNDS: condition<{ fields: string }>(
    '22023',
    ({ fields }) => `There is no such date or time: ${fields}.`,
  ),
  INVALID_FRACTION_OF_SECOND: condition('22023', () => 'A 60th second cannot have a fraction.'),
  INVALID_EXTRACT_FIELD: condition<{ field: string; type: string }>(
    '42601',
    ({ field, type }) => `A value of type ${type} has no field '${field}'.`,
  ),
  SECOND_FUNCTION_ARGUMENT_NOT_INTEGER: condition<{ name: string }>(
    '22023',
    ({ name }) => `The second argument of \`${name}\` must be a whole number of days.`,
  ),
  INTERVAL_ARITHMETIC_OVERFLOW: condition<{ operation: string }>(
    '22015',
    ({ operation }) => `Cannot ${operation}: the interval is out of range.`,
  ),
  CANNOT_PARSE_INTERVAL: condition<{ text: string }>(
    '22006',
    ({ text }) => `'${text}' is not an interval such as '10 minutes'.`,
  ),
  'DATATYPE_MISMATCH.PARAMETER_CONSTRAINT_VIOLATION': condition<{ call: string; rule: string }>(
    '42K09',
    ({ call, rule }) => `In "${call}", ${rule}.`,
  ),
  INTERVAL_DIVIDED_BY_ZERO: condition('22012', () => 'An interval was divided by zero. try_divide gives NULL instead.'),
};
