import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { nativeTextThreshold } from '../../base/settings/definitions/formats';
import type { Statement } from '../../base/statement';
import type { Task } from '../../base/threads/task';
import type { DataFile } from '../../store/data-file';
import { totalBytes } from '../../store/data-file';
import { readBinaryFile } from '../binary-files/binary-file';
import { FileInfoCache } from '../file-cache';
import type { ByteRange } from '../threads/file-parts';
import { deservesThreads, partsOf, WHOLE_FILE } from '../threads/file-parts';
import { runInOrder } from '../threads/in-order';
import { codecOfFile, NO_CODEC, readBytes } from './codecs';

/** A hypothesis to test: that every value of a field is NULL or matches a pattern. */
export interface Claim {
  readonly position: number;
  readonly pattern: string;
}

/**
 * A quick pass over files that checks whether DuckDB's reader would give the same rows as ours. Files for which it
 * would are called regular. `Layout` is plain data.
 */
export interface Prescan<Layout> {
  readonly name: string;
  start(layout: Layout, isFileStart: boolean): Inspector;
}

/** Both methods see whole lines with their LFs, one character for each byte. */
export interface Inspector {
  isRegular(lines: string): boolean;
  /** The claims that hold for these regular lines. Returns the same array if all do. */
  upheld(claims: readonly Claim[], lines: string): readonly Claim[];
}

interface Part<Layout> {
  readonly file: DataFile;
  readonly range: ByteRange;
  readonly layout: Layout;
  readonly claims: readonly Claim[];
}

/** `irregular`, or the positions of the claims that are false. */
type Verdict = 'irregular' | readonly number[];

/** DuckDB's readers have a limit of twice this. */
const LONGEST_LINE = 1024 * 1024;
const LINE_FEED = 0x0a;
const READ_BYTES = 512 * 1024;
/** V8 makes a longer string at a higher cost. */
const PIECE_BYTES = 96 * 1024;
/** A prescan can be cancelled after every this many bytes. */
const STEP_BYTES = 4 * 2 ** 20;

const verdicts = new FileInfoCache<Verdict>();

/**
 * DuckDB's readers differ from Spark's without reporting it, so each file is scanned once first, which is faster than
 * parsing it. Returns the claims that hold for all files, or nothing if DuckDB should not read them.
 */
export async function prescanFiles<Layout, C extends Claim>(
  files: readonly DataFile[],
  prescan: Prescan<Layout>,
  layout: Layout,
  given: readonly C[],
  statement: Statement,
): Promise<C[] | undefined> {
  if (totalBytes(files) < statement.settings.get(nativeTextThreshold)) return undefined;
  if (files.some(({ path }) => codecOfFile(path) !== NO_CODEC && !path.endsWith('.gz'))) return undefined;
  return upheldClaims(files, prescan, layout, given, statement);
}

/** Whether the files, of any size, are regular, and at least one claim holds for each field that has any. */
export async function arePlain<Layout>(
  files: readonly DataFile[],
  prescan: Prescan<Layout>,
  layout: Layout,
  claims: readonly Claim[],
  statement: Statement,
): Promise<boolean> {
  const upheld = await upheldClaims(files, prescan, layout, claims, statement);
  return upheld !== undefined && claims.every(({ position }) => upheld.some((claim) => claim.position === position));
}

async function upheldClaims<Layout, C extends Claim>(
  files: readonly DataFile[],
  prescan: Prescan<Layout>,
  layout: Layout,
  given: readonly C[],
  statement: Statement,
): Promise<C[] | undefined> {
  const { settings, signal } = statement;
  const claims = given.map(({ position, pattern }) => ({ position, pattern }));
  const [task, usesThreads] = [prescanTask(prescan), deservesThreads(files, settings)];
  const learn = async (file: DataFile): Promise<Verdict> => {
    const ranges = usesThreads && codecOfFile(file.path) === NO_CODEC ? partsOf(file, settings) : [WHOLE_FILE];
    const parts = ranges.map((range) => ({ file, range, layout, claims }));
    const refuted = new Set<number>();
    for await (const { value } of usesThreads ? runInOrder(task, parts, statement) : task.run(parts[0])) {
      signal.throwIfAborted();
      if (value === 'irregular') return value;
      for (const index of value) refuted.add(index);
    }
    return [...refuted];
  };
  const question = digestOf([prescan.name, layout, claims]);
  const found = await verdicts.about(files, signal, learn, question);
  if (found.includes('irregular')) return undefined;
  const refuted = new Set(found.flat());
  return given.filter((_, index) => !refuted.has(index));
}

/** A short name for a question about files. */
export const digestOf = (question: unknown): string =>
  createHash('sha256').update(JSON.stringify(question)).digest('base64');

/** Each step gives the verdict so far. */
export function prescanTask<Layout>(prescan: Prescan<Layout>): Task<Part<Layout>, Verdict> {
  return {
    name: prescan.name,
    async *run({ file, range, layout, claims }) {
      const inspector = prescan.start(layout, range.start === 0);
      let [upheld, unreported] = [claims, 0];
      const refuted = (): Verdict => claims.flatMap((claim, index) => (upheld.includes(claim) ? [] : [index]));
      for await (const bytes of wholeLines(file, range)) {
        const lines = bytes.toString('latin1');
        const isText = lines.endsWith('\n') && isUtf8(bytes) && !bytes.includes(0);
        if (!isText || !inspector.isRegular(lines)) return yield { value: 'irregular' };
        if (upheld.length > 0) upheld = inspector.upheld(upheld, lines);
        if ((unreported += bytes.length) < STEP_BYTES) continue;
        unreported = 0;
        yield { value: refuted() };
      }
      yield { value: refuted() };
    },
  };
}

/** The lines that start in a range, in pieces that end in LF. A piece without one is a line that is too long. */
async function* wholeLines(file: DataFile, { start, end }: ByteRange): AsyncGenerator<Buffer> {
  // The byte before the range tells whether a line starts with it.
  let offset = Math.max(0, start - 1);
  let isInEarlierLine = start > 0;
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of bytesFrom(file, offset)) {
    rest = Buffer.concat([rest, chunk]);
    for (let size = 0; offset < end; offset += size, rest = rest.subarray(size)) {
      const reach = isInEarlierLine ? 0 : Math.min(PIECE_BYTES, end - offset - 1);
      size = rest.indexOf(LINE_FEED, reach) + 1 || rest.lastIndexOf(LINE_FEED) + 1;
      if (size === 0) break;
      if (!isInEarlierLine) yield rest.subarray(0, size);
      isInEarlierLine = false;
    }
    if (offset >= end) return;
    if (rest.length > LONGEST_LINE) return yield rest;
  }
  if (rest.length > 0 && !isInEarlierLine) yield Buffer.concat([rest, Buffer.of(LINE_FEED)]);
}

function bytesFrom(file: DataFile, start: number): AsyncIterable<Buffer> {
  if (codecOfFile(file.path) !== NO_CODEC) return readBytes(file);
  return readBinaryFile(file, async function* (opened) {
    for (let at = start; at < file.size; at += READ_BYTES)
      yield opened.readAt(at, Math.min(READ_BYTES, file.size - at));
  });
}
