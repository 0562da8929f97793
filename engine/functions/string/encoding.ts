import { SqlError } from '../../base/errors/sql-error';
import { chunkBase64 } from '../../base/settings/definitions/strings';
import { BINARY, STRING } from '../../base/types/data-type';
import type { CallBinding } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { any, binary, constantOnly, optional, preferConstant, string, variadic } from '../../plan/parameters';
import { sql } from '../../sql/sql';
import { decodeBase64, isBase64 } from './base64';
import { charsetNamed, isUtf8Name } from '../../base/charsets';

const BASE64_LINE_LENGTH = 76;

export const encode = defineFunction({
  name: 'encode',
  doc: 'The bytes of a string in a charset, such as UTF-8, UTF-16 or ISO-8859-1.',
  examples: [["hex(encode('é', 'ISO-8859-1'))", 'E9']],
  parameters: { str: string, charset: preferConstant(string) },
  shortCircuit: 'leftToRight',
  returns: () => BINARY,
  duckdb: ({ str, charset }, call) =>
    isUtf8Name(charset.constant ?? '')
      ? sql`encode(${str})`
      : call.javascript([str, charset], BINARY, (text, name) => charsetNamed(name).encode(text)),
});

const decodeBytes = defineFunction({
  name: 'decode',
  doc: '',
  examples: [],
  parameters: { bin: binary, charset: preferConstant(string) },
  returns: () => STRING,
  duckdb: ({ bin, charset }, call) =>
    isUtf8Name(charset.constant ?? '')
      ? call.cast(bin, STRING, call.mode)
      : call.javascript([bin, charset], STRING, (bytes, name) => charsetNamed(name).decode(bytes)),
});

function decodeBySearch(subject: Expression, choices: readonly Expression[], call: CallBinding): Expression {
  const isSearch = (index: number): boolean => index % 2 === 0 && index + 1 < choices.length;
  const branches = choices.map((choice, index) => (isSearch(index) ? call.call('<=>', [subject, choice]) : choice));
  return call.call('when', choices.length % 2 === 0 ? [...branches, literal(null, STRING)] : branches);
}

export const decode = defineFunction({
  name: 'decode',
  doc: 'With two arguments, reads bytes as a string in a charset. With more, `decode(value, search, result, ..., default)` gives the result after the first search that equals the value, NULL included.',
  examples: [
    ["decode(X'E9', 'ISO-8859-1')", 'é'],
    ["decode(2, 1, 'queen', 2, 'drone', 'worker')", 'drone'],
  ],
  parameters: { subject: any, rest: variadic(any, 1) },
  rewrite: ({ subject, rest }, call) =>
    rest.length === 1 ? call.call(decodeBytes, [subject, ...rest]) : decodeBySearch(subject, rest, call),
});

export const base64 = defineFunction({
  name: 'base64',
  doc: 'Binary data as Base64, in lines of 76 characters unless `spark.sql.chunkBase64String.enabled` is off.',
  examples: [["base64('bee')", 'YmVl']],
  parameters: { bin: binary },
  returns: () => STRING,
  duckdb({ bin }, call) {
    const text = sql`to_base64(${bin})`;
    if (!call.settings.get(chunkBase64)) return text;
    const lines = sql`regexp_extract_all(${text}, '.{1,${BASE64_LINE_LENGTH}}')`;
    const isLong = sql`octet_length(${bin}) > ${(BASE64_LINE_LENGTH / 4) * 3}`;
    return sql`CASE WHEN ${isLong} THEN list_aggregate(${lines}, 'string_agg', chr(13) || chr(10)) ELSE ${text} END`;
  },
});

export const unbase64 = defineFunction({
  name: 'unbase64',
  doc: 'The bytes that a Base64 text stands for. Characters outside the alphabet are skipped.',
  examples: [["CAST(unbase64('YmVl') AS STRING)", 'bee']],
  parameters: { str: string },
  returns: () => BINARY,
  duckdb({ str }, call) {
    const isPlain = sql`strlen(${str}) % 4 = 0 AND regexp_full_match(${str}, '[A-Za-z0-9+/]*={0,2}')`;
    return sql`CASE WHEN ${isPlain} THEN from_base64(${str}) ELSE ${call.javascript([str], BINARY, decodeBase64)} END`;
  },
});

/** Each gives `undefined` for a malformed text. */
const BINARY_FORMATS = new Map<string, (text: string) => Uint8Array | undefined>([
  ['hex', (text) => (/^[\da-f]*$/i.test(text) ? Buffer.from(text.length % 2 ? `0${text}` : text, 'hex') : undefined)],
  ['base64', (text) => (isBase64(text) ? Buffer.from(text, 'base64') : undefined)],
  ['utf-8', (text) => Buffer.from(text)],
  ['utf8', (text) => Buffer.from(text)],
]);

function defineToBinary(name: string, lenient: boolean): ScalarFunction {
  return defineFunction({
    name,
    doc: `The bytes that a text stands for, as 'hex' (the default), 'base64' or 'utf-8'. A malformed text ${lenient ? 'gives NULL' : 'is an error'}.`,
    examples: [[`CAST(${name}('626565') AS STRING)`, 'bee']],
    parameters: { str: string, fmt: optional(constantOnly(string)) },
    returns({ fmt }, call) {
      const format = fmt?.kind === 'literal' ? fmt.value : null;
      if (lenient || format === null || BINARY_FORMATS.has(String(format).toLowerCase())) return BINARY;
      const allowed = [...BINARY_FORMATS.keys()];
      throw new SqlError('DATATYPE_MISMATCH.INVALID_ARG_VALUE', { call: call.text, parameter: 'fmt', allowed });
    },
    duckdb({ str, fmt }, call) {
      const format = fmt ? (fmt.constant?.toLowerCase() ?? '') : 'hex';
      const convert = BINARY_FORMATS.get(format);
      if (!convert) return sql`NULL`;
      return call.javascript([str], BINARY, (text) => {
        const bytes = convert(text);
        if (bytes || lenient) return bytes ?? null;
        throw new SqlError('CONVERSION_INVALID_INPUT', { text, format });
      });
    },
  });
}

export const toBinary = defineToBinary('to_binary', false);
export const tryToBinary = defineToBinary('try_to_binary', true);
