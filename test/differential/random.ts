import { createHash } from 'node:crypto';

/** Choices that depend on the seed alone. */
export class Random {
  #drawn = 0;

  constructor(private readonly seed: number) {}

  fraction(): number {
    return createHash('md5').update(`${this.seed}/${this.#drawn++}`).digest().readUInt32BE() / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  between(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.between(0, choices.length - 1)];
  }
}
