import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { run } from '../../interop/support/peers';
import { ROOT } from '../../support/folders';
import { serverEnvironment } from '../../support/test-server';

/** A system call that succeeded. */
export interface SystemCall {
  readonly name: string;
  /** Its arguments, with all text in hexadecimal. */
  readonly text: string;
  /** The paths of the descriptors among them. */
  readonly descriptors: readonly string[];
  readonly strings: readonly Buffer[];
  readonly result: number;
  /** How many other calls ended while it ran. */
  readonly overtakenBy: number;
}

/** Each architecture lacks some of these, which the question mark allows. */
const TRACED = `openat write writev pwrite64 ftruncate fsync fdatasync copy_file_range sendfile ioctl statx
  mkdir mkdirat rmdir rename renameat renameat2 link linkat unlink unlinkat`
  .replace(/\s*(\w+)/g, ',?$1')
  .slice(1);

const bytesOf = (escaped: string): Buffer => Buffer.from(escaped.replaceAll('\\x', ''), 'hex');

/** Runs statements in `spark-sql`, and gives what all its threads asked of the kernel, in the order of the answers. */
export async function trace(folder: string, statements: readonly string[]): Promise<SystemCall[]> {
  const file = `${folder}.trace`;
  const strace = [
    '-f',
    '--seccomp-bpf',
    '-qq',
    '-v',
    '-y',
    '-xx',
    '-s',
    '100000000',
    '-e',
    'signal=none',
    '-e',
    `trace=${TRACED}`,
  ];
  const shell = [process.execPath, path.join(ROOT, 'dist', 'spark-sql.js'), '-S', '-e', statements.join(';\n')];
  // Work that goes through io_uring makes no system call of its own.
  const env = { ...serverEnvironment(folder), UV_USE_IO_URING: '0' };
  await run('strace', [...strace, '-o', file, ...shell], { cwd: folder, env });
  const calls = parse(readFileSync(file, 'latin1').split('\n'));
  rmSync(file);
  return calls;
}

function parse(lines: readonly string[]): SystemCall[] {
  const calls: SystemCall[] = [];
  const unfinished = new Map<string, { head: string; began: number }>();
  for (const line of lines) {
    const [, thread = '', rest = ''] = /^(\d+) +(.*)/.exec(line) ?? [];
    if (rest.endsWith(' <unfinished ...>')) {
      unfinished.set(thread, { head: rest.slice(0, -' <unfinished ...>'.length), began: calls.length });
      continue;
    }
    const { head, began } = unfinished.get(thread) ?? { head: '', began: calls.length };
    unfinished.delete(thread);
    const [, name, text, result] =
      /^(\w+)\((.*)\) += (\d+)/.exec(head + rest.replace(/^<\.\.\. \w+ resumed>/, '')) ?? [];
    if (!name) continue;
    const descriptors = [...text.matchAll(/\d<([^>]*)>/g)].map(([, escaped]) => bytesOf(escaped).toString());
    const strings = [...text.matchAll(/"([^"]*)"/g)].map(([, escaped]) => bytesOf(escaped));
    calls.push({ name, text, descriptors, strings, result: Number(result), overtakenBy: calls.length - began });
  }
  return calls;
}
