import type { Stats } from 'node:fs';
import { readdirSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { foldersUpFrom, hasCode, isWithin, statOf } from './disk';
import type { ProtectedPath } from './protected-paths';

/** How many levels beneath a protected path are searched for links. */
const SEARCH_DEPTH = 2;

/**
 * Tells whether a path leads to one of the server's own files. It never opens one: closing any descriptor of a file
 * drops all of the process's locks on it, and SQLite relies on those.
 */
export class OwnFiles {
  /** The protected paths that are reached through a symbolic link, and the links inside protected folders. */
  #linked?: readonly ProtectedPath[];

  constructor(private readonly given: readonly ProtectedPath[]) {}

  with(more: readonly ProtectedPath[]): OwnFiles {
    const wider = new OwnFiles([...this.given, ...more]);
    wider.#linked = [...(this.#linked ??= linksAmong(this.given)), ...linksAmong(more)];
    return wider;
  }

  /** A test for absolute paths, by where the server's links point now. It follows no link in the path that it tests. */
  matcher(): (absolute: string) => boolean {
    const ownPaths = this.#withTargets();
    return (absolute) => ownPaths.some((own) => holds(own, absolute));
  }

  /** Whether emptying this folder would take any of them. */
  lieWithin(folder: string): boolean {
    return this.#withTargets().some((own) => isWithin(own.path, folder) && (!own.names || entriesAt(own).length > 0));
  }

  /** The device and inode of each file, which a hard link to it would share. */
  identities(): Set<string> {
    return new Set(this.given.flatMap((own) => pathsAt(own).flatMap((file) => identityOf(statOf(file)) ?? [])));
  }

  /** Each protected path, and its target. Links are resolved each time, since keys are rotated by changing a link. */
  #withTargets(): ProtectedPath[] {
    this.#linked ??= linksAmong(this.given);
    return [...this.given, ...this.#linked.map((own) => ({ ...own, path: withoutLinks(own.path) }))];
  }
}

function linksAmong(ownPaths: readonly ProtectedPath[]): ProtectedPath[] {
  const inner = ownPaths.flatMap((own) => (own.isTransient ? [] : entriesAt(own, 'links')));
  return [...ownPaths.filter((own) => withoutLinks(own.path) !== own.path), ...inner.map((link) => ({ path: link }))];
}

function holds({ path: own, names }: ProtectedPath, absolute: string): boolean {
  if (!absolute.startsWith(own) || !isWithin(absolute, own)) return false;
  return !names || (absolute !== own && names.test(path.relative(own, absolute).split('/', 1)[0]));
}

function entriesAt({ path: folder, names }: ProtectedPath, only?: 'links'): string[] {
  try {
    if (!statOf(folder)?.isDirectory()) return [];
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => (names?.test(entry.name) ?? true) && (!only || entry.isSymbolicLink()))
      .map((entry) => path.join(folder, entry.name));
  } catch {
    // What the process cannot list, SQL cannot either.
    return [];
  }
}

function pathsAt(own: ProtectedPath, depth = 0): string[] {
  if (own.isTransient) return [];
  const entries = depth < SEARCH_DEPTH ? entriesAt(own) : [];
  return [own.path, ...entries.flatMap((entry) => pathsAt({ path: entry }, depth + 1))];
}

export const identityOf = (stats: Stats | undefined): string | undefined =>
  stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;

/** Follows the symbolic links in as much of the path as exists. */
export function withoutLinks(absolute: string): string {
  for (const existing of foldersUpFrom(absolute)) {
    try {
      // Asking first is several times cheaper than an exception.
      if (statOf(existing)) return path.join(realpathSync.native(existing), path.relative(existing, absolute));
    } catch (error) {
      if (!hasCode(error, 'ENOENT', 'ENOTDIR', 'EACCES', 'ENAMETOOLONG', 'ELOOP')) throw error;
    }
  }
  return absolute;
}
