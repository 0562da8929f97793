import { condition } from '../condition';

export const generalConditions = {
  INTERNAL_ERROR: condition<{ cause: string }>('XX000', ({ cause }) => `Skep failed unexpectedly: ${cause}`),
  UNSUPPORTED_FEATURE: condition<{ feature: string }>('0A000', ({ feature }) => `Not supported: ${feature}.`),
  OPERATION_CANCELED: condition('HY008', () => 'The statement was cancelled.'),
};
