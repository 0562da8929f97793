/** Spark's switches that can change an outcome there and do not here, each with the value that Skep behaves as. */
export const UNFOLLOWED: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'parquet.writeLegacyFormat': 'false',
  }).map(([key, value]) => [`spark.sql.${key}`, value]),
);

/** A warning for each of these settings that asks for what Skep does not do. */
export function unfollowedWarnings(settings: Iterable<readonly [key: string, text: string]>): string[] {
  return [...settings].flatMap(([key, text]) => {
    const followed = UNFOLLOWED.get(key);
    if (followed === undefined || text.trim().toLowerCase() === followed) return [];
    return `${key} has no effect on the embedded engine, which behaves as if it were ${followed}.`;
  });
}
