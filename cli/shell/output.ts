/** The reader of the output has closed it, as `head` does. */
export class OutputClosed extends Error {
  readonly code?: string;

  constructor({ message, code }: NodeJS.ErrnoException) {
    super(message);
    this.code = code;
  }
}

// A failed write is reported to its own callback.
process.stdout.on('error', () => undefined);

/** Writes results to standard output, and waits for a slow reader. */
export function print(text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error) => (error ? reject(new OutputClosed(error)) : resolve()));
  });
}

export const printLines = (lines: readonly string[]): Promise<void> => print(lines.map((line) => `${line}\n`).join(''));

/** Seconds since a reading of `performance.now()`, to the millisecond. */
export const secondsSince = (start: number): number => Math.round(performance.now() - start) / 1000;
