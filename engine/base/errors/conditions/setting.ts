import { condition } from '../condition';

export const settingConditions = {
  CANNOT_MODIFY_CONFIG: condition<{ key: string }>(
    '46110',
    ({ key }) => `${key} is a server setting: it is fixed at start-up.`,
  ),
  INVALID_CONF_VALUE: condition<{ key: string; value: string; expected: string }>(
    '22022',
    ({ key, value, expected }) => `${key} must be ${expected}, not '${value}'.`,
  ),
};
