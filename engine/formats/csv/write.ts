import type { DataType } from '../../base/types/data-type';
import { STRING } from '../../base/types/data-type';
import { isNumeric } from '../../base/types/type-traits';
import type { Value } from '../../base/types/value';
import type { Lowering } from '../../sql/lowering';
import type { Operand, Sql } from '../../sql/sql';
import { join, quoted, sql } from '../../sql/sql';
import { lossyWrite } from '../text-files/lossy-writes';
import type { LineOf } from '../text-files/write-lines';
import { csvCellGenerator } from './generate';
import type { CsvOptions } from './options';
import { CsvTokenizer, trimBlanks } from './tokenize';

/** What `csvGenerator` writes for a row, with cells that need no quotes left to DuckDB. */
export function csvLine(options: CsvOptions, checks: boolean): LineOf {
  return (columns, lowering) => {
    const cells = columns.map((column, position) => cellOf(column, position, options, checks, lowering));
    // Delimiters alone are a spreadsheet's empty row, which readers may skip. Spark reads empty quotes as NULL too.
    if (cells.length > 1 && options.nullValue === '' && !options.given.has('emptyValue')) {
      const allNull = columns.map((column) => sql`${column} IS NULL`);
      cells[0] = sql`CASE WHEN ${join(allNull, sql` AND `)} THEN ${quoted(options.quote.repeat(2))} ELSE ${cells[0]} END`;
    }
    const line = sql`concat_ws(${quoted(options.delimiter)}, ${cells})`;
    // A lone NULL would be a blank line, which readers skip.
    return cells.length > 1 ? line : sql`coalesce(nullif(${line}, ''), ${quoted(options.quote.repeat(2))})`;
  };
}

function cellOf(value: Operand, position: number, options: CsvOptions, checks: boolean, lowering: Lowering): Sql {
  const { type } = value;
  const generate = csvCellGenerator(type, position, options);
  const orNull = (text: Sql): Sql => sql`coalesce(${text}, ${quoted(generate(null))})`;
  const special = `${options.delimiter}${options.quote}${options.comment || '#'}${options.lineSeparator ?? ''}\r\n`;
  const isCast =
    isNumeric(type) ||
    type.kind === 'boolean' ||
    (type.kind === 'date' && options.datetimes.pattern('date') === undefined);
  if (isCast && !options.quoteAll && !/[\w.+-]/.test(special)) return orNull(lowering.cast(value, STRING, 'legacy'));

  const slow = lowering.javascript([value], STRING, checks ? checked(generate, type, options) : generate);
  if (type.kind !== 'string' || options.quoteAll) return orNull(slow);
  const codes = [...special].map((character) => `\\x{${character.codePointAt(0)?.toString(16)}}`).join('');
  const needsCare = quoted(`[${codes}]|^[\\x00- ]|[\\x00- ]$|^$`);
  return orNull(sql`CASE WHEN regexp_matches(${value}, ${needsCare}) THEN ${slow} ELSE ${value} END`);
}

/** The default quoting can hold any text. With other quotes, or none, a value may not read back. */
function checked(generate: (value: Value) => string, type: DataType, options: CsvOptions): (value: Value) => string {
  if (!options.given.has('quote', 'escape', 'charToEscapeQuoteEscaping')) return generate;
  const tokenizer = new CsvTokenizer({ ...options, emptyValue: '' });
  return (value) => {
    const cell = generate(value);
    const text =
      type.kind === 'string' ? trimBlanks(value as string, options.trimsLeading, options.trimsTrailing) : undefined;
    if (text === '') return cell;
    const cells = tokenizer.line(cell);
    if (cells.length === 1 && (text === undefined || cells[0] === text)) return cell;
    const cause = options.quote === '' ? 'it holds the delimiter' : 'its quotes or escapes cannot be escaped';
    throw lossyWrite(text ?? cell, cause, 'Leave out the options quote and escape');
  };
}
