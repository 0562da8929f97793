import { SqlError } from '../../errors/sql-error';
import { bufferOf } from './text-or-bytes';

/** As in Java, what a charset cannot hold is written as `?`, and what is malformed is read as U+FFFD. */
export interface Charset {
  encode(text: string): Uint8Array;
  decode(bytes: Uint8Array): string;
}

const decodeAs = (label: string, bytes: Uint8Array): string =>
  new TextDecoder(label, { ignoreBOM: true }).decode(bytes);

const UTF_8: Charset = { encode: (text) => Buffer.from(text), decode: (bytes) => bufferOf(bytes).toString() };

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

const findCharset = (name: string): Charset | undefined => CHARSETS.get(name.toUpperCase().replace(/[-_]/g, ''));

export const isUtf8 = (name: string | null | undefined): boolean => findCharset(name ?? '') === UTF_8;

export function charsetNamed(name: string): Charset {
  const charset = findCharset(name);
  if (charset) return charset;
  throw new SqlError('INVALID_PARAMETER_VALUE.CHARSET', { charset: name });
}
