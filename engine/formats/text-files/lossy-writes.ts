/** Spark writes any value into a text file, even one that then reads as two rows or two columns. Skep refuses to. */
import { SqlError } from '../../base/errors/sql-error';
import { allowLossyTextWrites } from '../../base/settings/definitions/formats';
import type { Settings } from '../../base/settings/settings';
import type { OptionReader } from '../format-options';
import { decoderFor, encoderFor } from '../../base/charsets';

export const checksWrites = (options: OptionReader, settings: Settings): boolean =>
  !options.flag(allowLossyTextWrites.key, settings.get(allowLossyTextWrites));

export function lossyWrite(text: string, cause: string, remedy: string): SqlError {
  const value = JSON.stringify(text.length > 100 ? `${text.slice(0, 100)}…` : text);
  return new SqlError('LOSSY_TEXT_WRITE', { value, cause, remedy, setting: allowLossyTextWrites.key });
}

/** `encoderFor`, but a character that the set lacks is an error where `checks` is on, and not a question mark. */
export function checkedEncoder(charset: string | undefined, checks: boolean): (text: string) => Buffer {
  const encode = encoderFor(charset);
  if (!checks || /^utf/i.test(charset ?? 'UTF-8')) return encode;
  const decoder = decoderFor(charset);
  return (text) => {
    const bytes = encode(text);
    const read = decoder.write(bytes);
    if (read === text) return bytes;
    let at = 0;
    while (read[at] === text[at]) at++;
    throw lossyWrite(text.slice(at, at + 20), `${charset} lacks its first character`, 'Write UTF-8');
  };
}
