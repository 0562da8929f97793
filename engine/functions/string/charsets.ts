import { createRequire } from 'node:module';
import type * as Iconv from 'iconv-lite';
import { SqlError } from '../../errors/sql-error';
import { bufferOf } from './text-or-bytes';

/** As in Java, what a charset cannot hold is written as `?`, and what is malformed is read as U+FFFD. */
export interface Charset {
  encode(text: string): Uint8Array;
  decode(bytes: Uint8Array): string;
}

const decodeAs = (label: string, bytes: Uint8Array): string =>
  new TextDecoder(label, { ignoreBOM: true }).decode(bytes);

/** Java gives one U+FFFD for an encoded surrogate, where Node gives one for each of its bytes. */
function decodeUtf8(bytes: Uint8Array): string {
  const text = bufferOf(bytes).toString();
  if (!text.includes('\ufffd')) return text;
  const marked = bufferOf(bytes)
    .toString('latin1')
    .replace(/\xed[\xa0-\xbf][\x80-\xbf]?/g, '\xff');
  return Buffer.from(marked, 'latin1').toString();
}

const UTF_8: Charset = { encode: (text) => Buffer.from(text), decode: decodeUtf8 };

const UTF_16LE: Charset = {
  encode: (text) => Buffer.from(text, 'utf16le'),
  decode: (bytes) => decodeAs('utf-16le', bytes),
};

const UTF_16BE: Charset = {
  encode: (text) => Buffer.from(text, 'utf16le').swap16(),
  decode: (bytes) => decodeAs('utf-16be', bytes),
};

const UTF_16: Charset = {
  encode: (text) => UTF_16BE.encode(text && `\ufeff${text}`),
  decode: (bytes) =>
    (bytes[0] === 0xff && bytes[1] === 0xfe ? UTF_16LE : UTF_16BE).decode(bytes).replace(/^\ufeff/, ''),
};

const oneByte = (foreign: RegExp): Charset => ({
  encode: (text) => Buffer.from(text.replace(foreign, '?'), 'latin1'),
  decode: (bytes) => bufferOf(bytes).toString('latin1').replace(foreign, '\ufffd'),
});

const US_ASCII = oneByte(/[\x80-\u{10ffff}]/gu);
const ISO_8859_1 = oneByte(/[\u0100-\u{10ffff}]/gu);

const CHARSETS = new Map(
  Object.entries({
    UTF8: UTF_8,
    UTF16: UTF_16,
    UTF16BE: UTF_16BE,
    UTF16LE: UTF_16LE,
    USASCII: US_ASCII,
    ASCII: US_ASCII,
    ISO88591: ISO_8859_1,
    LATIN1: ISO_8859_1,
  }),
);

const canonicalName = (name: string): string => name.toUpperCase().replace(/[-_]/g, '');

export const isUtf8 = (name: string | null | undefined): boolean => canonicalName(name ?? '') === 'UTF8';

/** The library also knows names that are no charsets in Java, such as `hex`. */
const LIBRARY_FAMILIES = /^(WINDOWS|CP|IBM|ISO8859|LATIN|KOI8|GB|BIG5|EUC|SHIFTJIS|SJIS|TIS620|UTF32)/;

function libraryCharset(name: string): Charset | undefined {
  const iconv = createRequire(__filename)('iconv-lite') as typeof Iconv;
  const label = name === 'UTF32' ? 'UTF32BE' : name;
  if (!LIBRARY_FAMILIES.test(label) || !iconv.encodingExists(label)) return undefined;
  const decode = (bytes: Uint8Array): string => iconv.decode(bufferOf(bytes), label);
  // The library would write one `?` for each half of a surrogate pair.
  const keptOrLost = (pair: string): string => (decode(iconv.encode(pair, label)) === pair ? pair : '?');
  return { encode: (text) => iconv.encode(text.replace(/[^\0-\uffff]/gu, keptOrLost), label), decode };
}

export function charsetNamed(name: string): Charset {
  const canonical = canonicalName(name);
  const charset = CHARSETS.get(canonical) ?? libraryCharset(canonical);
  if (!charset) throw new SqlError('INVALID_PARAMETER_VALUE.CHARSET', { charset: name });
  CHARSETS.set(canonical, charset);
  return charset;
}
