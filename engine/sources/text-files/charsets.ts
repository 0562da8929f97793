import { StringDecoder } from 'node:string_decoder';
import type Iconv from 'iconv-lite';
import { SqlError } from '../../errors/sql-error';

export interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

export const isUtf8Name = (charset = 'UTF-8'): boolean => /^utf-?8$/i.test(charset);

/** How files begin that say what they are in. Plain ASCII text in UTF-16 is as telling as a byte-order mark. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^efbbbf/, 'UTF-8'],
  [/^fffe0000/, 'UTF-32LE'],
  [/^0000feff/, 'UTF-32BE'],
  [/^fffe/, 'UTF-16LE'],
  [/^feff/, 'UTF-16BE'],
  [/^([2-7].00){4}/, 'UTF-16LE'],
  [/^(00[2-7].){4}/, 'UTF-16BE'],
];

export function declaredCharset(start: Buffer): string | undefined {
  const hex = start.toString('hex', 0, 8);
  return SIGNATURES.find(([signature]) => signature.test(hex))?.[1];
}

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

export async function encoderFor(charset = 'UTF-8'): Promise<(text: string) => Buffer> {
  if (isUtf8Name(charset)) return (text) => Buffer.from(text);
  const encoder = (await iconvFor(charset)).getEncoder(charset);
  return (text) => encoder.write(text);
}
