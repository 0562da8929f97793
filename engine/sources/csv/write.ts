import type { Lowering } from '../../executors/duckdb/lowering';
import type { Operand, Sql } from '../../executors/duckdb/sql';
import { quoted, sql } from '../../executors/duckdb/sql';
import { STRING } from '../../types/data-type';
import { isNumeric } from '../../types/type-traits';
import type { LineOf } from '../text-files/write-lines';
import { csvCellGenerator } from './generate';
import type { CsvOptions } from './options';

/** What `csvGenerator` writes for a row, with cells that need no quotes left to DuckDB. */
export function csvLine(options: CsvOptions): LineOf {
  return (columns, lowering) => {
    const cells = columns.map((column, position) => cellOf(column, position, options, lowering));
    const line = sql`concat_ws(${quoted(options.delimiter)}, ${cells})`;
    // A lone NULL would be a blank line, which readers skip.
    return cells.length > 1 ? line : sql`coalesce(nullif(${line}, ''), ${quoted(options.quote.repeat(2))})`;
  };
}

function cellOf(value: Operand, position: number, options: CsvOptions, lowering: Lowering): Sql {
  const { type } = value;
  const generate = csvCellGenerator(type, position, options);
  const orNull = (text: Sql): Sql => sql`coalesce(${text}, ${quoted(generate(null))})`;
  const special = `${options.delimiter}${options.quote}${options.comment || '#'}${options.lineSeparator ?? ''}\r\n`;
  const isCast =
    isNumeric(type) ||
    type.kind === 'boolean' ||
    (type.kind === 'date' && options.datetimes.pattern('date') === undefined);
  if (isCast && !options.quoteAll && !/[\w.+-]/.test(special)) return orNull(lowering.cast(value, STRING, 'legacy'));

  const slow = lowering.javascript([value], STRING, generate);
  if (type.kind !== 'string' || options.quoteAll) return orNull(slow);
  const codes = [...special].map((character) => `\\x{${character.codePointAt(0)?.toString(16)}}`).join('');
  const needsCare = quoted(`[${codes}]|^[\\x00- ]|[\\x00- ]$|^$`);
  return orNull(sql`CASE WHEN regexp_matches(${value}, ${needsCare}) THEN ${slow} ELSE ${value} END`);
}
