/** SQL for URLs of the usual shape. */
import type { Sql } from '../../sql/sql';
import { quoted, sql } from '../../sql/sql';

const HEX = '[0-9A-Fa-f]';
const runOf = (punctuation: string): string => String.raw`(?:[\w!.~'()*;:&=+$,@/${punctuation}-]|%${HEX}{2})*`;
const LABEL_END = '(?:[A-Za-z0-9-]*[A-Za-z0-9])?';
const HOST = String.raw`(?:[A-Za-z0-9]${LABEL_END}\.)*[A-Za-z]${LABEL_END}`;
const QUERY = runOf(String.raw`\[\]`);
const FRAGMENT = runOf(String.raw`?\[\]`);

/** Valid for Java, in ASCII, with a host name, no user and no second `?`. */
const PLAIN_URL = String.raw`[A-Za-z][A-Za-z0-9+.-]*://${HOST}(?::\d{1,9})?(?:/${runOf('')})?(?:\?${QUERY})?(?:#${FRAGMENT})?`;

/** What lies before the first mark, or between that and the next. Splitting is far faster than `substring`. */
const before = (text: Sql, mark: string): Sql => sql`string_split(${text}, ${quoted(mark)})[1]`;
const after = (text: Sql, mark: string): Sql => sql`string_split(${text}, ${quoted(mark)})[2]`;

const captured = (url: Sql, pattern: string): Sql => sql`regexp_extract(${url}, ${quoted(pattern)}, 1)`;

const query = (url: Sql): Sql => after(before(url, '#'), '?');

const PARTS = new Map<string, (url: Sql) => Sql>([
  ['PROTOCOL', (url) => before(url, ':')],
  ['AUTHORITY', (url) => captured(url, '^[^/]*//([^/?#]*)')],
  ['HOST', (url) => captured(url, '^[^/]*//([^:/?#]*)')],
  ['PATH', (url) => captured(url, '^[^/]*//[^/?#]*([^?#]*)')],
  ['FILE', (url) => captured(url, '^[^/]*//[^/?#]*([^#]*)')],
  ['QUERY', query],
  ['REF', (url) => after(url, '#')],
]);

const parameter = (url: Sql, key: string): Sql => before(after(sql`'&' || ${query(url)}`, `&${key}=`), '&');

/** A part of a URL, or the value of a key in its query. `exact` takes all unusual cases. */
export function urlPartSql(url: Sql, part: string, key: string | undefined, exact: Sql): Sql {
  const isPlainKey = part === 'QUERY' && key !== undefined && /^[\w-]+$/.test(key);
  const native = isPlainKey ? parameter(url, key) : key === undefined && PARTS.get(part)?.(url);
  return native
    ? sql`CASE WHEN NOT regexp_full_match(${url}, ${quoted(PLAIN_URL)}) THEN ${exact} ELSE ${native} END`
    : exact;
}

/** A `%` that does not stand for an ASCII character. It is much faster to look for than the pattern below. */
const OTHER_ESCAPE = '(?s)%(?:[^0-7]|.[^0-9A-Fa-f]|.?$)';

const NEXT_BYTE = `%[89AB]${HEX}`;
/** Escapes of UTF-8, apart from the few leading bytes that restrict the next one. */
const SOUND_ESCAPES = `(?i)(?:[^%]|%[0-7]${HEX}|%(?:C[2-9A-F]|D${HEX})${NEXT_BYTE}|%E[1-9A-CEF]${NEXT_BYTE}${NEXT_BYTE})*`;

export function urlDecodingSql(text: Sql, exact: Sql): Sql {
  const spaced = sql`CASE WHEN contains(${text}, '+') THEN replace(${text}, '+', ' ') ELSE ${text} END`;
  return sql`CASE WHEN NOT contains(${text}, '%') THEN ${spaced}
    WHEN CASE WHEN regexp_matches(${text}, ${quoted(OTHER_ESCAPE)}) THEN NOT regexp_full_match(${text}, ${quoted(SOUND_ESCAPES)}) END THEN ${exact}
    ELSE url_decode(${spaced}) END`;
}
