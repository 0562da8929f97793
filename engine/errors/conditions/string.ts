import { condition } from '../condition';

export const stringConditions = {
  'INVALID_FORMAT.ESC_AT_THE_END': condition<{ pattern: string }>(
    '42601',
    ({ pattern }) => `The LIKE pattern '${pattern}' ends in its escape character.`,
  ),
  'INVALID_FORMAT.ESC_IN_THE_MIDDLE': condition<{ pattern: string; character: string }>(
    '42601',
    ({ pattern, character }) =>
      `The LIKE pattern '${pattern}' escapes '${character}', but only %, _ and the escape character can be escaped.`,
  ),
  'INVALID_PARAMETER_VALUE.PATTERN': condition<{ pattern: string; problem: string }>(
    '22023',
    ({ pattern, problem }) => `'${pattern}' is not a valid regular expression: ${problem}.`,
  ),
  'INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX': condition<{ index: number; groupCount: number }>(
    '22023',
    ({ index, groupCount }) => `The regular expression has no group ${index}; choose one from 0 to ${groupCount}.`,
  ),
  INVALID_REGEXP_REPLACE: condition<{ replacement: string; problem: string }>(
    '22023',
    ({ replacement, problem }) => `'${replacement}' is not a valid replacement: ${problem}.`,
  ),
  REGEX_TOO_COMPLEX: condition(
    '54001',
    () =>
      'A regular expression backtracks too much on one of the values. Look for nested repeats such as (a+)+, or a group that repeats thousands of times.',
  ),
};
