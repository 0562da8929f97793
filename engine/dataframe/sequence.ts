import type { Schema } from '../values/data-types';
import type { InputValue } from '../values/row';
import { DataFrame } from './dataframe';
import { localFrame } from './io/local-data';
import type { Runner } from './runner';

/** What `DataFrame.map` gives, in place of an RDD. It is lazy, and each use runs the query again. */
export class Sequence<T> implements AsyncIterable<T> {
  readonly #runner: Runner;
  readonly #batches: () => AsyncIterable<readonly T[]>;

  /** @internal */
  constructor(runner: Runner, batches: () => AsyncIterable<readonly T[]>) {
    this.#runner = runner;
    this.#batches = batches;
  }

  map<U>(change: (item: T) => U): Sequence<U> {
    return this.#derive((batch) => batch.map((item) => change(item)));
  }

  flatMap<U>(expand: (item: T) => Iterable<U>): Sequence<U> {
    return this.#derive((batch) => batch.flatMap((item) => [...expand(item)]));
  }

  filter(test: (item: T) => boolean): Sequence<T> {
    return this.#derive((batch) => batch.filter((item) => test(item)));
  }

  async collect(): Promise<T[]> {
    const items: T[] = [];
    for await (const batch of this.#batches()) for (const item of batch) items.push(item);
    return items;
  }

  /** As `createDataFrame` of these items. */
  toDF(this: Sequence<InputValue>, schema?: Schema | readonly string[]): DataFrame {
    return new DataFrame(this.#runner, localFrame(this, schema));
  }

  async *[Symbol.asyncIterator](): AsyncIterator<T> {
    for await (const batch of this.#batches()) for (const item of batch) yield item;
  }

  #derive<U>(change: (batch: readonly T[]) => U[]): Sequence<U> {
    const batches = this.#batches;
    return new Sequence(this.#runner, async function* () {
      for await (const batch of batches()) yield change(batch);
    });
  }
}
