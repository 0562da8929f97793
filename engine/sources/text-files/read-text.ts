import { constants } from 'node:buffer';
import { SqlError } from '../../errors/sql-error';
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
    if (text.includes('\uFFFD')) {
      const remedy = layout.charsetOption
        ? ` If it is in another character set, name it in ${layout.charsetOption}.`
        : '';
      warnOnce(
        statement,
        file.path,
        `has bytes that are not ${layout.charset ?? 'UTF-8'}, which read as \uFFFD.${remedy}`,
      );
    }
    yield isFirst ? text.replace(layout.rawBytes ? /^\xEF\xBB\xBF/ : /^\uFEFF/, '') : text;
  }
  yield decoder?.end() ?? '';
}

/** Joins pieces of one record, which JavaScript can hold only up to a length. */
export function extendRecord(record: string, more: string, file: Pick<DataFile, 'path'>): string {
  if (record.length + more.length <= constants.MAX_STRING_LENGTH) return record + more;
  throw new SqlError('FAILED_READ_FILE.NO_HINT', { path: file.path, cause: 'it has a record of over 500 MB' });
}

export async function readWholeText(file: DataFile, layout: TextLayout, statement: Statement): Promise<string> {
  let whole = '';
  for await (const text of readText(file, layout, statement)) whole = extendRecord(whole, text, file);
  return whole;
}

/** A file's lines in batches, split as Hadoop does: the last line needs no separator, and blank lines count. */
export function readLines(file: DataFile, layout: TextLayout, statement: Statement): AsyncGenerator<string[]> {
  return splitLines(readText(file, layout, statement), file, layout.lineSeparator);
}

/** `readLines` for text from anywhere. `file` is for errors. */
export async function* splitLines(
  pieces: AsyncIterable<string>,
  file: Pick<DataFile, 'path'>,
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
      lines[0] = extendRecord(unfinished, lines[0], file);
      unfinished = '';
      yield lines;
    }
    unfinished = extendRecord(unfinished, last.slice(0, last.length - heldLength), file);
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
