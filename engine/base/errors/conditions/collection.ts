import type { Condition } from '../condition';
import { condition } from '../condition';

function mismatch(rule: string): Condition<{ call: string; types: readonly string[] }> {
  return condition('42K09', ({ call, types }) => `In "${call}", ${rule}, but the types are ${types.join(', ')}.`);
}

export const collectionConditions = {
  'DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES': mismatch("the value must have the type of the array's elements"),
  'DATATYPE_MISMATCH.BINARY_ARRAY_DIFF_TYPES': mismatch('both arguments must be arrays of one type'),
  'DATATYPE_MISMATCH.CREATE_MAP_KEY_DIFF_TYPES': mismatch('the keys must have a common type'),
  'DATATYPE_MISMATCH.CREATE_MAP_VALUE_DIFF_TYPES': mismatch('the values must have a common type'),
  'DATATYPE_MISMATCH.MAP_CONCAT_DIFF_TYPES': mismatch('every argument must be a map'),
  'DATATYPE_MISMATCH.MAP_FUNCTION_DIFF_TYPES': mismatch("the key must have the type of the map's keys"),
  'DATATYPE_MISMATCH.MAP_ZIP_WITH_DIFF_TYPES': mismatch('the keys of both maps must have a common type'),
  'DATATYPE_MISMATCH.SEQUENCE_WRONG_INPUT_TYPES': mismatch(
    'the bounds must be whole numbers with a whole step, or dates or timestamps with an interval',
  ),
  'DATATYPE_MISMATCH.CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING': condition<{ call: string; name: string }>(
    '42K09',
    ({ call, name }) => `In "${call}", the name of a field must be a constant string, which "${name}" is not.`,
  ),
  'DATATYPE_MISMATCH.INVALID_MAP_KEY_TYPE': condition<{ call: string; type: string }>(
    '42K09',
    ({ call, type }) => `In "${call}", the keys are of type ${type}, but a key cannot hold a map.`,
  ),
  'DATATYPE_MISMATCH.NULL_TYPE': condition<{ call: string }>(
    '42K09',
    ({ call }) => `In "${call}", an argument is a NULL with no type. Give it one with CAST.`,
  ),
  'DATATYPE_MISMATCH.UNEXPECTED_RETURN_TYPE': condition<{ call: string; expected: string; actual: string }>(
    '42K09',
    ({ call, expected, actual }) => `In "${call}", the lambda must give ${expected}, not ${actual}.`,
  ),
  COMPARATOR_RETURNS_NULL: condition('22004', () => 'The comparator of `array_sort` gave NULL instead of a number.'),
  DUPLICATED_MAP_KEY: condition<{ key: string }>(
    '23505',
    ({ key }) =>
      `The key ${key} occurs twice in a map. To keep its last value, set spark.sql.mapKeyDedupPolicy to LAST_WIN.`,
  ),
  INVALID_ARRAY_INDEX: condition<{ index: string }>('22003', ({ index }) => `The index ${index} is out of bounds.`),
  INVALID_ARRAY_INDEX_IN_ELEMENT_AT: condition<{ index: string }>(
    '22003',
    ({ index }) => `The array has no position ${index}. To get NULL instead, use \`try_element_at\`.`,
  ),
  INVALID_INDEX_OF_ZERO: condition('22003', () => 'There is no position 0: the first is 1, and the last is -1.'),
  VALUE_TOO_LONG: condition<{ name: string; limit: number }>(
    '54000',
    ({ name, limit }) => `The result of \`${name}\` would be longer than its limit of ${limit}.`,
  ),
  NULL_MAP_KEY: condition('2200E', () => 'The key of a map cannot be NULL.'),
};
