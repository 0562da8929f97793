import { valueFormatter } from '../../base/types/casts/to-string';
import type { DataType } from '../../base/types/data-type';
import type { Row, Value } from '../../base/types/value';
import type { CsvOptions } from './options';
import { trimBlanks } from './tokenize';

/** Writes a row as one record, with no line break after it. The options must be those for writing. */
export function csvGenerator(types: readonly DataType[], options: CsvOptions): (row: Row) => string {
  const cells = types.map((type, position) => csvCellGenerator(type, position, options));
  return (row) => row.map((value, position) => cells[position](value)).join(options.delimiter);
}

export function csvCellGenerator(type: DataType, position: number, options: CsvOptions): (value: Value) => string {
  const [format, cellOf] = [formatterOf(type, options), cellWriter(options)];
  return (value) => cellOf(value === null ? null : format(value), position);
}

function formatterOf(type: DataType, { datetimes }: CsvOptions): (value: Value) => string {
  const { kind } = type;
  if (kind === 'date' || kind === 'timestamp' || kind === 'timestamp_ntz') return datetimes.formatter(kind);
  return valueFormatter(type, datetimes.zone, true);
}

function cellWriter(options: CsvOptions): (text: string | null, position: number) => string {
  const { delimiter, quote, escape, escapeEscape, quoteAll, nullValue, emptyValue } = options;
  const breaks = [delimiter, '\n', '\r', options.lineSeparator ?? '\n'];
  const escaped = (text: string): string => {
    const plain = escapeEscape && escape !== quote ? text.split(escape).join(escapeEscape + escape) : text;
    return plain.split(quote).join(escape + quote);
  };
  return (given, position) => {
    if (given === null) return quoteAll ? quote + nullValue + quote : nullValue;
    const text = trimBlanks(given, options.trimsLeading, options.trimsTrailing);
    if (text === '') return emptyValue;
    const needsQuotes =
      quoteAll ||
      // A line of nothing but spaces would be skipped.
      (position === 0 && !options.given.has('ignoreLeadingWhiteSpace') && trimBlanks(text, true, false) === '') ||
      breaks.some((each) => text.includes(each)) ||
      (options.escapeQuotes ? text.includes(quote) : text.startsWith(quote)) ||
      (position === 0 && text.startsWith(options.comment || '#'));
    return needsQuotes && quote !== '' ? quote + escaped(text) + quote : text;
  };
}
