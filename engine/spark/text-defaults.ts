// Skep's defaults for text files are safer than Spark's. These keep a statement's result the same on both engines.
import { SqlError } from '../base/errors/sql-error';
import type { Statement } from '../base/statement';
import type { Field } from '../base/types/data-type';
import { containsType } from '../base/types/type-traits';
import type { Encoding } from '../formats/encoding';
import { OptionReader } from '../formats/format-options';
import { checksWrites } from '../formats/text-files/lossy-writes';
import { isTextFormat } from '../formats/text-files/verbatim';
import type { DataFile } from '../store/data-file';

/** Whether Spark's reader gives the rows that the embedded engine's does. */
export async function readsAlike(
  { encoding, files }: { readonly encoding: Encoding; readonly files: readonly DataFile[] },
  fields: readonly Field[],
  statement: Statement,
): Promise<boolean> {
  const format = await encoding.format();
  try {
    return (await format.readsAsInSpark?.({ files, fields, options: encoding.options }, statement)) ?? true;
  } catch (error) {
    // The embedded engine then reports the file, or skips it if the session says so.
    if (error instanceof SqlError && error.condition.startsWith('FAILED_READ_FILE')) return false;
    throw error;
  }
}

/** Whether Spark might write rows that do not read back, which the embedded engine would refuse or quote. */
export async function mayWriteLossily(
  encoding: Encoding,
  fields: readonly Field[],
  { settings }: Statement,
): Promise<boolean> {
  const [format, given] = [await encoding.format(), new OptionReader(encoding.options)];
  if (!checksWrites(given, settings)) return false;
  const changesLines = given.has('lineSep', 'multiLine', 'encoding', 'charset');
  if (format.name === 'json') return changesLines;
  // Spark writes a lone NULL as a blank line, which is no row.
  if (format.name === 'csv')
    return changesLines || fields.length === 1 || given.has('quote', 'escape', 'charToEscapeQuoteEscaping');
  const hasText = fields.some(({ type }) => containsType(type, ({ kind }) => kind === 'string'));
  return hasText && (format.name === 'text' || isTextFormat(format));
}

/** The options that stop Spark from trimming the strings that it writes as CSV, but for those that the user gave. */
export function untrimmedCsv({ options }: Encoding): [string, string][] {
  const names = ['ignoreLeadingWhiteSpace', 'ignoreTrailingWhiteSpace'];
  return names.filter((name) => !options.has(name.toLowerCase())).map((name) => [name, 'false']);
}
