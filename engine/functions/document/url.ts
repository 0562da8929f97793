import { SqlError } from '../../base/errors/sql-error';
import { STRING } from '../../base/types/data-type';
import { excerpt } from '../../formats/text-files/warnings';
import { defineFunction } from '../../plan/function-definition';
import { optional, string } from '../../plan/parameters';
import { lowerTask } from '../../regex/slow-matches';
import type { Operand, Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';
import { charsetNamed } from '../../base/charsets';
import { text } from './parameters';
import type { Uri } from './uri';
import { parseUri } from './uri';
import { urlDecodingSql, urlPartSql } from './url-sql';

const PARTS = new Map<string, (uri: Uri) => string | undefined>([
  ['PROTOCOL', (uri) => uri.scheme],
  ['AUTHORITY', (uri) => uri.authority],
  ['USERINFO', (uri) => uri.userInfo],
  ['HOST', (uri) => uri.host],
  ['PATH', (uri) => uri.path],
  ['QUERY', (uri) => uri.query],
  ['FILE', ({ path, query }) => (query === undefined ? path : `${path}?${query}`)],
  ['REF', (uri) => uri.fragment],
]);

export const parseUrl = defineFunction({
  name: 'parse_url',
  doc: `A part of a URL, still encoded: ${[...PARTS.keys()].join(', ')}. With QUERY, a key picks one parameter. A malformed URL gives NULL, or an error in ANSI mode.`,
  examples: [
    ["parse_url('https://shop.example:8443/jars?size=9#top', 'HOST')", 'shop.example'],
    ["parse_url('https://shop.example/jars?kind=lime&size=9', 'QUERY', 'size')", '9'],
  ],
  parameters: { url: text, part: text, key: optional(text) },
  returns: () => STRING,
  duckdb({ url, part, key }, call) {
    const partOf = (address: string, name: string): string | null => {
      const uri = parseUri(address);
      if (!uri && call.mode === 'ansi') throw new SqlError('INVALID_URL', { url: excerpt(address) });
      return (uri && PARTS.get(name)?.(uri)) ?? null;
    };
    const valueOf = (name: Operand<string>): Sql => {
      const query = call.javascript([url, part, name], STRING, (address, wanted) =>
        wanted === 'QUERY' ? partOf(address, wanted) : null,
      );
      return lowerTask('queryParameter', [query, name], STRING, call);
    };
    const exact = key ? valueOf(key) : call.javascript([url, part], STRING, partOf);
    if (url.constant !== undefined || !part.constant || (key && !key.constant)) return exact;
    return urlPartSql(url, part.constant, key?.constant ?? undefined, exact);
  },
});

export const urlEncode = defineFunction({
  name: 'url_encode',
  doc: 'Encodes a string as an HTML form does, with `+` for a space.',
  examples: [["url_encode('wax & honey')", 'wax+%26+honey']],
  parameters: { str: string },
  returns: () => STRING,
  // DuckDB follows RFC 3986, which differs from Java in three characters.
  duckdb: ({ str }) => sql`replace(replace(replace(url_encode(${str}), '%20', '+'), '%2A', '*'), '~', '%7E')`,
});

export function encodeForm(text: string, charset = 'UTF-8'): string {
  const escaped = (run: string): string =>
    Buffer.from(charsetNamed(charset).encode(run)).toString('hex').toUpperCase().replace(/../g, '%$&');
  return text.replace(/[^\w.* -]+/g, escaped).replaceAll(' ', '+');
}

/** Java reads the two characters after a `%` as a number, which may have a sign. */
const ESCAPES_OR_SIGN = /(?:%(?:[\da-f+][\da-f]|-0))+|[%+]/gi;

export function decodeForm(encoded: string, charset = 'UTF-8'): string {
  return encoded.replace(ESCAPES_OR_SIGN, (found) => {
    if (found === '+') return ' ';
    if (found === '%') throw new SqlError('CANNOT_DECODE_URL', { url: excerpt(encoded) });
    return charsetNamed(charset).decode(Uint8Array.from(found.slice(1).split('%'), (digits) => parseInt(digits, 16)));
  });
}

export const urlDecode = defineFunction({
  name: 'url_decode',
  doc: 'Reverses `url_encode`. A `%` that starts no escape is an error.',
  examples: [["url_decode('wax+%26+honey')", 'wax & honey']],
  parameters: { str: string },
  returns: () => STRING,
  duckdb: ({ str }, call) => urlDecodingSql(str, call.javascript([str], STRING, decodeForm)),
});
