import type { Span } from '../../base/errors/sql-error';
import type { Settings } from '../../base/settings/settings';
import type { Tokens } from '../../parser/lexer';
import { tokenize } from '../../parser/lexer';

/** A statement's text with changes to it, of which none overlaps another. */
export class EditedText {
  readonly tokens: Tokens;
  readonly #edits: (Span & { readonly text: string })[] = [];

  constructor(
    private readonly original: string,
    settings: Settings,
  ) {
    this.tokens = tokenize(original, settings);
  }

  replace(span: Span, text: string): void {
    this.#edits.push({ ...span, text });
  }

  insert(at: number, text: string): void {
    this.replace({ start: at, end: at }, text);
  }

  /** The index of the first token that starts at or after a position. */
  tokenAt(position: number): number {
    const { starts } = this.tokens;
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (starts[middle] < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  spanOfToken(index: number): Span {
    return { start: this.tokens.starts[index], end: this.tokens.ends[index] };
  }

  originalOf({ start, end }: Span): string {
    return this.original.slice(start, end);
  }

  /** A range of the original text, with its edits applied. */
  of({ start, end }: Span): string {
    const edits = this.#edits.filter((edit) => edit.start >= start && edit.end <= end);
    let [text, done] = ['', start];
    for (const edit of edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
      text += this.original.slice(done, edit.start) + edit.text;
      done = edit.end;
    }
    return text + this.original.slice(done, end);
  }
}
