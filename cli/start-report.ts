/** What the server tells whoever started it, once it listens or has given up. */
export interface StartReport {
  readonly started: boolean;
  readonly text: string;
  readonly notices: readonly string[];
}

export function printReport({ started, text, notices }: StartReport): void {
  for (const notice of notices) console.error(`Note: ${notice}`);
  if (started) console.log(text);
  else console.error(`Skep did not start. ${text}`);
}
