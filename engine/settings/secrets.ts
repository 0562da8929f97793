export const REDACTED = '*********(redacted)';

/** Spark's default for `spark.redaction.regex`, with other common words for a credential. */
const SECRET = /secret|password|passwd|token|credential|(access|private|api)[._-]?key/i;

/** As in Spark, the value counts too: a JDBC URL may have `password=` in it. */
export const isSecret = (key: string, value: string): boolean => SECRET.test(key) || SECRET.test(value);

/** A setting's, option's or property's value as it may be shown. A URL is hidden too, as it can hold a login. */
export function redact(key: string, value: string): string {
  return isSecret(key, value) || /url/i.test(key) ? REDACTED : value;
}

export function redactAll(entries: Iterable<readonly [string, string]>): [string, string][] {
  return [...entries].map(([key, value]) => [key, redact(key, value)]);
}
