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
  INVALID_UTF8_STRING: condition<{ hex: string }>(
    '22029',
    ({ hex }) =>
      `A STRING cannot keep the bytes X'${hex}', which are not UTF-8. Leave the value BINARY, or read it with decode(value, charset).`,
  ),
  REGEX_TOO_COMPLEX: condition<{ cause: string }>(
    '54001',
    ({ cause }) => `The regular expression is too costly to match: ${cause}.`,
  ),
  'INVALID_PARAMETER_VALUE.ZERO_INDEX': condition(
    '22023',
    () => 'A format numbers its arguments from %1$, so there is no %0$.',
  ),
  'INVALID_PARAMETER_VALUE.CHARSET': condition<{ charset: string }>(
    '22023',
    ({ charset }) => `'${charset}' is not a known charset. The usual ones are UTF-8, UTF-16, US-ASCII and ISO-8859-1.`,
  ),
  CONVERSION_INVALID_INPUT: condition<{ text: string; format: string }>(
    '22018',
    ({ text, format }) => `'${text}' is not valid ${format}. To get NULL instead, use \`try_to_binary\`.`,
  ),
  'DATATYPE_MISMATCH.INVALID_ARG_VALUE': condition<{ call: string; parameter: string; allowed: readonly string[] }>(
    '42K09',
    ({ call, parameter, allowed }) => `In "${call}", \`${parameter}\` must be one of ${allowed.join(', ')}.`,
  ),
  'DATATYPE_MISMATCH.INPUT_SIZE_NOT_ONE': condition<{ call: string; parameter: string }>(
    '42K09',
    ({ call, parameter }) => `In "${call}", \`${parameter}\` must be one character.`,
  ),
  'DATATYPE_MISMATCH.HASH_MAP_TYPE': condition<{ call: string }>(
    '42K09',
    ({ call }) =>
      `In "${call}", a map cannot be hashed, as equal maps may differ in order. To allow it, set spark.sql.legacy.allowHashOnMapType to true.`,
  ),
  'INVALID_PARAMETER_VALUE.AES_KEY_LENGTH': condition<{ length: number }>(
    '22023',
    ({ length }) => `An AES key has 16, 24 or 32 bytes, not ${length}.`,
  ),
  'INVALID_PARAMETER_VALUE.AES_IV_LENGTH': condition<{ mode: string; expected: number; length: number }>(
    '22023',
    ({ mode, expected, length }) => `The initialization vector of AES-${mode} has ${expected} bytes, not ${length}.`,
  ),
  'INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR': condition(
    '22023',
    () =>
      'The data cannot be decrypted: it is damaged, or the key, mode or additional data is not the one it was encrypted with.',
  ),
  'UNSUPPORTED_FEATURE.AES_MODE': condition<{ mode: string; padding: string }>(
    '0A000',
    ({ mode, padding }) =>
      `There is no AES mode '${mode}' with the padding '${padding}'. Use GCM with NONE, or CBC or ECB with PKCS.`,
  ),
  'UNSUPPORTED_FEATURE.AES_MODE_IV': condition<{ mode: string }>(
    '0A000',
    ({ mode }) => `AES-${mode} takes no initialization vector.`,
  ),
  'UNSUPPORTED_FEATURE.AES_MODE_AAD': condition<{ mode: string }>(
    '0A000',
    ({ mode }) => `AES-${mode} takes no additional authenticated data.`,
  ),
  USER_RAISED_EXCEPTION: condition<{ message: string }>('P0001', ({ message }) => message),
};
