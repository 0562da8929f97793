// Character sets, for SQL's functions (a value at a time) and for text files (a stream at a time).
import { createRequire } from 'node:module';
import { StringDecoder } from 'node:string_decoder';
import type * as Iconv from 'iconv-lite';
import { bufferOf } from './bytes';
import { SqlError } from './errors/sql-error';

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

/** Java's names for the six charsets that Spark documents, in lower case. */
const NAMES: readonly (readonly [Charset, string])[] = [
  [UTF_8, 'utf-8 utf8 unicode-1-1-utf-8'],
  [UTF_16, 'utf-16 utf_16 utf16 unicode unicodebig'],
  [UTF_16BE, 'utf-16be utf_16be x-utf-16be iso-10646-ucs-2 unicodebigunmarked'],
  [UTF_16LE, 'utf-16le utf_16le x-utf-16le unicodelittleunmarked'],
  [US_ASCII, 'us-ascii ascii ascii7 us 646 iso646-us cp367 ibm367 csascii iso-ir-6 ansi_x3.4-1968 ansi_x3.4-1986'],
  [ISO_8859_1, 'iso-8859-1 iso8859-1 iso_8859-1 iso8859_1 iso_8859_1 8859_1 latin1 l1 819 iso-ir-100 csisolatin1'],
];

const CHARSETS = new Map(NAMES.flatMap(([charset, names]) => names.split(' ').map((name) => [name, charset] as const)));

export const isUtf8Name = (name = 'UTF-8'): boolean => CHARSETS.get(name.toLowerCase()) === UTF_8;

/** The library is large, so it loads on first use. */
const loadIconv = (): typeof Iconv => createRequire(__filename)('iconv-lite') as typeof Iconv;

/** The library ignores all punctuation, and knows names that are no charsets in Java, such as `hex`. */
const LIBRARY_NAMES =
  /^(windows-(\d+|31j)|cp\d+|ibm-?\d+|iso[-_]?8859[-_]\d+|latin-?\d+|koi8[-_][ru]|gb(k|\d+)|big5([-_]?hkscs)?|euc[-_]?(jp|kr|cn)|shift[-_]jis|sjis|tis-?620|utf[-_]?32([bl]e)?)$/;

function libraryCharset(name: string): Charset | undefined {
  const iconv = loadIconv();
  const label = /^utf.?32$/.test(name) ? 'utf-32be' : name;
  if (!LIBRARY_NAMES.test(label) || !iconv.encodingExists(label)) return undefined;
  const decode = (bytes: Uint8Array): string => iconv.decode(bufferOf(bytes), label);
  // The library would write one `?` for each half of a surrogate pair.
  const keptOrLost = (pair: string): string => (decode(iconv.encode(pair, label)) === pair ? pair : '?');
  return { encode: (text) => iconv.encode(text.replace(/[^\0-\uffff]/gu, keptOrLost), label), decode };
}

/** The charset that a function's argument names. */
export function charsetNamed(name: string): Charset {
  const canonical = name.toLowerCase();
  const charset = CHARSETS.get(canonical) ?? libraryCharset(canonical);
  if (!charset) throw new SqlError('INVALID_PARAMETER_VALUE.CHARSET', { charset: name });
  CHARSETS.set(canonical, charset);
  return charset;
}

export interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

/** A file's options may name any charset that the library has. */
function iconvFor(charset: string): typeof Iconv {
  const iconv = loadIconv();
  if (iconv.encodingExists(charset) && !/^(hex|base64)$/i.test(charset)) return iconv;
  const expected = 'a character set such as UTF-8, ISO-8859-1 or windows-1252';
  throw new SqlError('INVALID_FORMAT_OPTION', { option: 'encoding', value: charset, expected });
}

/** Decodes a file piece by piece. Bytes that are not valid become U+FFFD, as in Spark. */
export function decoderFor(charset = 'UTF-8'): Decoder {
  return isUtf8Name(charset) ? new StringDecoder() : iconvFor(charset).getDecoder(charset, { stripBOM: false });
}

/** Throws a TypeError at bytes that are not UTF-8. */
export function strictDecoder(): Decoder {
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
}

export function encoderFor(charset = 'UTF-8'): (text: string) => Buffer {
  if (isUtf8Name(charset)) return (text) => Buffer.from(text);
  const encoder = iconvFor(charset).getEncoder(charset);
  return (text) => encoder.write(text);
}
