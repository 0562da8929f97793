import type { Statement } from '../../base/statement';
import type { DataType } from '../../base/types/data-type';
import type { Value } from '../../base/types/value';
import type { Execution } from '../../plan/execution';
import type { Sql } from '../../sql/sql';
import { quoted, sql } from '../../sql/sql';
import type { ReadRequest, StoredFiles } from '../format';
import { fileReading, isPartFile } from '../text-files/ambiguity';
import { isUtf8Name } from '../../base/charsets';
import type { DelimitedLayout } from '../text-files/delimited-prescan';
import { delimitedPrescan } from '../text-files/delimited-prescan';
import { isPlainDelimiter, parsedCell, scanDelimited } from '../text-files/native-delimited';
import { corruptPosition, misfit } from '../text-files/parse-mode';
import { filesSource } from '../text-files/record-source';
import { fieldSpellings, sparkSpellings } from '../text-files/spellings';
import { arePlain } from '../text-files/prescan';
import { csvCellParser } from './convert';
import type { CsvOptions } from './options';
import { namesEscape } from './options';
import { skipsEmptyRows } from './records';

/** Has DuckDB read regular files on all threads, where the options ask for nothing that it would do differently. */
export async function readCsvNatively(
  request: ReadRequest,
  options: CsvOptions,
  execution: Execution,
  startPlainly: () => Promise<boolean>,
): Promise<Sql | undefined> {
  const { files, fields } = request;
  const { statement, lowering } = execution;
  const { nullValue } = options;
  const isSimple =
    options.mode === 'PERMISSIVE' &&
    options.enforceSchema &&
    !options.given.has('maxColumns', 'maxCharsPerColumn') &&
    fields.length > 0 &&
    corruptPosition(fields, options) < 0 &&
    isUtf8Name(options.charset) &&
    canBePrescanned(options) &&
    options.emptyValue === '' &&
    options.comment === '' &&
    !options.trimsLeading &&
    !options.trimsTrailing;
  if (!isSimple) return undefined;

  const source = filesSource(files, statement);
  const reading = fileReading(source.path, options);
  // DuckDB knows only doubled quotes, so a backslash in quotes makes a file irregular.
  const layout = layoutOf(request, options, namesEscape(options) ? options.escape : options.quote);
  const mayBeValue = /\d|true|false/.test(nullValue + options.nanValue + options.positiveInf + options.negativeInf);
  return scanDelimited(request, execution, layout, {
    accepts: startPlainly,
    spellingsOf: (type) => (mayBeValue || isLocal(type, options) ? [] : sparkSpellings(type, options.datetimes)),
    valueOf(stored, position) {
      const { type } = fields[position];
      const cell = sql`nullif(${stored}, ${quoted(nullValue)})`;
      if (type.kind === 'string') return cell;
      const parseCell = csvCellParser(type, options, reading);
      const parse = (text: string): Value | undefined => {
        const value = parseCell(text);
        if (value === undefined) source.noteMalformed(text, misfit(fields[position]));
        return value;
      };
      return parsedCell(cell, type, lowering, parse, hasUsualSpelling(type, options));
    },
  });
}

/** Whether the files have nothing that Spark's defaults misread, such as a doubled quote or a quoted line break. */
export async function isPlainCsv(stored: StoredFiles, options: CsvOptions, statement: Statement): Promise<boolean> {
  const { files, fields } = stored;
  const layout = { ...layoutOf(stored, options, options.escape), nullText: options.nullValue };
  if (namesEscape(options) && options.multiLine !== undefined && !layout.skipsEmptyRows) return true;
  const doubtsValues = !options.given.has('mode') && !files.every(({ path }) => isPartFile(path));
  const claims = doubtsValues ? fieldSpellings(fields, (type) => sparkSpellings(type, options.datetimes)) : [];
  return canBePrescanned(options) && arePlain(files, delimitedPrescan, layout, claims, statement);
}

const canBePrescanned = ({ delimiter, quote, lineSeparator }: CsvOptions): boolean =>
  isPlainDelimiter(delimiter) &&
  (quote === '' || (isPlainDelimiter(quote) && quote !== delimiter)) &&
  lineSeparator === undefined;

function layoutOf({ files }: StoredFiles, options: CsvOptions, escape: string): DelimitedLayout {
  const { delimiter, quote } = options;
  return {
    delimiter,
    quote,
    escapes: quote === '' ? [] : [escape, options.escapeEscape],
    skipsSpaceLines: true,
    skipsEmptyRows: files.some(({ path }) => skipsEmptyRows(path, options)),
    nullText: '',
    skippedLines: options.skipRows + Number(options.header),
  };
}

const isLocal = ({ kind }: DataType, { locale }: CsvOptions): boolean => kind === 'decimal' && locale !== undefined;

function hasUsualSpelling(type: DataType, options: CsvOptions): boolean {
  const { kind } = type;
  const { datetimes, nanValue, positiveInf, negativeInf } = options;
  if (isLocal(type, options)) return false;
  if (kind === 'float' || kind === 'double') return !/\d/.test(nanValue + positiveInf + negativeInf);
  if (kind !== 'date' && kind !== 'timestamp' && kind !== 'timestamp_ntz') return true;
  return datetimes.pattern(kind) === undefined && (kind !== 'timestamp' || datetimes.isInSessionZone);
}
