import { createInterface } from 'node:readline';
import { messageOf } from '../../server/startup-error';
import { readTextFile } from '../../server/text-file';
import { print } from './output';

/** What a read gives when the user presses Ctrl-C at a prompt. */
export const INTERRUPTED = Symbol('interrupted');

export interface Prompt {
  readonly text: string;
  /** The earlier lines of the statement. */
  readonly pending?: string;
  readonly secret?: boolean;
}

/** Where a shell's lines come from. */
export interface Input {
  /** The next line, or `undefined` after the last. */
  read(prompt: Prompt): Promise<string | typeof INTERRUPTED | undefined>;
  /** Notes a whole statement or command for the history. */
  remember?(entry: string): void;
  close?(): void;
}

export class UnreadableScript extends Error {}

export function textInput(text: string): Input {
  const lines = (text === '' ? [] : text.replace(/\r?\n$/, '').split(/\r?\n/)).values();
  return { read: async () => lines.next().value };
}

export function fileInput(file: string): Input {
  try {
    return textInput(readTextFile(file, (problem) => console.error(`WARN ${problem}`)));
  } catch (error) {
    throw new UnreadableScript(`Cannot read ${file}: ${messageOf(error)}`);
  }
}

export function pipedInput(): Input {
  const reader = createInterface({ input: process.stdin, crlfDelay: Infinity });
  const lines = reader[Symbol.asyncIterator]();
  return { read: async () => (await lines.next()).value, close: () => reader.close() };
}

/** Prints each line behind its prompt, as if it had been typed. `shown` gives `undefined` for a line not to print. */
export function echoing(input: Input, shown: (line: string) => string | undefined = (line) => line): Input {
  return {
    ...input,
    async read(prompt) {
      const line = await input.read(prompt);
      const text = typeof line === 'string' ? shown(prompt.secret ? '' : line) : undefined;
      if (text !== undefined) await print(`${prompt.text}${text}\n`);
      return line;
    },
  };
}
