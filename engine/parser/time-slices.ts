/** Thrown through the parser at the end of a time slice. */
export const PAUSE = new Error('The parser pauses');

/** How far a list had been read when the parser paused. */
export interface Progress<T> {
  readonly items: T[];
  /** Where the next item begins, or where the sequence ended. */
  readonly index: number;
  readonly positionalParameters: number;
  readonly isComplete: boolean;
}

/**
 * Lets a recursive parser pause, at no cost to a short statement. At the end of a time slice the parser unwinds, and
 * each unfinished list saves its progress here. Parsing then restarts from the top, and those lists skip ahead.
 */
export class TimeSlices {
  /** Keyed by the index of the list's first token, which is unique. */
  readonly #progress = new Map<number, Progress<unknown>>();
  #pausedAt = 0;
  #jumped = 0;

  /** `length` counts tokens. */
  constructor(private readonly length: number) {}

  /**
   * Tokens outside saved lists are read again in each slice. A slice is at least that long, so the total stays linear.
   */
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
