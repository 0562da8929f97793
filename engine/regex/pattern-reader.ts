import { SqlError } from '../base/errors/sql-error';
import type { CaseFolding } from './case-folding';

/** A cursor over a pattern, which knows the inline flags in force. */
export class PatternReader {
  flags: ReadonlySet<string> = new Set();
  readonly #text: string;
  #position = 0;

  constructor(private readonly pattern: string) {
    this.#text = withoutQuotes(pattern);
  }

  get folding(): CaseFolding {
    if (!this.flags.has('i')) return 'none';
    return this.flags.has('u') ? 'unicode' : 'ascii';
  }

  /** Whether this text comes next; the empty text stands for the end. */
  sees(text: string): boolean {
    this.#skipComments();
    return text === '' ? this.#position === this.#text.length : this.#text.startsWith(text, this.#position);
  }

  accept(text: string): boolean {
    const found = this.sees(text);
    if (found) this.#position += text.length;
    return found;
  }

  /** Consumes a match of a sticky expression, exactly at the cursor. */
  match(expression: RegExp): RegExpExecArray | undefined {
    expression.lastIndex = this.#position;
    const found = expression.exec(this.#text) ?? undefined;
    if (found) this.#position = expression.lastIndex;
    return found;
  }

  /** Consumes the character at the cursor, even a space under `(?x)`. */
  next(): string {
    return this.match(/./suy)?.[0] ?? this.fail('it ends too early');
  }

  fail(problem: string): never {
    throw new SqlError('INVALID_PARAMETER_VALUE.PATTERN', { pattern: this.pattern, problem });
  }

  #skipComments(): void {
    if (this.flags.has('x')) this.match(/(?:[ \t-\r]|#[^\n\r\u0085\u2028\u2029]*)*/y);
  }
}

/** Spells out each character between `\Q` and `\E` as an escape. */
function withoutQuotes(pattern: string): string {
  return pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (whole, quote?: string) =>
    quote === undefined
      ? whole
      : quote.replace(/./gsu, (character) => `\\x{${character.codePointAt(0)?.toString(16)}}`),
  );
}
