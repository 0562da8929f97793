import { isUtf8 } from 'node:buffer';
import { nativeTextThreshold } from '../../settings/definitions/formats';
import type { Statement } from '../../statement';
import { FileFacts } from '../file-facts';
import type { DataFile } from '../format';
import { codecOfFile, NO_CODEC, readBytes } from './codecs';

/** What a file must be like for DuckDB's reader to give the rows that ours would. */
export interface Tidiness {
  /** Equal for rules that test alike. */
  readonly key: string;
  /** Sees whole lines with their LFs, one character for each byte. */
  test(lines: string): boolean;
}

/** DuckDB's readers have a limit of twice this. */
const LONGEST_LINE = 1024 * 1024;
const LINE_FEED = 0x0a;

const verdicts = new FileFacts<boolean>();

/**
 * Whether DuckDB should read these files. Where its readers differ from Spark's they do so silently, so each file is
 * looked through once, which is many times faster than parsing it.
 */
export async function areTidy(files: readonly DataFile[], rule: Tidiness, statement: Statement): Promise<boolean> {
  const { settings, signal } = statement;
  if (files.reduce((bytes, file) => bytes + file.size, 0) < settings.get(nativeTextThreshold)) return false;
  if (files.some(({ path }) => codecOfFile(path) !== NO_CODEC && !path.endsWith('.gz'))) return false;
  const tidy = await verdicts.about(files, signal, (file) => isTidy(file, rule, signal), rule.key);
  return tidy.every(Boolean);
}

async function isTidy(file: DataFile, rule: Tidiness, signal: AbortSignal): Promise<boolean> {
  const passes = (lines: Buffer): boolean => isUtf8(lines) && !lines.includes(0) && rule.test(lines.toString('latin1'));
  let rest: Buffer = Buffer.alloc(0);
  if (file.size === 0) return codecOfFile(file.path) === NO_CODEC;
  for await (const chunk of readBytes(file.path)) {
    signal.throwIfAborted();
    const bytes = Buffer.concat([rest, chunk]);
    const end = bytes.lastIndexOf(LINE_FEED) + 1;
    rest = bytes.subarray(end);
    if (rest.length > LONGEST_LINE || (end > 0 && !passes(bytes.subarray(0, end)))) return false;
  }
  return rest.length === 0 || passes(Buffer.concat([rest, Buffer.of(LINE_FEED)]));
}
