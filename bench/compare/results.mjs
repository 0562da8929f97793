import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';

const SUFFIX = '.part.json';

const toJson = (value) => JSON.stringify(value, (_, each) => (typeof each === 'bigint' ? String(each) : each));

/** What each part gave on each engine, a file for each. Those saved under other conditions do not count. */
export class Results {
  #saved = new Map();

  constructor(folder, conditions) {
    this.folder = folder;
    this.conditions = JSON.parse(toJson(conditions));
    for (const file of readdirSync(folder).filter((name) => name.endsWith(SUFFIX))) this.#load(file);
  }

  #load(file) {
    const { conditions, ...saved } = JSON.parse(readFileSync(path.join(this.folder, file), 'utf8'));
    if (isDeepStrictEqual(conditions, this.conditions)) this.#saved.set(`${saved.engine}-${saved.part}`, saved);
  }

  save(engine, part, outcome) {
    const file = `${engine}-${part}${SUFFIX}`;
    const saved = { engine, part, at: new Date(), conditions: this.conditions, ...outcome };
    writeFileSync(path.join(this.folder, file), toJson(saved));
    this.#load(file);
  }

  /** Undefined where the part failed or has not run. */
  of(engine, part) {
    const saved = this.#saved.get(`${engine}-${part}`);
    return saved?.error === undefined ? saved : undefined;
  }

  get all() {
    return [...this.#saved.values()];
  }
}
