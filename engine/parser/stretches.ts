/** Thrown through the parser at the end of a stretch. */
export const PAUSE = new Error('The parser pauses');

/** How far a sequence had come at a pause. */
export interface Progress<T> {
  readonly items: T[];
  /** Where the next item begins, or where the sequence ended. */
  readonly index: number;
  readonly positionalParameters: number;
  readonly isComplete: boolean;
}

/**
 * Lets a recursive parser pause, at no cost to a short statement. At the end of a stretch the parser unwinds, and each
 * sequence under way leaves its progress here. It then starts again from the top, and those sequences jump ahead.
 */
export class Stretches {
  /** By the token at which a sequence starts, which no two share. */
  readonly #progress = new Map<number, Progress<unknown>>();
  #pausedAt = 0;
  #jumped = 0;

  /** `length` counts tokens. */
  constructor(private readonly length: number) {}

  /** What no sequence could jump is read again in each stretch. Going on for as far again keeps the total linear. */
  isOver(index: number): boolean {
    return index >= this.#pausedAt + Math.max(this.length, this.#pausedAt - this.#jumped);
  }

  pause(index: number): Error {
    [this.#pausedAt, this.#jumped] = [index, 0];
    return PAUSE;
  }

  save(start: number, progress: Progress<unknown>): void {
    this.#progress.set(start, progress);
  }

  resume<T>(start: number): Progress<T> | undefined {
    const progress = this.#progress.get(start);
    if (progress) this.#jumped += progress.index - start;
    return progress as Progress<T> | undefined;
  }
}
