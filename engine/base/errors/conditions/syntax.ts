import { condition } from '../condition';

export const syntaxConditions = {
  PARSE_SYNTAX_ERROR: condition<{ found: string; expected?: string }>(
    '42601',
    ({ found, expected }) => `Did not expect ${found}${expected === undefined ? '' : `; expected ${expected}`}.`,
  ),
  PARSE_EMPTY_STATEMENT: condition('42617', () => 'The statement is empty.'),
  UNCLOSED_BRACKETED_COMMENT: condition('42601', () => 'This comment has no */ to close it.'),
  NESTING_TOO_DEEP: condition<{ limit: number; key: string }>(
    '54001',
    ({ limit, key }) => `Expressions, queries and types can be nested at most ${limit} levels deep (${key}).`,
  ),
  INVALID_SQL_SYNTAX: condition<{ problem: string }>('42000', ({ problem }) => `${problem}.`),
  INVALID_IDENTIFIER: condition<{ name: string }>('42602', ({ name }) => `The name ${name} needs backticks around it.`),
  'NOT_A_CONSTANT_STRING.NOT_CONSTANT': condition(
    '42601',
    () => 'This must be a constant: it may not depend on rows or on chance.',
  ),
  'NOT_A_CONSTANT_STRING.NULL': condition('42601', () => 'The name in IDENTIFIER is NULL.'),
  'NOT_A_CONSTANT_STRING.WRONG_TYPE': condition<{ type: string }>(
    '42601',
    ({ type }) => `IDENTIFIER takes a STRING, not ${type}.`,
  ),
  INVALID_NUMERIC_LITERAL_RANGE: condition<{ text: string; type: string }>(
    '22003',
    ({ text, type }) => `The number ${text} is outside the range of ${type}.`,
  ),
  DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION: condition<{ precision: number }>(
    '22003',
    ({ precision }) => `A decimal has at most 38 digits, and this one needs ${precision}.`,
  ),
  INVALID_INTERVAL_LITERAL: condition<{ problem: string }>('22006', ({ problem }) => `Invalid interval: ${problem}.`),
  INVALID_ESC: condition('42604', () => 'ESCAPE takes a string of one character.'),
  'INVALID_PARAMETER_VALUE.DATETIME_UNIT': condition<{ name: string }>(
    '22023',
    ({ name }) => `The first argument of ${name} is a unit without quotes, such as DAY or HOUR.`,
  ),
  UNEXPECTED_POSITIONAL_ARGUMENT: condition<{ name: string }>(
    '4274K',
    ({ name }) => `In this call of ${name}, an argument without a name follows a named one.`,
  ),
  UNSUPPORTED_DATATYPE: condition<{ type: string }>('0A000', ({ type }) => `There is no type ${type}.`),
  DATATYPE_MISSING_SIZE: condition<{ type: string }>('42K01', ({ type }) => `${type} needs a length: ${type}(20).`),
  INCOMPLETE_TYPE_DEFINITION: condition<{ type: string; example: string }>(
    '42K01',
    ({ type, example }) => `${type} needs the types of its contents, as in ${example}.`,
  ),
  UNSUPPORTED_TYPED_LITERAL: condition<{ type: string }>(
    '0A000',
    ({ type }) => `${type} cannot prefix a string; DATE, TIMESTAMP, TIMESTAMP_LTZ, TIMESTAMP_NTZ, INTERVAL and X can.`,
  ),
  INCOMPATIBLE_JOIN_TYPES: condition<{ first: string; second: string }>(
    '42613',
    ({ first, second }) => `A join cannot be both ${first} and ${second}.`,
  ),
  INVALID_LATERAL_JOIN_TYPE: condition<{ type: string }>(
    '42613',
    ({ type }) => `LATERAL goes with an inner, cross or left join, not with a ${type} join.`,
  ),
  DUPLICATE_CLAUSES: condition<{ clause: string }>('42614', ({ clause }) => `${clause} is given more than once.`),
  DUPLICATE_KEY: condition<{ key: string }>('23505', ({ key }) => `The key ${key} is given more than once.`),
  INVALID_SET_SYNTAX: condition<{ command: string }>(
    '42000',
    ({ command }) => `This ${command} is malformed. Put backticks around a key or value that has unusual characters.`,
  ),
  REF_DEFAULT_VALUE_IS_NOT_ALLOWED_IN_PARTITION: condition('42601', () => 'A partition value cannot be DEFAULT.'),
  TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS: condition<{ name: string }>(
    '428EK',
    ({ name }) => `A temporary view belongs to no database, so it cannot be named ${name}.`,
  ),
};
