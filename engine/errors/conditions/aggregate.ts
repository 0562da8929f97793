import { condition } from '../condition';

export const aggregateConditions = {
  'DATATYPE_MISMATCH.UNSUPPORTED_INPUT_TYPE': condition<{ call: string; type: string }>(
    '42K09',
    ({ call, type }) => `"${call}" cannot take values of type ${type}.`,
  ),
  'DATATYPE_MISMATCH.STACK_COLUMN_DIFF_TYPES': condition<{ column: number; first: string; other: string }>(
    '42K09',
    ({ column, first, other }) => `Column ${column} of \`stack\` would hold both ${first} and ${other}.`,
  ),
};
