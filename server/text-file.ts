import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';

/** A script or a configuration file: UTF-8, or UTF-16 with its byte-order mark, as Windows tools save it. */
export function readTextFile(file: string, warn?: (problem: string) => void): string {
  const bytes = readFileSync(file);
  const mark = bytes.toString('hex', 0, 2);
  const encoding = mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8';
  if (encoding === 'utf-8' && !isUtf8(bytes)) warn?.(`${file} is not in UTF-8, so some characters are read as U+FFFD.`);
  return new TextDecoder(encoding).decode(bytes);
}
