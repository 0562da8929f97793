/**
 * Spark reads any file with its default options. These checks fail if a file's first records do not match the options.
 */
import { SqlError } from '../../base/errors/sql-error';
import type { Field } from '../../base/types/data-type';
import { ambiguous, isPartFile } from '../text-files/ambiguity';
import { ENCODING_REMEDY } from '../text-files/read-text';
import { excerpt } from '../text-files/warnings';
import type { CsvOptions } from './options';
import type { CsvReader, CsvRecord } from './records';

const SAMPLE_RECORDS = 20;

const OTHER_DELIMITERS = new Map([
  [';', 'semicolons'],
  ['\t', 'tabs'],
  ['|', 'bars'],
]);

/** `fields` are absent while they are being inferred. Gives a warning where there is reason for one. */
export function checkLayout(
  path: string,
  records: readonly CsvRecord[],
  { options, hasDelimiterLine }: CsvReader,
  fields?: readonly Field[],
): string | undefined {
  const sample = records.slice(0, SAMPLE_RECORDS);
  const [first] = sample;
  const names = fields?.map((field) => field.name).filter((name) => name !== options.corruptColumn);
  const namesColumns = names !== undefined && isHeaderOf(names, first);
  const isExpectedHeader = options.header && namesColumns;
  if (!isExpectedHeader && !options.given.has('sep', 'delimiter') && !hasDelimiterLine) {
    checkDelimiter(path, sample, options, names?.length);
  }
  const hasSplitNumbers = options.header && options.delimiter === ',' && checkSplitNumbers(path, sample, options);
  if (isExpectedHeader) return undefined;

  if (!isPartFile(path)) {
    if (options.charset === undefined && /^.?\0.\0/s.test(first.text)) {
      throw ambiguous(path, 'starts with NUL characters, as UTF-16 does', ENCODING_REMEDY);
    }
    const doubtsSpaces = !options.given.has('ignoreLeadingWhiteSpace');
    // A space before a quote splits the quoted cell, which makes the first line look as short as a title.
    if (doubtsSpaces) checkSpaces(path, sample, options);
    if (!options.given.has('skipRows') && !hasSplitNumbers) checkTitle(path, sample, options, names);
    if (doubtsSpaces && options.header && !names) checkSpaces(path, [first], options);
    if (
      !options.given.has('header') &&
      namesColumns &&
      first.cells.every((cell) => cell !== null) &&
      names[0] !== '_c0'
    ) {
      const remedy = 'Set the option header to true to skip that line, or to false to read it as a row';
      throw ambiguous(path, 'starts with the names of its columns', remedy);
    }
  }
  return options.header && names ? checkHeader(path, first, names, options) : undefined;
}

function isHeaderOf(names: readonly string[], { cells }: CsvRecord): boolean {
  const agrees = (name: string, position: number): boolean => {
    const cell = cells[position] ?? '';
    const forms = cell === '' ? [`_c${position}`] : [cell, `${cell}${position}`];
    return forms.some((form) => form.toLowerCase() === name.toLowerCase());
  };
  return names.length === cells.length && names.every(agrees);
}

const unquotedText = ({ text }: CsvRecord): string => text.replace(/"[^"]*"/g, '');

function checkDelimiter(path: string, sample: readonly CsvRecord[], options: CsvOptions, width?: number): void {
  const widths = sample.map(({ cells }) => cells.length);
  const fitsCommas = widths.every((each) => each === (width ?? widths[0]));
  if (fitsCommas && (options.header ? width === 1 : width !== undefined || isPartFile(path))) return;

  const lines = sample.map(unquotedText);
  // A comma between digits may be a decimal point, and one before a space may be punctuation.
  const hasTrueCommas = lines.some((line) => /(?<!\d),(?! )|,(?![\d ])/.test(line));
  for (const [delimiter, name] of OTHER_DELIMITERS) {
    const counts = lines.map((line) => line.split(delimiter, options.maxColumns).length);
    const isHeaderOfOneCell = options.header && widths[0] === 1 && counts[0] > 1;
    const isRegular = counts[0] > 1 && counts.every((count) => count === counts[0]);
    const mayFitAsWell = options.header ? sample.length > 1 && !isPartFile(path) : !hasTrueCommas;
    const mayFit = !fitsCommas || counts[0] > widths[0] || mayFitAsWell;
    // A title may stand above such lines.
    const isInMost = widths[0] === 1 && counts.filter((count) => count > 1).length > Math.max(1, counts.length / 2);
    if (!isHeaderOfOneCell && !(isRegular && mayFit) && !(isInMost && !options.header)) continue;
    const remedy = `Set the option sep to '${delimiter === '\t' ? '\\t' : delimiter}' if it is, or to ',' if it is not`;
    throw ambiguous(path, `seems to be separated by ${name}, as it starts with ${excerpt(sample[0].text)}`, remedy);
  }
}

/**
 * A decimal comma outside quotes gives a row one more cell than the header, and no option can join the two again.
 * Gives true for such a file if the user has said what to do with malformed rows.
 */
function checkSplitNumbers(path: string, [header, ...rows]: readonly CsvRecord[], { given }: CsvOptions): boolean {
  const isSplit = (row: CsvRecord): boolean => {
    const extra = row.cells.length - header.cells.length;
    return extra > 0 && extra <= (unquotedText(row).match(/(?<=^|,)[+-]?[\d.]+,\d+(?=,|$)/g)?.length ?? 0);
  };
  // Below a title comes the true header, which is longer too.
  if (rows.length === 0 || (rows[0].cells.length !== header.cells.length && !isSplit(rows[0]))) return false;
  const split = rows.filter(isSplit);
  if (split.length * 2 < rows.length) return false;
  if (given.has('mode')) return true;
  const cause = `has rows with more cells than its header, as if a number's comma were not in quotes: ${excerpt(split[0].text)}`;
  const remedy =
    'Save the file with quotes or with another separator, or set the option mode to PERMISSIVE to drop the last cells as Spark does';
  throw ambiguous(path, cause, remedy);
}

/** A title has fewer cells than the lines below it. A spreadsheet pads it with empty ones. */
function checkTitle(
  path: string,
  [first, ...others]: readonly CsvRecord[],
  { header }: CsvOptions,
  names?: readonly string[],
): void {
  const width = names?.length;
  const extent = ({ cells }: CsvRecord): number => cells.findLastIndex((cell) => cell !== null) + 1;
  const extents = others.map(extent).sort((left, right) => left - right);
  const usual = extents.at(extents.length >> 1) ?? 0;
  const isShort = first.cells.length < usual && first.cells.length !== width;
  // An unnamed first column is an index, as pandas writes it.
  const filled = first.cells[0] === null ? extent(first) : first.cells.filter((cell) => cell !== null).length;
  const isPadded = filled <= usual / 2;
  const isLoneText = filled === 1 && usual > 2 && /^\p{L}.* /u.test(first.cells[0] ?? '');
  // With declared columns and no header, a short first line may just be a row that lacks some.
  const startsWithWord = ({ cells }: CsvRecord): boolean => /\p{L}/u.test(cells[0] ?? '');
  const isLoneWord = first.cells.length === 1 && startsWithWord(first) && !others.every(startsWithWord);
  const isTitle = header ? isShort || isPadded : isLoneText || (isShort && (width === undefined || isLoneWord));
  const hasHeaderBelow =
    names !== undefined &&
    names.length > 1 &&
    !isHeaderOf(names, first) &&
    others.some((record) => !record.cells.includes(null) && isHeaderOf(names, record));
  if (!isTitle && !hasHeaderBelow) return;
  const remedy =
    'If that is a title, set the option skipRows to the number of lines to leave out. If it is not, set skipRows to 0';
  throw ambiguous(path, `starts with a line that is unlike those below it: ${excerpt(first.text)}`, remedy);
}

function checkSpaces(path: string, sample: readonly CsvRecord[], { delimiter }: CsvOptions): void {
  const laterCells = sample.map((record) => unquotedText(record).split(delimiter).slice(1));
  const isSpaced = (cells: string[]): boolean => cells.length > 0 && cells.every((cell) => /^( |$)/.test(cell));
  if (!laterCells.every(isSpaced) || !laterCells[0].some(Boolean) || sample[0].cells.slice(1).includes(null)) return;
  const remedy = 'Set the option ignoreLeadingWhiteSpace to true to drop those spaces, or to false to keep them';
  throw ambiguous(path, 'has a space after each separator', remedy);
}

/** Cells go to columns by position, so other names in the header only warn. Our names in another order are an error. */
function checkHeader(path: string, header: CsvRecord, names: readonly string[], options: CsvOptions): string {
  const difference = `has the header ${excerpt(header.text)}, but the columns are ${excerpt(names.join(', '))}`;
  if (!options.enforceSchema) throw new SqlError('FAILED_READ_FILE.NO_HINT', { path, cause: `it ${difference}` });
  const cells = header.cells.map((cell) => cell?.trim().toLowerCase());
  const named = new Set(cells);
  const isMoved = (name: string, position: number): boolean =>
    named.has(name.toLowerCase()) && cells[position] !== name.toLowerCase();
  if (!options.given.has('enforceSchema') && !isPartFile(path) && names.some(isMoved)) {
    const remedy =
      "Declare the columns in the file's order, or set the option enforceSchema to true to read its cells by position";
    throw ambiguous(path, difference, remedy);
  }
  return `${difference}. Its cells are read by position.`;
}
