import { literalPattern } from './spellings';
import type { Claim, Inspector, Prescan } from './prescan';

export interface DelimitedLayout {
  readonly delimiter: string;
  /** Empty for none. */
  readonly quote: string;
  /** The characters that escape others: inside quotes or, where there are none, anywhere. */
  readonly escapes: readonly string[];
  readonly skipsSpaceLines: boolean;
  /** Lines of nothing but delimiters are no rows. */
  readonly skipsEmptyRows?: boolean;
  readonly skippedLines: number;
  /** The text of NULL, where it is not quoted. */
  readonly nullText: string;
}

export const delimitedPrescan: Prescan<DelimitedLayout> = {
  name: 'delimited',
  start: (layout, isFileStart) => new DelimitedInspector(layout, isFileStart ? layout.skippedLines : 0),
};

class DelimitedInspector implements Inspector {
  #compiled?: { claims: readonly Claim[]; pattern: RegExp };
  readonly #emptyRow?: RegExp;

  constructor(
    private readonly layout: DelimitedLayout,
    private linesToSkip: number,
  ) {
    const row = `${literalPattern(layout.delimiter)}+\\r?\\n`;
    if (layout.skipsEmptyRows) this.#emptyRow = new RegExp(`^${row}|\\n${row}`);
  }

  isRegular(lines: string): boolean {
    const { quote, escapes, skipsSpaceLines } = this.layout;
    // DuckDB keeps a line of white space.
    if (!hasPlainLines(lines) || (skipsSpaceLines && /^[^\n!-\xff]+\n|\n[^\n!-\xff]+\n/.test(lines))) return false;
    if (this.#emptyRow?.test(lines)) return false;
    return quote === '' ? !escapes.some((escape) => lines.includes(escape)) : this.#hasPlainQuotes(lines);
  }

  upheld(claims: readonly Claim[], lines: string): readonly Claim[] {
    let at = 0;
    for (; this.linesToSkip > 0 && at < lines.length; this.linesToSkip--) at = lines.indexOf('\n', at) + 1;
    while (at < lines.length && claims.length > 0) {
      if (this.#compiled?.claims !== claims) this.#compiled = { claims, pattern: this.#linesPattern(claims) };
      const { pattern } = this.#compiled;
      pattern.lastIndex = at;
      if (pattern.test(lines)) at = pattern.lastIndex;
      else {
        const line = lines.slice(at, (at = lines.indexOf('\n', at) + 1));
        const left = claims.filter((claim) => this.#linesPattern([claim]).test(line));
        claims = left.length < claims.length ? left : [];
      }
    }
    return claims;
  }

  /** A pattern for lines on which all these claims hold. A line may end after any cell. */
  #linesPattern(claims: readonly Claim[]): RegExp {
    const [delimiter, quote, nullText] = [this.layout.delimiter, this.layout.quote, this.layout.nullText].map(
      literalPattern,
    );
    const bare = `[^${delimiter}\\r\\n]*`;
    const anyCell = quote === '' ? bare : `(?:(?:${quote}[^${quote}]*${quote})+|(?!${quote})${bare})`;
    const cells = Array.from({ length: Math.max(...claims.map(({ position }) => position)) + 1 }, (_, position) => {
      const [first = anyCell, ...others] = claims
        .filter((claim) => claim.position === position)
        .map(({ pattern }) => `(?:${pattern}|${nullText})`);
      return others.map((other) => `(?=${other}[${delimiter}\\r\\n])`).join('') + first;
    });
    const later = cells.slice(1).map((cell) => `(?:${delimiter}${cell}|(?=[\\r\\n]))`);
    return new RegExp(`(?:${cells[0]}${later.join('')}(?:${delimiter}[^\\n]*|\\r)?\\n){1,32}`, 'y');
  }

  /** Quotes enclose whole cells, and hold no line break and no escape but a doubled quote where that is the escape. */
  #hasPlainQuotes(lines: string): boolean {
    const { delimiter, quote, escapes } = this.layout;
    const forbidden = ['\n', ...escapes].filter((each) => each !== '' && each !== quote);
    for (let open = lines.indexOf(quote); open >= 0;) {
      if (open > 0 && lines[open - 1] !== delimiter && lines[open - 1] !== '\n') return false;
      let close = lines.indexOf(quote, open + 1);
      while (close >= 0 && escapes[0] === quote && lines[close + 1] === quote) close = lines.indexOf(quote, close + 2);
      if (close < 0 || !`${delimiter}\r\n`.includes(lines[close + 1])) return false;
      const cell = lines.slice(open + 1, close);
      if (forbidden.some((each) => cell.includes(each))) return false;
      open = lines.indexOf(quote, close + 1);
    }
    return true;
  }
}

/** DuckDB skips a blank line, and its line breaks are certain only where they are all alike. */
function hasPlainLines(lines: string): boolean {
  if (lines.startsWith('\n') || lines.includes('\n\n')) return false;
  return !lines.includes('\r') || !/^\r|\n\r|\r[^\n]|[^\r]\n/.test(lines);
}
