import { condition } from '../condition';

export const documentConditions = {
  'DATATYPE_MISMATCH.NON_STRING_TYPE': condition<{ call: string }>(
    '42K09',
    ({ call }) => `In "${call}", every argument must be a STRING.`,
  ),
  'DATATYPE_MISMATCH.INVALID_JSON_SCHEMA': condition<{ call: string; type: string }>(
    '42K09',
    ({ call, type }) => `In "${call}", the JSON must stand for a STRUCT, an ARRAY or a MAP, not for ${type}.`,
  ),
  'DATATYPE_MISMATCH.INVALID_JSON_MAP_KEY_TYPE': condition<{ call: string; type: string }>(
    '42K09',
    ({ call, type }) => `In "${call}", ${type} has a MAP whose keys are not STRING, as the names in JSON are.`,
  ),
  'INVALID_SCHEMA.NON_STRING_LITERAL': condition<{ schema: string }>(
    '42K07',
    ({ schema }) => `A schema must be a constant string, such as 'id INT, name STRING', not ${schema}.`,
  ),
  'INVALID_SCHEMA.NON_STRUCT_TYPE': condition<{ type: string }>(
    '42K07',
    ({ type }) => `The schema must be a list of columns or a STRUCT, not ${type}.`,
  ),
  UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING: condition<{ setting: string }>(
    '0A000',
    ({ setting }) => `Only a table has CHAR and VARCHAR columns. Write STRING, or set ${setting} to true.`,
  ),
  'INVALID_OPTIONS.NON_MAP_FUNCTION': condition<{ options: string }>(
    '42K06',
    ({ options }) => `Options must be constants in a map, such as map('mode', 'FAILFAST'), not ${options}.`,
  ),
  'INVALID_OPTIONS.NON_STRING_TYPE': condition<{ options: string }>(
    '42K06',
    ({ options }) => `The names and values of options must all be strings, which those of ${options} are not.`,
  ),
  INVALID_XML: condition<{ document: string; cause: string }>(
    '2200M',
    ({ document, cause }) => `The XML cannot be read (${cause}): ${document}`,
  ),
  INVALID_XPATH: condition<{ path: string; cause: string }>(
    '22023',
    ({ path, cause }) => `The XPath '${path}' cannot be used: ${cause}.`,
  ),
  INVALID_URL: condition<{ url: string }>(
    '22P02',
    ({ url }) => `'${url}' is not a URL. With spark.sql.ansi.enabled=false it would give NULL.`,
  ),
  CANNOT_DECODE_URL: condition<{ url: string }>(
    '22546',
    ({ url }) => `'${url}' has a % that two hexadecimal digits do not follow.`,
  ),
};
