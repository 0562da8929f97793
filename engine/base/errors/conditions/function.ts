import { condition } from '../condition';

/** Errors that many families of functions share. `call` is the call as Spark prints it. */
export const functionConditions = {
  'WRONG_NUM_ARGS.WITHOUT_SUGGESTION': condition<{ name: string; expected: string; actual: number }>(
    '42605',
    ({ name, expected, actual }) => `\`${name}\` takes ${expected} arguments, but was given ${actual}.`,
  ),
  'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE': condition<{
    call: string;
    position: number;
    expected: string;
    actual: string;
  }>(
    '42K09',
    ({ call, position, expected, actual }) => `In "${call}", argument ${position} must be ${expected}, not ${actual}.`,
  ),
  'DATATYPE_MISMATCH.NON_FOLDABLE_INPUT': condition<{ call: string; parameter: string }>(
    '42K09',
    ({ call, parameter }) => `In "${call}", \`${parameter}\` must be a constant.`,
  ),
  'DATATYPE_MISMATCH.UNEXPECTED_STATIC_METHOD': condition<{ method: string; types: readonly string[] }>(
    '42K09',
    ({ method, types }) => `${method} does not take (${types.join(', ')}). Cast each argument to its exact Java type.`,
  ),
  'DATATYPE_MISMATCH.UNEXPECTED_NULL': condition<{ call: string; parameter: string }>(
    '42K09',
    ({ call, parameter }) => `In "${call}", \`${parameter}\` must not be NULL.`,
  ),
  'DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE': condition<{ call: string; parameter: string; range: string }>(
    '42K09',
    ({ call, parameter, range }) => `In "${call}", \`${parameter}\` must be ${range}.`,
  ),
  'DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES': condition<{ call: string; left: string; right: string }>(
    '42K09',
    ({ call, left, right }) => `In "${call}", ${left} and ${right} have no common type.`,
  ),
  'DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE': condition<{ call: string; expected: string; actual: string }>(
    '42K09',
    ({ call, expected, actual }) => `In "${call}", the operands must be ${expected}, not ${actual}.`,
  ),
  'DATATYPE_MISMATCH.DATA_DIFF_TYPES': condition<{ call: string; types: readonly string[] }>(
    '42K09',
    ({ call, types }) => `In "${call}", the arguments have no common type: ${types.join(', ')}.`,
  ),
  'DATATYPE_MISMATCH.INVALID_ORDERING_TYPE': condition<{ call: string; type: string }>(
    '42K09',
    ({ call, type }) => `In "${call}", values of type ${type} cannot be compared.`,
  ),
  /** For a bad argument to which Spark gives no class. */
  INVALID_ARGUMENT: condition<{ name: string; problem: string }>(
    '22023',
    ({ name, problem }) => `Bad argument to \`${name}\`: ${problem}.`,
  ),
};
