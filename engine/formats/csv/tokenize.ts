import { SqlError } from '../../base/errors/sql-error';
import { malformedRecord } from '../text-files/parse-mode';
import { excerpt } from '../text-files/warnings';
import type { CsvOptions } from './options';

/** A record's cells. One with nothing in it, not even quotes, is `null`. */
export type Cells = (string | null)[];

/** Splits text into records and cells by the rules of univocity, Spark's CSV parser, quirks included. */
export class CsvTokenizer {
  position = 0;
  /** The last text ended inside quotes. */
  endedInQuotes = false;
  #text = '';
  #lineBreaks: readonly string[] = [];

  constructor(private readonly options: CsvOptions) {}

  /** The cells of one line. A line break in it is an ordinary character. */
  line(text: string): Cells {
    const { delimiter, quote, trimsLeading, trimsTrailing, maxColumns } = this.options;
    if (!trimsLeading && !trimsTrailing && (quote === '' || !text.includes(quote))) {
      return text.split(delimiter, maxColumns + 1).map((cell) => cell || null);
    }
    return this.record(text, 0, []);
  }

  /**
   * The cells of the record that starts at `start`, which ends at a line break outside quotes. Leaves `position` there.
   * It stops at one cell more than `maxColumns`.
   */
  record(text: string, start: number, lineBreaks: readonly string[]): Cells {
    [this.#text, this.position, this.#lineBreaks, this.endedInQuotes] = [text, start, lineBreaks, false];
    const { delimiter, quote, trimsLeading, emptyValue, maxColumns } = this.options;
    const cells: Cells = [];
    for (; ; this.position += delimiter.length) {
      if (trimsLeading) this.#skipBlanks();
      if (quote !== '' && text[this.position] === quote) {
        const cell = this.#quoted();
        cells.push(cell === '' ? emptyValue : cell);
      } else cells.push(this.#restOfCell() || null);
      if (!text.startsWith(delimiter, this.position) || cells.length > maxColumns) return cells;
    }
  }

  #atCellEnd(): boolean {
    const { position } = this;
    const text = this.#text;
    if (position >= text.length || text.startsWith(this.options.delimiter, position)) return true;
    for (const lineBreak of this.#lineBreaks) if (text.startsWith(lineBreak, position)) return true;
    return false;
  }

  #skipBlanks(): string {
    const start = this.position;
    while (this.#text[this.position] <= ' ' && !this.#atCellEnd()) this.position++;
    return this.#text.slice(start, this.position);
  }

  #restOfCell(): string {
    const start = this.position;
    while (!this.#atCellEnd()) this.position++;
    const rest = this.#text.slice(start, this.position);
    return this.options.trimsTrailing ? trimBlanks(rest, false, true) : rest;
  }

  #quoted(): string | null {
    const { quote, escape, escapeEscape, unescapedQuoteHandling } = this.options;
    const text = this.#text;
    let cell = '';
    if (this.position === text.length - 1) cell = quote;
    for (this.position++; this.position < text.length;) {
      const start = this.position;
      let character = text[start];
      while (character !== quote && character !== escape && character !== escapeEscape && this.position < text.length) {
        character = text[++this.position];
      }
      cell += text.slice(start, this.position);
      if (this.position >= text.length) break;

      const next = text[++this.position];
      if ((character === escape && next === quote) || (character === escapeEscape && next === escape)) {
        cell += text[this.position++];
      } else if (character !== quote) cell += next === undefined ? '' : character;
      else if (next === quote) cell += quote;
      else {
        const blanks = this.#skipBlanks();
        if (this.#atCellEnd()) return cell;
        // A quote in mid-cell that nothing escapes.
        cell += quote + blanks;
        if (unescapedQuoteHandling === 'RAISE_ERROR') throw malformedRecord(text, 'a quote in a cell is not escaped');
        if (unescapedQuoteHandling === 'BACK_TO_DELIMITER') {
          throw new SqlError('UNSUPPORTED_FEATURE', { feature: `BACK_TO_DELIMITER, which ${excerpt(text)} needs` });
        }
        if (unescapedQuoteHandling === 'STOP_AT_CLOSING_QUOTE') continue;
        const rest = this.#restOfCell();
        if (unescapedQuoteHandling === 'SKIP_VALUE') return null;
        return (next === escape ? '' : quote) + cell + rest;
      }
    }
    this.endedInQuotes = true;
    return cell;
  }
}

/** Trims what Java counts as white space: every character up to the space. */
export function trimBlanks(text: string, leading: boolean, trailing: boolean): string {
  let [start, end] = [0, text.length];
  while (leading && start < end && text[start] <= ' ') start++;
  while (trailing && end > start && text[end - 1] <= ' ') end--;
  return text.slice(start, end);
}
