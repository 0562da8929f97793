/** One kind of error: its SQLSTATE, and its message from typed details. */
export interface Condition<Details> {
  readonly sqlState: string;
  readonly describe: (details: Details) => string;
}

export function condition<Details = Record<string, never>>(
  sqlState: string,
  describe: (details: Details) => string,
): Condition<Details> {
  return { sqlState, describe };
}
