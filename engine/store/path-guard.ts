import path from 'node:path';
import { SqliteDatabase } from '../../metastore/sqlite/sqlite-database';
import { SqlError } from '../base/errors/sql-error';
import type { Change } from './change';
import { isWithin, statOf } from './disk';
import { identityOf, OwnFiles, withoutLinks } from './own-files';
import type { ProtectedPaths, ProtectedPath } from './protected-paths';
import { protectedMetastore } from './protected-paths';
import { isLocal } from './paths';
import type { Listing } from './snapshot';

/** Keeps SQL away from the server's own files, and within the allowed folders if there is a list of those. */
export class PathGuard {
  readonly #allowed?: readonly string[];
  #secret: OwnFiles;
  readonly #readOnly: OwnFiles;

  constructor(allowed: readonly string[] | undefined, own: ProtectedPaths) {
    this.#allowed = allowed?.map(withoutLinks);
    this.#secret = new OwnFiles(own.secret);
    this.#readOnly = new OwnFiles(own.readOnly);
  }

  /** Protects one more path, which only the program around the engine knows. */
  keepSecret(own: ProtectedPath): void {
    this.#secret = this.#secret.with([own]);
  }

  /** Throws unless a statement may name this path or URI. */
  check(target: string): void {
    if (!isLocal(target)) return this.#checkAllowed(target, target);
    const real = withoutLinks(target);
    this.#checkAllowed(target, real);
    if (this.#secretTest()(target, real, true)) throw new SqlError('PROTECTED_PATH', { path: target });
  }

  /** For one statement: checks a listed path, and leaves the server's own files out of what it holds. */
  listingFilter(): (target: string, listing: Listing) => Listing {
    const isSecret = this.#secretTest();
    const realFolderOf = realFolders();
    return (target, { files, folders, links }) => {
      const linked = new Set(links);
      const realTarget = linked.has(target) ? withoutLinks(target) : realFolderOf(target);
      this.#checkAllowed(target, realTarget);
      if (isSecret(target, realTarget, linked.has(target))) throw new SqlError('PROTECTED_PATH', { path: target });
      const isOpen = (entry: string, isFile: boolean): boolean => {
        const isLink = linked.has(entry);
        let real = entry;
        if (isLink) real = withoutLinks(entry);
        else if (realTarget !== target) real = path.join(realTarget, path.relative(target, entry));
        if (isFile) this.#checkAllowed(entry, real);
        return !isSecret(entry, real, isLink);
      };
      return {
        files: files.filter((file) => isOpen(file.path, true)),
        folders: folders.filter((folder) => isOpen(folder, false)),
        links,
      };
    };
  }

  /** Throws if the change would add to, alter or delete any of the server's own files. */
  checkChange(change: Change): void {
    const { createFolders = [], clearFolders = [], dropFolders = [], moveFolders = [] } = change;
    const emptied = [...clearFolders, ...dropFolders, ...moveFolders.map(({ from }) => from)];
    const folders = [...createFolders, ...emptied, ...moveFolders.map(({ to }) => to)];
    const files = [...(change.addFiles ?? []).map((file) => file.path), ...(change.removeFiles ?? [])];
    if (folders.length + files.length === 0) return;

    const realFolderOf = realFolders();
    const reals = new Map([
      ...[...new Set(folders)].filter(isLocal).map((each) => [each, withoutLinks(each)] as const),
      ...files.filter(isLocal).map((file) => [file, realFolderOf(file)] as const),
    ]);
    for (const own of [this.#secretFiles(), this.#readOnly]) {
      const isOwn = own.matcher();
      for (const [target, real] of reals) {
        if (isOwn(target) || isOwn(real)) throw new SqlError('PROTECTED_PATH', { path: target });
      }
      const holder = emptied.find((folder) => own.lieWithin(folder) || own.lieWithin(reals.get(folder) ?? folder));
      if (holder !== undefined) throw new SqlError('PROTECTED_FOLDER', { path: holder });
    }
  }

  #checkAllowed(target: string, real: string): void {
    if (this.#allowed?.some((folder) => isWithin(real, folder)) === false)
      throw new SqlError('PATH_NOT_ALLOWED', { path: target });
  }

  /** A program may have several engines, and each must leave the others' metastores alone too. */
  #secretFiles(): OwnFiles {
    const { openPaths } = SqliteDatabase;
    return openPaths.length > 1 ? this.#secret.with(openPaths.map(protectedMetastore)) : this.#secret;
  }

  #secretTest(): (target: string, real: string, mayBeLink: boolean) => boolean {
    const secret = this.#secretFiles();
    const isOwn = secret.matcher();
    let identities: Set<string> | undefined;
    return (target, real, mayBeLink) => {
      if (isOwn(target) || (real !== target && isOwn(real))) return true;
      const stats = mayBeLink ? statOf(target) : undefined;
      const identity = identityOf(stats);
      if (identity === undefined || stats?.nlink === 1) return false;
      // A file with no name, such as that of a result, can be reached only by a link into /proc.
      return stats?.nlink === 0 || (identities ??= secret.identities()).has(identity);
    };
  }
}

/** Gives a function that follows the links in all of a path but its last name, and asks once for each folder. */
function realFolders(): (absolute: string) => string {
  const known = new Map<string, string>();
  return (absolute) => {
    const folder = path.dirname(absolute);
    const real = known.get(folder) ?? withoutLinks(folder);
    known.set(folder, real);
    return real === folder ? absolute : path.join(real, path.basename(absolute));
  };
}
