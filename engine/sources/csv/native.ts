import type { Execution } from '../../executors/duckdb/execution';
import type { Sql } from '../../executors/duckdb/sql';
import { quoted, sql } from '../../executors/duckdb/sql';
import type { DataType } from '../../types/data-type';
import type { Value } from '../../types/value';
import type { ReadRequest } from '../format';
import { isUtf8Name } from '../text-files/charsets';
import { hasPlainLines, isPlainDelimiter, parsedCell, scanDelimited } from '../text-files/native-delimited';
import { corruptPosition, misfit } from '../text-files/parse-mode';
import { filesSource } from '../text-files/record-source';
import type { Tidiness } from '../text-files/tidy-files';
import { areTidy } from '../text-files/tidy-files';
import { csvCellParser } from './convert';
import type { CsvOptions } from './options';

/** Has DuckDB read tidy files on all threads, where the options ask for nothing that it would do differently. */
export async function readCsvNatively(
  request: ReadRequest,
  options: CsvOptions,
  execution: Execution,
): Promise<Sql | undefined> {
  const { files, fields } = request;
  const { statement, lowering } = execution;
  const { delimiter, quote, nullValue } = options;
  const isSimple =
    options.mode === 'PERMISSIVE' &&
    options.enforceSchema &&
    fields.length > 0 &&
    corruptPosition(fields, options) < 0 &&
    isUtf8Name(options.charset) &&
    isPlainDelimiter(delimiter) &&
    (quote === '' || (isPlainDelimiter(quote) && quote !== delimiter)) &&
    options.lineSeparator === undefined &&
    options.emptyValue === '' &&
    options.comment === '' &&
    !options.trimsLeading &&
    !options.trimsTrailing;
  if (!isSimple || !(await areTidy(files, tidiness(options), statement)) || !execution.takeFastForm()) return undefined;

  const source = filesSource(files, statement);
  const layout = { delimiter, quote, nullText: '', skippedLines: options.skipRows + Number(options.header) };
  return scanDelimited(request, execution, layout, (stored, position) => {
    const { type } = fields[position];
    const cell = sql`nullif(${stored}, ${quoted(nullValue)})`;
    if (type.kind === 'string') return cell;
    const parseCell = csvCellParser(type, options);
    const parse = (text: string): Value | undefined => {
      const value = parseCell(text);
      if (value === undefined) source.noteMalformed(text, misfit(fields[position]));
      return value;
    };
    return parsedCell(cell, type, lowering, parse, hasUsualSpelling(type, options));
  });
}

function hasUsualSpelling({ kind }: DataType, { datetimes, nanValue, positiveInf, negativeInf }: CsvOptions): boolean {
  if (kind === 'float' || kind === 'double') return !/\d/.test(nanValue + positiveInf + negativeInf);
  if (kind !== 'date' && kind !== 'timestamp' && kind !== 'timestamp_ntz') return true;
  return datetimes.pattern(kind) === undefined && (kind !== 'timestamp' || datetimes.isInSessionZone);
}

function tidiness({ delimiter, quote, escape, escapeEscape }: CsvOptions): Tidiness {
  const forbidden = ['\n', escape, escapeEscape].filter((each) => each !== '' && each !== quote);
  /** Quotes enclose whole cells, and hold no line break and no escape but a doubled quote where that is the escape. */
  const hasPlainQuotes = (lines: string): boolean => {
    for (let open = lines.indexOf(quote); open >= 0;) {
      if (open > 0 && lines[open - 1] !== delimiter && lines[open - 1] !== '\n') return false;
      let close = lines.indexOf(quote, open + 1);
      while (close >= 0 && escape === quote && lines[close + 1] === quote) close = lines.indexOf(quote, close + 2);
      if (close < 0 || !`${delimiter}\r\n`.includes(lines[close + 1])) return false;
      const cell = lines.slice(open + 1, close);
      if (forbidden.some((each) => cell.includes(each))) return false;
      open = lines.indexOf(quote, close + 1);
    }
    return true;
  };
  return {
    key: JSON.stringify(['csv', delimiter, quote, escape, escapeEscape]),
    // Spark skips a line of white space, and DuckDB does not.
    test: (lines) =>
      hasPlainLines(lines) && !/(?:^|\n)[^\n!-\xff]+\n/.test(lines) && (quote === '' || hasPlainQuotes(lines)),
  };
}
