import { SqlError } from '../base/errors/sql-error';
import { requireWithin } from '../base/limits';
import { ansiEnabled } from '../base/settings/definitions/language';
import { doubleQuotedIdentifiers } from '../base/settings/definitions/parser';
import type { Settings } from '../base/settings/settings';
import { KEYWORDS } from './keywords';

// The tags of the tokens that are neither keywords nor symbols.
export const WORD = '<word>';
export const QUOTED_NAME = '<quoted name>';
export const STRING_TOKEN = '<string>';
export const NUMBER = '<number>';
export const UNRECOGNIZED = '<unrecognized>';
export const END = '<end>';

/** A statement's tokens, with an array for each property because a long INSERT has millions. The last is `END`. */
export interface Tokens {
  /** A keyword in upper case, a symbol, or one of the tags above. */
  readonly tags: string[];
  readonly starts: number[];
  readonly ends: number[];
  /** For an opening bracket, the index of the one that closes it. Otherwise 0. */
  readonly closers: number[];
}

const KEYWORD_TAGS = new Map(KEYWORDS.map((keyword) => [keyword, keyword]));

const SYMBOL_TAGS = new Map([
  ...'<=> <> <= >= || -> => = < > + - * / % ~ & | ^ : ; , . ( ) [ ] ?'.split(' ').map((tag) => [tag, tag] as const),
  ['==', '='],
  ['!=', '<>'],
  ['!>', '<='],
  ['!<', '>='],
  ['&&', 'AND'],
  ['!', 'NOT'],
]);

const BLANKS = /\s+/y;
const WORD_PATTERN = /\w+/y;
/** A number with a point cannot run into a word, so `t.1a` is a column of `t`. */
const NUMBER_PATTERN = /(?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?(?:bd|[df])?(?!\w)|\d+(?:[lsy]|(?:e[+-]?\d+)?(?:bd|[df])?)/iy;

const isDigit = (character: string): boolean => character >= '0' && character <= '9';
const isQuote = (character: string): boolean => character === "'" || character === '"';

/** How many characters are read between checks of the token limit. */
const STEP = 65_536;

export function tokenize(text: string, settings: Settings): Tokens {
  const lexer = new Lexer(text, settings);
  while (!lexer.advance(STEP));
  return lexer.tokens;
}

export class Lexer {
  readonly tokens: Tokens = { tags: [], starts: [], ends: [], closers: [] };
  readonly #openBrackets: number[] = [];
  readonly #doubleQuotedNames: boolean;
  #position = 0;
  #inHint = false;

  constructor(
    private readonly text: string,
    private readonly settings: Settings,
  ) {
    requireWithin('STATEMENT_LENGTH', text.length, settings);
    this.#doubleQuotedNames = settings.get(ansiEnabled) && settings.get(doubleQuotedIdentifiers);
  }

  /** Reads about this many more characters, and returns true at the end of the text. */
  advance(characters: number): boolean {
    const end = Math.min(this.#position + characters, this.text.length);
    while (this.#position < end) this.#scan();
    requireWithin('STATEMENT_TOKENS', this.tokens.tags.length, this.settings);
    if (this.#position < this.text.length) return false;
    this.#emit(END, this.text.length);
    return true;
  }

  #scan(): void {
    const start = this.#position;
    const first = this.text.charAt(start);
    const second = this.text.charAt(start + 1);
    if (first === ' ') this.#position++;
    else if (first === ',') this.#emit(',', start + 1);
    else if (first === '(' || first === '[') this.#open(first);
    else if (first === ')' || first === ']') this.#close(first);
    else if (first === '`' || (first === '"' && this.#doubleQuotedNames)) this.#quotedName(first);
    else if (isQuote(first)) this.#string(first);
    else if ((first === 'r' || first === 'R') && isQuote(second)) this.#rawString(second);
    else if (first === '-' && second === '-') this.#lineComment();
    else if (first === '/' && second === '*') this.#bracketedComment();
    else if (first === '*' && second === '/' && this.#inHint) this.#hintMark('*/');
    else this.#plainToken(first, second);
  }

  #plainToken(first: string, second: string): void {
    const start = this.#position;
    const wordEnd = this.#endOf(WORD_PATTERN);
    const numberEnd = isDigit(first) || (first === '.' && isDigit(second)) ? this.#endOf(NUMBER_PATTERN) : 0;
    if (numberEnd > 0 && numberEnd >= wordEnd) return this.#emit(NUMBER, numberEnd);
    if (wordEnd > 0)
      return this.#emit(KEYWORD_TAGS.get(this.text.slice(start, wordEnd).toUpperCase()) ?? WORD, wordEnd);

    const blanksEnd = this.#endOf(BLANKS);
    if (blanksEnd > 0) {
      this.#position = blanksEnd;
      return;
    }
    for (let end = Math.min(start + 3, this.text.length); end > start; end--) {
      const tag = SYMBOL_TAGS.get(this.text.slice(start, end));
      if (tag !== undefined) return this.#emit(tag, end);
    }
    // Not yet an error: SET and ADD take any text.
    this.#emit(UNRECOGNIZED, start + ((this.text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1));
  }

  /** Where a match at the current position ends, or 0. */
  #endOf(pattern: RegExp): number {
    pattern.lastIndex = this.#position;
    return pattern.test(this.text) ? pattern.lastIndex : 0;
  }

  #emit(tag: string, end: number): void {
    this.tokens.tags.push(tag);
    this.tokens.starts.push(this.#position);
    this.tokens.ends.push(end);
    this.tokens.closers.push(0);
    this.#position = end;
  }

  #open(bracket: string): void {
    this.#openBrackets.push(this.tokens.tags.length);
    this.#emit(bracket, this.#position + 1);
  }

  #close(bracket: string): void {
    const opener = this.#openBrackets.pop();
    if (opener !== undefined) this.tokens.closers[opener] = this.tokens.tags.length;
    this.#emit(bracket, this.#position + 1);
  }

  #emitQuoted(tag: string, closingQuote: number): void {
    if (closingQuote < 0) this.#emit(UNRECOGNIZED, this.text.length);
    else this.#emit(tag, closingQuote + 1);
  }

  #quotedName(quote: string): void {
    let end = this.text.indexOf(quote, this.#position + 1);
    while (end >= 0 && this.text[end + 1] === quote) end = this.text.indexOf(quote, end + 2);
    this.#emitQuoted(QUOTED_NAME, end);
  }

  #string(quote: string): void {
    let end = this.#position + 1;
    while (end < this.text.length && this.text[end] !== quote) end += this.text[end] === '\\' ? 2 : 1;
    this.#emitQuoted(STRING_TOKEN, end < this.text.length ? end : -1);
  }

  #rawString(quote: string): void {
    this.#emitQuoted(STRING_TOKEN, this.text.indexOf(quote, this.#position + 2));
  }

  /** A backslash at the end of the line continues the comment. */
  #lineComment(): void {
    const { text } = this;
    let end = this.#position;
    while (end < text.length && text[end] !== '\n' && text[end] !== '\r') end += text.startsWith('\\\n', end) ? 2 : 1;
    this.#position = end;
  }

  /** Comments nest, but a hint within one opens nothing. */
  #bracketedComment(): void {
    const { text } = this;
    const start = this.#position;
    if (text[start + 2] === '+') return this.#hintMark('/*+');
    let end = start + 2;
    for (let depth = 1; depth > 0;) {
      if (end >= text.length) throw new SqlError('UNCLOSED_BRACKETED_COMMENT', {}, { start, end: start + 2 });
      const step = text.startsWith('*/', end) ? -1 : text.startsWith('/*', end) && text[end + 2] !== '+' ? 1 : 0;
      depth += step;
      end += step === 0 ? 1 : 2;
    }
    this.#position = end;
  }

  #hintMark(mark: '/*+' | '*/'): void {
    this.#inHint = mark === '/*+';
    this.#emit(mark, this.#position + mark.length);
  }
}
