import type { Statement } from '../../base/statement';
import type { DataFile } from '../../store/data-file';
import { ambiguous } from './ambiguity';
import { decoderFor, strictDecoder } from '../../base/charsets';
import { readBytes } from './codecs';
import { recordJoiner } from './record-limit';
import { warnOnce } from './warnings';

export interface TextLayout {
  /** Where it is given, bad bytes read as U+FFFD. Where it is not, the file must be UTF-8. */
  readonly charset?: string;
  /** What sets the charset, where that is not the option `encoding`. */
  readonly charsetOption?: string;
  /** Gives one character for each byte. */
  readonly rawBytes?: boolean;
  /** LF, CR and CRLF unless given. */
  readonly lineSeparator?: string;
  /** Records are not taken apart, and so may be longer. */
  readonly isUnparsed?: boolean;
}

/** A file's text in pieces, without its byte-order mark. */
export async function* readText(file: DataFile, layout: TextLayout, statement: Statement): AsyncGenerator<string> {
  if (file.size === 0) return;
  const charset = layout.rawBytes ? 'latin1' : layout.charset;
  const decoder = charset === undefined ? strictDecoder() : decoderFor(charset);
  let isFirst = true;
  try {
    for await (const bytes of readBytes(file)) {
      statement.signal.throwIfAborted();
      const text = decoder.write(bytes);
      if (charset !== undefined && text.includes('\uFFFD')) {
        warnOnce(statement, file.path, miscodedWarning(layout.charsetOption ?? 'the option encoding', charset));
      }
      yield isFirst ? text.replace(layout.rawBytes ? /^\xEF\xBB\xBF/ : /^\uFEFF/, '') : text;
      isFirst = false;
    }
    yield decoder.end() ?? '';
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_ENCODING_INVALID_ENCODED_DATA') throw error;
    throw ambiguous(file.path, 'has bytes that are not UTF-8', ENCODING_REMEDY);
  }
}

export const ENCODING_REMEDY =
  "Set the option encoding to its character set, such as 'windows-1252' or 'UTF-16', or to 'UTF-8' to read what it can";

export function miscodedWarning(charsetOption: string, charset = 'UTF-8'): string {
  return `has bytes that are not ${charset}, which read as \uFFFD. If it is in another character set, name it in ${charsetOption}.`;
}

export async function readWholeText(file: DataFile, layout: TextLayout, statement: Statement): Promise<string> {
  const extend = recordJoiner(file, statement.settings, layout.isUnparsed);
  let whole = '';
  for await (const text of readText(file, layout, statement)) whole = extend(whole, text);
  return whole;
}

/** A file's lines in batches, split as Hadoop does: the last line needs no separator, and blank lines count. */
export function readLines(file: DataFile, layout: TextLayout, statement: Statement): AsyncGenerator<string[]> {
  const extend = recordJoiner(file, statement.settings, layout.isUnparsed);
  return splitLines(readText(file, layout, statement), extend, layout.lineSeparator);
}

/** `readLines` for text from anywhere. */
export async function* splitLines(
  pieces: AsyncIterable<string>,
  extend: ReturnType<typeof recordJoiner>,
  lineSeparator?: string,
): AsyncGenerator<string[]> {
  let unfinished = '';
  // The end of the previous piece, where it may be the start of a separator.
  let held = '';
  for await (const piece of pieces) {
    const text = held + piece;
    const lines = text.split(lineSeparator ?? (text.includes('\r') ? /\r\n|\n|\r(?!$)/ : '\n'));
    const last = lines.pop() ?? '';
    const heldLength = lineSeparator ? Math.min(lineSeparator.length - 1, last.length) : Number(last.endsWith('\r'));
    held = last.slice(last.length - heldLength);
    if (lines.length > 0) {
      lines[0] = extend(unfinished, lines[0]);
      unfinished = '';
      yield lines;
    }
    unfinished = extend(unfinished, last.slice(0, last.length - heldLength));
  }
  if (unfinished || held) yield [lineSeparator ? unfinished + held : unfinished];
}

/** Leaves out the first and the last items of a stream of batches. */
export async function* trimmed<T>(batches: AsyncIterable<T[]>, first: number, last = 0): AsyncGenerator<T[]> {
  let toSkip = first;
  let kept: T[] = [];
  for await (const batch of batches) {
    const items = toSkip > 0 || kept.length > 0 ? kept.concat(batch.slice(toSkip)) : batch;
    toSkip = Math.max(0, toSkip - batch.length);
    kept = items.splice(Math.max(0, items.length - last));
    yield items;
  }
}
