/** How many records one call carries. It is Hive's own default. */
export const BATCH_SIZE = 300;

export function* batchesOf<T>(items: readonly T[]): Generator<T[]> {
  for (let start = 0; start < items.length; start += BATCH_SIZE) yield items.slice(start, start + BATCH_SIZE);
}
