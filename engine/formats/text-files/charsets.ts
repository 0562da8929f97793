import { StringDecoder } from 'node:string_decoder';
import type Iconv from 'iconv-lite';
import { SqlError } from '../../base/errors/sql-error';

export interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

export const isUtf8Name = (charset = 'UTF-8'): boolean => /^utf-?8$/i.test(charset);

async function iconvFor(charset: string): Promise<typeof Iconv> {
  const iconv = (await import('iconv-lite')).default;
  if (iconv.encodingExists(charset) && !/^(hex|base64)$/i.test(charset)) return iconv;
  const expected = 'a character set such as UTF-8, ISO-8859-1 or windows-1252';
  throw new SqlError('INVALID_FORMAT_OPTION', { option: 'encoding', value: charset, expected });
}

/** Bytes that are not valid become U+FFFD, as in Spark. */
export async function decoderFor(charset = 'UTF-8'): Promise<Decoder> {
  return isUtf8Name(charset) ? new StringDecoder() : (await iconvFor(charset)).getDecoder(charset, { stripBOM: false });
}

/** Throws a TypeError at bytes that are not UTF-8. */
export function strictDecoder(): Decoder {
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
}

export async function encoderFor(charset = 'UTF-8'): Promise<(text: string) => Buffer> {
  if (isUtf8Name(charset)) return (text) => Buffer.from(text);
  const encoder = (await iconvFor(charset)).getEncoder(charset);
  return (text) => encoder.write(text);
}
