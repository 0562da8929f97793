import type { Span } from '../base/errors/sql-error';
import { SqlError } from '../base/errors/sql-error';
import { ansiEnabled } from '../base/settings/definitions/language';
import { maxNesting } from '../base/settings/definitions/limits';
import { enforceReservedKeywords } from '../base/settings/definitions/parser';
import type { Setting } from '../base/settings/setting';
import type { Settings } from '../base/settings/settings';
import type { Constants } from './constants';
import { RESERVED_KEYWORDS } from './keywords';
import type { Tokens } from './lexer';
import { END, QUOTED_NAME, tokenize, UNRECOGNIZED, WORD } from './lexer';
import type { TimeSlices } from './time-slices';
import { PAUSE } from './time-slices';

const LONGEST_QUOTE = 40;

/** A position in a statement's tokens. `ahead` counts tokens from that position. */
export class Cursor {
  index = 0;
  /** How many `?` have been read. */
  positionalParameters = 0;
  /** Raised once the whole text has been read, because Spark reports a later syntax error first. */
  deferredError?: SqlError;
  /** Absent when the caller cannot compute constants. */
  constants?: Constants;
  readonly enforcesReservedWords: boolean;
  readonly #tokens: Tokens;
  readonly #flags = new Map<Setting<boolean>, boolean>();
  readonly #maxDepth: number;
  #depth = 0;

  constructor(
    readonly source: string,
    readonly settings: Settings,
    tokens = tokenize(source, settings),
    private readonly timeSlices?: TimeSlices,
  ) {
    this.enforcesReservedWords = this.ansiFlag(enforceReservedKeywords);
    this.#tokens = tokens;
    this.#maxDepth = settings.get(maxNesting);
  }

  flag(setting: Setting<boolean>): boolean {
    const value = this.#flags.get(setting) ?? this.settings.get(setting);
    this.#flags.set(setting, value);
    return value;
  }

  /** A setting that counts only in ANSI mode. */
  ansiFlag(setting: Setting<boolean>): boolean {
    return this.flag(ansiEnabled) && this.flag(setting);
  }

  peek(ahead = 0): string {
    return this.#tokens.tags[this.index + ahead] ?? END;
  }

  text(ahead = 0): string {
    return this.source.slice(this.#tokens.starts[this.index + ahead], this.#tokens.ends[this.index + ahead]);
  }

  /** Where the current token begins in the source. */
  get start(): number {
    return this.#tokens.starts[this.index];
  }

  /** From `start` to the end of the last token that was read. */
  spanFrom(start: number): Span {
    return { start, end: Math.max(start, this.#tokens.ends[this.index - 1] ?? 0) };
  }

  textFrom(start: number): string {
    return this.source.slice(start, this.spanFrom(start).end);
  }

  /** Moves past a token, and gives its text. */
  take(): string {
    const text = this.text();
    this.skip();
    return text;
  }

  skip(count = 1): void {
    this.index = Math.min(this.index + count, this.#tokens.tags.length - 1);
  }

  /** Moves to the end, and gives all the text after the last token that was read. */
  takeRemainder(): string {
    const text = this.source.slice(this.#tokens.ends[this.index - 1]);
    this.skip(Infinity);
    return text.trim();
  }

  /** Reads the current token as another from now on. */
  retag(tag: string): void {
    this.#tokens.tags[this.index] = tag;
  }

  at(...tags: string[]): boolean {
    for (let ahead = 0; ahead < tags.length; ahead++) if (this.peek(ahead) !== tags[ahead]) return false;
    return true;
  }

  /** Moves past the whole sequence, or past nothing. */
  accept(...tags: string[]): boolean {
    const found = this.at(...tags);
    if (found) this.index += tags.length;
    return found;
  }

  acceptOneOf<const Tag extends string>(...tags: Tag[]): Tag | undefined {
    const found = tags.find((tag) => tag === this.peek());
    if (found !== undefined) this.skip();
    return found;
  }

  expect(...tags: string[]): void {
    for (const tag of tags) if (!this.accept(tag)) throw this.unexpected(tag);
  }

  expectOneOf<const Tag extends string>(...tags: Tag[]): Tag {
    const found = this.acceptOneOf(...tags);
    if (found === undefined) throw this.unexpected(tags.join(' or '));
    return found;
  }

  /** Whether a token can be a name. */
  atName(ahead = 0): boolean {
    const tag = this.peek(ahead);
    if (tag === WORD || tag === QUOTED_NAME) return true;
    // `!` and `&&` have the tags of keywords.
    if (!isLetter(tag[0]) || !isLetter(this.source[this.#tokens.starts[this.index + ahead]])) return false;
    return !this.enforcesReservedWords || !RESERVED_KEYWORDS.has(tag);
  }

  /** Whether a token ends an item of a list, so that a keyword before it can only be a name. */
  atBoundary(ahead = 0): boolean {
    const tag = this.peek(ahead);
    return tag === ',' || tag === ')' || tag === ';' || tag === END;
  }

  /** How far ahead the next token at the same depth is: past the closing bracket, for an opening one. */
  after(ahead: number): number {
    const closer = this.#tokens.closers[this.index + ahead] ?? 0;
    return closer === 0 ? ahead + 1 : closer + 1 - this.index;
  }

  list<T>(item: (cursor: Cursor) => T): T[] {
    const items = [item(this)];
    while (this.peek() === ',') {
      this.index++;
      items.push(item(this));
    }
    return items;
  }

  /**
   * Reads items for as long as `more` finds another. The parser can pause only here, so use it for lists that can be
   * very long. Items are not read again after a pause, so `item` must have no side effects.
   */
  sequence<T>(item: (cursor: Cursor) => T, more: (cursor: Cursor) => boolean = acceptComma): T[] {
    const { timeSlices, index: start } = this;
    const earlier = timeSlices?.resume<T>(start);
    if (earlier) ({ index: this.index, positionalParameters: this.positionalParameters } = earlier);
    if (earlier?.isComplete) return earlier.items;
    const items = earlier?.items ?? [];
    do {
      const { index, positionalParameters } = this;
      try {
        if (timeSlices?.isOver(index)) throw timeSlices.pause(index);
        items.push(item(this));
      } catch (error) {
        if (error === PAUSE) timeSlices?.save(start, { items, index, positionalParameters, isComplete: false });
        throw error;
      }
    } while (more(this));
    const { index, positionalParameters } = this;
    if (earlier) timeSlices?.save(start, { items, index, positionalParameters, isComplete: true });
    // The copy drops the array's unused capacity, which matters when there are a million short lists.
    return items.slice();
  }

  /** Goes back to the first token, after a pause. */
  rewind(): void {
    this.index = this.positionalParameters = this.#depth = 0;
  }

  parenthesized<T>(content: (cursor: Cursor) => T): T {
    this.expect('(');
    const result = content(this);
    this.expect(')');
    return result;
  }

  parenthesizedList<T>(item: (cursor: Cursor) => T): T[] {
    return this.parenthesized(() => this.list(item));
  }

  /** Reads a construct that can nest, within the limit on depth. */
  nested<T>(content: (cursor: Cursor) => T, deepest = Infinity): T {
    const limit = Math.min(this.#maxDepth, deepest);
    if (++this.#depth > limit) {
      throw new SqlError('NESTING_TOO_DEEP', { limit, key: maxNesting.key }, this.#tokenSpan());
    }
    const result = content(this);
    this.#depth--;
    return result;
  }

  unexpected(expected?: string): SqlError {
    return new SqlError('PARSE_SYNTAX_ERROR', { found: this.#describeToken(), expected }, this.#tokenSpan());
  }

  /** An error for what has been read since `start`, which is grammatical but makes no sense. */
  invalid(problem: string, start: number): SqlError {
    return new SqlError('INVALID_SQL_SYNTAX', { problem }, this.spanFrom(start));
  }

  unsupported(feature: string, start: number): SqlError {
    return new SqlError('UNSUPPORTED_FEATURE', { feature }, this.spanFrom(start));
  }

  #tokenSpan(): Span {
    return { start: this.start, end: this.#tokens.ends[this.index] };
  }

  #describeToken(): string {
    if (this.peek() === END) return 'the end of the text';
    const text = this.text();
    if (this.peek() === UNRECOGNIZED && /^r?['"`]/i.test(text)) return 'a quotation mark that is never closed';
    return `'${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}'`;
  }
}

const acceptComma = (cursor: Cursor): boolean => cursor.accept(',');

function isLetter(character: string): boolean {
  return (character >= 'A' && character <= 'Z') || (character >= 'a' && character <= 'z');
}
