import { constants } from 'node:buffer';
import { tooLargeToHold } from '../../limits';
import { maxDecompressedSize } from '../../settings/definitions/limits';
import type { Settings } from '../../settings/settings';
import type { Statement } from '../../statement';
import type { DataFile } from '../format';
import type { Decoder } from './charsets';
import { declaredCharset, decoderFor } from './charsets';
import { readBytes } from './codecs';
import { warnOnce } from './warnings';

export interface TextLayout {
  /** UTF-8 unless given. A byte-order mark wins over either. */
  readonly charset?: string;
  /** The option that sets the charset, for a warning. */
  readonly charsetOption?: string;
  /** Gives one character for each byte, whatever the file says of itself. */
  readonly rawBytes?: boolean;
  /** LF, CR and CRLF unless given. */
  readonly lineSeparator?: string;
}

/** A file's text in pieces, without its byte-order mark. */
export async function* readText(file: DataFile, layout: TextLayout, statement: Statement): AsyncGenerator<string> {
  if (file.size === 0) return;
  let decoder: Decoder | undefined;
  for await (const bytes of readBytes(file)) {
    statement.signal.throwIfAborted();
    const isFirst = !decoder;
    decoder ??= await decoderFor(layout.rawBytes ? 'latin1' : (declaredCharset(bytes) ?? layout.charset));
    const text = decoder.write(bytes);
    if (text.includes('\uFFFD')) warnOnce(statement, file.path, miscodedWarning(layout.charsetOption, layout.charset));
    yield isFirst ? text.replace(layout.rawBytes ? /^\xEF\xBB\xBF/ : /^\uFEFF/, '') : text;
  }
  yield decoder?.end() ?? '';
}

export function miscodedWarning(charsetOption?: string, charset = 'UTF-8'): string {
  const remedy = charsetOption ? ` If it is in another character set, name it in ${charsetOption}.` : '';
  return `has bytes that are not ${charset}, which read as \uFFFD.${remedy}`;
}

/** Gives a function that joins pieces of one record, up to the limit and to the length that JavaScript can hold. */
export function recordJoiner(
  { path }: Pick<DataFile, 'path'>,
  settings: Settings,
): (record: string, more: string) => string {
  const limit = Math.min(settings.get(maxDecompressedSize), constants.MAX_STRING_LENGTH);
  return (record, more) => {
    if (record.length + more.length > limit) throw tooLargeToHold(path, limit);
    return record + more;
  };
}

export async function readWholeText(file: DataFile, layout: TextLayout, statement: Statement): Promise<string> {
  const extend = recordJoiner(file, statement.settings);
  let whole = '';
  for await (const text of readText(file, layout, statement)) whole = extend(whole, text);
  return whole;
}

/** A file's lines in batches, split as Hadoop does: the last line needs no separator, and blank lines count. */
export function readLines(file: DataFile, layout: TextLayout, statement: Statement): AsyncGenerator<string[]> {
  return splitLines(readText(file, layout, statement), recordJoiner(file, statement.settings), layout.lineSeparator);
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
