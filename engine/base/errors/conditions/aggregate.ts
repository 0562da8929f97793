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
  HLL_INVALID_LG_K: condition<{ value: number | null }>(
    '22546',
    ({ value }) => `\`lgConfigK\` must be from 4 to 21, not ${value}.`,
  ),
  HLL_INVALID_INPUT_SKETCH_BUFFER: condition('22546', () => 'The bytes are not a sketch as `hll_sketch_agg` makes it.'),
  HLL_UNION_DIFFERENT_LG_K: condition<{ left: number; right: number }>(
    '22000',
    ({ left, right }) =>
      `The sketches have an \`lgConfigK\` of ${left} and ${right}. Set \`allowDifferentLgConfigK\` to join them.`,
  ),
  INVALID_BITMAP_POSITION: condition<{ position: bigint }>(
    '22003',
    ({ position }) => `A bitmap has positions from 0 to 32767, but not ${position}.`,
  ),
};
