import { SqlError } from '../../errors/sql-error';
import type { Statement } from '../../statement';
import type { Field } from '../../types/data-type';
import type { DataFile } from '../format';
import { excerpt, warnOnce } from '../text-files/warnings';
import type { CsvOptions } from './options';
import type { CsvRecord } from './records';

const COMMON_DELIMITERS = new Map([
  [';', 'semicolons'],
  ['\t', 'tabs'],
  ['|', 'bars'],
  [',', 'commas'],
]);

/** Spark reads a file by its options however it looks. This says so where its first records look otherwise. */
export function warnOfLayout(
  { path }: DataFile,
  records: readonly CsvRecord[],
  options: CsvOptions,
  statement: Statement,
): void {
  const sample = records.slice(0, 10);
  const [first] = sample;
  const filled = ({ cells }: CsvRecord): number => cells.filter((cell) => cell !== null).length;
  for (const [delimiter, name] of COMMON_DELIMITERS) {
    const isInEvery = delimiter !== options.delimiter && sample.every(({ text }) => text.includes(delimiter));
    if (!isInEvery || first.cells.length > 1) continue;
    const spelling = delimiter === '\t' ? '\\t' : delimiter;
    return warnOnce(statement, path, `seems to be separated by ${name}. If so, set the option sep to '${spelling}'.`);
  }
  if (first.cells.length > 1 && first.cells.slice(1).every((cell) => cell?.startsWith(' '))) {
    warnOnce(
      statement,
      path,
      'has a space after each separator. To drop it, set the option ignoreLeadingWhiteSpace to true.',
    );
  }
  const widest = Math.max(...sample.map(filled));
  const hasTitle = options.header ? filled(first) <= 1 && widest > 1 : first.cells.length < widest;
  if (hasTitle) {
    const message = `starts with a line that has fewer cells than those below: ${excerpt(first.text)}.`;
    warnOnce(
      statement,
      path,
      `${message} If it is a title, set the option skipRows to the number of lines above the header.`,
    );
  }
}

/** Cells go to columns by position. A header that says otherwise is a warning, or an error without `enforceSchema`. */
export function checkHeader(
  { path }: DataFile,
  header: CsvRecord,
  fields: readonly Field[],
  options: CsvOptions,
  statement: Statement,
): void {
  const names = fields.map((field) => field.name).filter((name) => name !== options.corruptColumn);
  const agrees = (name: string, position: number): boolean => {
    const cell = header.cells[position] ?? '';
    return [cell, `${cell}${position}`, `_c${position}`].some((form) => form.toLowerCase() === name.toLowerCase());
  };
  if (names.length === header.cells.length && names.every(agrees)) return;
  const difference = `has the header ${excerpt(header.text)}, but the columns are ${excerpt(names.join(', '))}`;
  if (!options.enforceSchema) throw new SqlError('FAILED_READ_FILE.NO_HINT', { path, cause: `it ${difference}` });
  warnOnce(statement, path, `${difference}. Its cells are read by position.`);
}
