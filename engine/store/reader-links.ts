import { createHash } from 'node:crypto';
import {
  existsSync,
  linkSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readlinkSync,
  renameSync,
  rmSync,
  symlinkSync,
  unlinkSync,
} from 'node:fs';
import path from 'node:path';
import type { ReaderRow } from '../../metastore/journal/file-journal';
import { addAlias } from '../base/errors/path-aliases';
import { entriesOf, isLink, isWithin, retiredPath } from './disk';

/** Enough of a name to keep a file's extensions, which tell its codec. */
export const KEPT_NAME_END = 40;

/**
 * DuckDB gets its files' paths when a query starts, and may open one hours later. To let a replaced file leave its
 * folder meanwhile, each reader reaches a folder through its own symbolic link. A commit in any process can point that
 * link at a mirror folder, which has a link for each entry, and then redirect single entries.
 */
export class ReaderLinks {
  constructor(
    private readonly root: string,
    private readonly process: string,
  ) {}

  /** Clears up after the processes that have died. */
  open(living: ReadonlySet<string>): void {
    for (const { name } of entriesOf(this.root)) if (!living.has(name)) remove(path.join(this.root, name));
    unlessRefused(() => mkdirSync(path.join(this.root, this.process), { recursive: true }));
  }

  close(): void {
    remove(path.join(this.root, this.process));
  }

  /** Each folder's link. Where none can be made, as on a full disk, the folder's files stay in place for the reader. */
  make(reader: number, folders: readonly string[]): Map<string, string> {
    const links = new Map<string, string>();
    for (const folder of folders) {
      const link = this.#linkOf({ process: this.process, reader, folder });
      unlessRefused(() => {
        symlinkSync(folder, link);
        links.set(folder, link);
        addAlias(link, folder);
      });
    }
    return links;
  }

  remove(reader: number, links: Iterable<string>): void {
    for (const link of links) unlessRefused(() => unlinkSync(link));
    const mirrors = this.#mirrorsOf({ process: this.process, reader });
    if (existsSync(mirrors)) remove(mirrors);
  }

  has(row: ReaderRow): boolean {
    return isLink(this.#linkOf(row));
  }

  /** Renames a file to a hidden name, where these readers still find it. The caller must hold the write lock. */
  hide(file: string, readers: readonly ReaderRow[]): void {
    const hidden = retiredPath(file);
    if (readers.length > 0 && isLink(file)) symlinkSync(readlinkSync(file), hidden);
    else if (readers.length > 0) linkSync(file, hidden);
    for (const row of readers) this.#redirect(row, file, hidden);
    unlinkSync(file);
  }

  /** Atomically redirects the reader's path to a file. */
  #redirect(row: ReaderRow, file: string, place: string): void {
    const mirrors = this.#mirrorsOf(row);
    mkdirSync(mirrors, { recursive: true });
    const point = (link: string, target: string): void => {
      const next = path.join(mirrors, 'next');
      if (isLink(next)) unlinkSync(next);
      symlinkSync(target, next);
      renameSync(next, link);
    };
    let link = this.#linkOf(row);
    for (const name of path.relative(row.folder, file).split('/').filter(Boolean)) {
      let folder = readlinkSync(link);
      if (!isWithin(folder, mirrors)) point(link, (folder = mirrorOf(folder, mirrors)));
      link = path.join(folder, name);
    }
    point(link, place);
  }

  #linkOf({ process, reader, folder }: Omit<ReaderRow, 'version'>): string {
    const digest = createHash('sha256').update(folder).digest('hex').slice(0, 16);
    return path.join(this.root, process, `${reader}-${digest}-${path.basename(folder).slice(-KEPT_NAME_END)}`);
  }

  #mirrorsOf({ process, reader }: Pick<ReaderRow, 'process' | 'reader'>): string {
    return path.join(this.root, process, String(reader));
  }
}

function mirrorOf(folder: string, parent: string): string {
  const mirror = mkdtempSync(`${parent}/`);
  for (const name of readdirSync(folder)) symlinkSync(path.join(folder, name), path.join(mirror, name));
  return mirror;
}

/** Links are removed, and never followed. */
const remove = (target: string): void => unlessRefused(() => rmSync(target, { recursive: true, force: true }));

/** Ignores the file system's errors, for work that no statement depends on. */
export function unlessRefused(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (typeof (error as NodeJS.ErrnoException).errno !== 'number') throw error;
  }
}
