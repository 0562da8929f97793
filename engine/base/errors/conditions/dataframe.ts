import { quoteNameParts } from '../../types/type-names';
import { condition } from '../condition';

export const dataFrameConditions = {
  AMBIGUOUS_COLUMN_REFERENCE: condition<{ name: readonly string[] }>(
    '42702',
    ({ name }) =>
      `${quoteNameParts(name)} is on both sides of a join of a DataFrame with itself. Give each side an alias, and take the column from that.`,
  ),
  CANNOT_RESOLVE_DATAFRAME_COLUMN: condition<{ name: readonly string[] }>(
    '42704',
    ({ name }) =>
      `${quoteNameParts(name)} was taken from another DataFrame, and the column of that name here does not come from it. Use the name alone.`,
  ),
  CANNOT_INFER_TYPE: condition<{ label: string; problem: string }>(
    '42K09',
    ({ label, problem }) => `Cannot infer the type of ${label}: ${problem}.`,
  ),
  VALUE_DOES_NOT_FIT_TYPE: condition<{ label: string; value: string; type: string }>(
    '22000',
    ({ label, value, type }) => `${value} does not fit ${label}, of type ${type}.`,
  ),
  INVALID_DATAFRAME_ARGUMENT: condition<{ method: string; expected: string; actual: string }>(
    '22023',
    ({ method, expected, actual }) => `${method} needs ${expected}, and got ${actual}.`,
  ),
  FAILED_EXECUTE_UDF: condition<{ name: string; cause: string }>(
    '39000',
    ({ name, cause }) => `The function ${name} failed: ${cause}`,
  ),
  FAILED_READ_LOCAL_DATA: condition<{ cause: string }>(
    '38000',
    ({ cause }) => `The data of a DataFrame could not be read: ${cause}`,
  ),
  PATH_ALREADY_EXISTS: condition<{ path: string }>(
    '42K04',
    ({ path }) => `${path} exists already. Choose the mode 'overwrite', 'append' or 'ignore'.`,
  ),
  TABLE_LAYOUT_MISMATCH: condition<{ name: readonly string[]; property: string; own: string; given: string }>(
    '42K09',
    ({ name, property, own, given }) =>
      `Cannot append to ${quoteNameParts(name)}: its ${property} is ${own}, and the writer's is ${given}.`,
  ),
  TOO_MANY_PIVOT_VALUES: condition<{ limit: number }>(
    '54000',
    ({ limit }) =>
      `The pivot column has more than ${limit} values. List those you want, or raise spark.sql.pivotMaxValues.`,
  ),
  CONTEXT_CLOSED: condition('08003', () => 'The SQLContext has been closed.'),
};
