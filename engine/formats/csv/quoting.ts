import type { CsvOptions } from './options';
import { namesEscape } from './options';
import { CsvTokenizer } from './tokenize';

/** The end of the line that a position is in, or -1 where the text so far does not reach it. */
export type LineEnd = (position: number) => number;

/** One way to write a quote inside quotes. */
export class Quoting {
  readonly tokenizer: CsvTokenizer;

  constructor(
    private readonly options: CsvOptions,
    /** The escape is followed only by a quote or by itself, as in what Spark writes. */
    private readonly isStrict = false,
  ) {
    this.tokenizer = new CsvTokenizer(options);
  }

  /** Where the record at `start` ends, if its quoting is well-formed. `open` means that more text is needed. */
  recordEnd(text: string, start: number, lineEndAt: LineEnd): number | 'open' | undefined {
    const { quote, delimiter, multiLine } = this.options;
    let lineEnd = lineEndAt(start);
    for (let at = text.indexOf(quote, start); at >= 0 && at < lineEnd; at = text.indexOf(quote, at)) {
      if (!this.#startsCell(text, start, at++)) continue;
      const close = this.#closingQuote(text, at, multiLine === false ? lineEnd : text.length);
      if (close === 'open' && multiLine === false) return undefined;
      if (typeof close !== 'number') return close;
      at = close + 1;
      if (at > lineEnd && (lineEnd = lineEndAt(at)) < 0) return 'open';
      while (at < lineEnd && text[at] <= ' ' && !text.startsWith(delimiter, at)) at++;
      if (at < lineEnd && !text.startsWith(delimiter, at)) return undefined;
    }
    return lineEnd;
  }

  /** Whether the quotes of a whole record are in order. */
  fits(record: string): boolean {
    return this.recordEnd(`${record}\n`, 0, () => record.length) === record.length;
  }

  #startsCell(text: string, recordStart: number, position: number): boolean {
    const { delimiter, trimsLeading } = this.options;
    for (let at = position; at > recordStart && !text.endsWith(delimiter, at); at--) {
      if (!trimsLeading || text[at - 1] > ' ') return false;
    }
    return true;
  }

  #closingQuote(text: string, start: number, end: number): number | 'open' | undefined {
    const { quote, escape, escapeEscape } = this.options;
    for (let at = start; at < end; at++) {
      const character = text[at];
      if (character !== quote && character !== escape && character !== escapeEscape) continue;
      const next = text[at + 1];
      if ((character === escape && next === quote) || (character === escapeEscape && next === escape)) at++;
      else if (character === quote) return at;
      else if (this.isStrict && at + 1 < end) return undefined;
    }
    return 'open';
  }
}

/**
 * Spark escapes a quote with a backslash, while RFC 4180 and spreadsheets double it. Very few records are valid both
 * ways with different results, so each is read in the first style that fits.
 */
export class Quotings {
  /** As the options say. */
  readonly given: Quoting;
  readonly standard?: Quoting;
  inOrder: readonly Quoting[];

  constructor(options: CsvOptions) {
    this.given = new Quoting(options);
    this.inOrder = [this.given];
    if (namesEscape(options)) return;
    this.standard = new Quoting({ ...options, escape: options.quote, escapeEscape: '' });
    this.inOrder = [new Quoting(options, true), this.standard, this.given];
  }
}
