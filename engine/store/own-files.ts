import type { Stats } from 'node:fs';
import { readdirSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { foldersUpFrom, hasCode, isWithin, statOf } from './disk';
import type { Place } from './own-places';

/** How far beneath a place links are looked for. */
const SEARCH_DEPTH = 2;

/**
 * Tells whether a path leads to one of the server's own files. It never opens one: closing any descriptor of a file
 * drops all of the process's locks on it, and SQLite relies on those.
 */
export class OwnFiles {
  /** The places that are reached through a symbolic link, and the links inside places. */
  #linked?: readonly Place[];

  constructor(private readonly given: readonly Place[]) {}

  with(more: readonly Place[]): OwnFiles {
    const wider = new OwnFiles([...this.given, ...more]);
    wider.#linked = [...(this.#linked ??= linksAmong(this.given)), ...linksAmong(more)];
    return wider;
  }

  /** A test for absolute paths, as links lead now. It follows none in the path that it is given. */
  matcher(): (absolute: string) => boolean {
    const places = this.#places();
    return (absolute) => places.some((place) => holds(place, absolute));
  }

  /** Whether emptying this folder would take any of them. */
  lieWithin(folder: string): boolean {
    return this.#places().some(
      (place) => isWithin(place.path, folder) && (!place.names || entriesAt(place).length > 0),
    );
  }

  /** What a hard link to one of them would share with it. */
  identities(): Set<string> {
    return new Set(this.given.flatMap((place) => pathsAt(place).flatMap((file) => identityOf(statOf(file)) ?? [])));
  }

  /** Each place under its own name and where it leads. Links are followed anew, as keys are rotated by changing one. */
  #places(): Place[] {
    this.#linked ??= linksAmong(this.given);
    return [...this.given, ...this.#linked.map((place) => ({ ...place, path: withoutLinks(place.path) }))];
  }
}

function linksAmong(places: readonly Place[]): Place[] {
  const inner = places.flatMap((place) => (place.isTransient ? [] : entriesAt(place, 'links')));
  return [
    ...places.filter((place) => withoutLinks(place.path) !== place.path),
    ...inner.map((link) => ({ path: link })),
  ];
}

function holds({ path: own, names }: Place, absolute: string): boolean {
  if (!absolute.startsWith(own) || !isWithin(absolute, own)) return false;
  return !names || (absolute !== own && names.test(path.relative(own, absolute).split('/', 1)[0]));
}

function entriesAt({ path: folder, names }: Place, only?: 'links'): string[] {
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

function pathsAt(place: Place, depth = 0): string[] {
  if (place.isTransient) return [];
  const entries = depth < SEARCH_DEPTH ? entriesAt(place) : [];
  return [place.path, ...entries.flatMap((entry) => pathsAt({ path: entry }, depth + 1))];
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
