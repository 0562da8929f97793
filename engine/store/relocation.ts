import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { CatalogError } from '../../metastore/catalog';
import { metastoreFile, processLocks } from '../../metastore/sqlite/metastore-folder';
import type { SqliteDatabase } from '../../metastore/sqlite/sqlite-database';
import type { Home } from '../../metastore/sqlite/stored-paths';
import {
  readHome,
  relocateCatalog,
  relocateJournal,
  restampJournal,
  writeHome,
} from '../../metastore/sqlite/stored-paths';
import { entriesOf, isWithin, renewedStamp } from './disk';
import { isLocal } from './paths';

/**
 * Notices that the metastore was moved or copied, and points its absolute paths at the files that came along. It runs
 * before recovery, which would otherwise delete files in the old place.
 */
export function followMove(sqlite: SqliteDatabase, { metastore, warehouse }: Omit<Home, 'inode'>): void {
  const here: Home = { metastore, warehouse, inode: String(statSync(sqlite.path, { bigint: true }).ino) };
  if (isDeepStrictEqual({ ...readHome(sqlite) }, here)) return;
  sqlite.transaction(() => {
    const before = readHome(sqlite) ?? here;
    const original = identityOf(metastoreFile(before.metastore));
    if (original !== identityOf(sqlite.path)) relocate(sqlite, before, here, original !== undefined);
    // Another name for the same folder, as through a link, may not last, and the stored paths do not use it.
    else if (before.metastore !== metastore) return;
    if (before.inode !== here.inode || before.metastore !== metastore) restampJournal(sqlite, renewedStamp);
    writeHome(sqlite, here);
  });
}

function relocate(sqlite: SqliteDatabase, before: Home, here: Home, isCopy: boolean): void {
  const refuse = (cause: string): never => {
    throw new CatalogError('unavailable', 'metastore', [sqlite.path, cause]);
  };
  const [user] = processLocks(here.metastore).livingIds();
  if (user) refuse(`process ${user} has it open under its old name, ${before.metastore}; stop that first`);

  const placeOf = newPlaces(before, here);
  relocateCatalog(sqlite, (old, isOwned) => {
    const place = placeOf(old);
    if (isCopy && isOwned && place === old) {
      refuse(
        `it is a copy of ${before.metastore}, and a DROP in either would delete the other's files in ${old}. ` +
          'Copy that folder along with it, or move the original metastore away',
      );
    }
    return place;
  });
  // Unfinished work on files that a copy shares with its original is the original's to finish.
  relocateJournal(sqlite, (old) => (isCopy && placeOf(old) === old ? undefined : placeOf(old)));
}

/** A local warehouse moves as a whole. Whatever else lay beside the metastore has moved if it is in the new place. */
function newPlaces(before: Home, here: Home): (old: string) => string {
  const warehouseCame =
    [before, here].every(({ warehouse }) => isLocal(warehouse)) &&
    (entriesOf(here.warehouse).length > 0 || entriesOf(before.warehouse).length === 0);
  const [oldStart, newStart] = [path.dirname(before.metastore), path.dirname(here.metastore)];
  return (old) => {
    if (isWithin(old, before.warehouse)) {
      return warehouseCame ? path.join(here.warehouse, path.relative(before.warehouse, old)) : old;
    }
    if (!isWithin(old, oldStart)) return old;
    const inner = path.relative(oldStart, old);
    const [outermost] = inner.split('/');
    const came =
      existsSync(path.join(newStart, inner)) || (!existsSync(old) && existsSync(path.join(newStart, outermost)));
    return came ? path.join(newStart, inner) : old;
  };
}

function identityOf(file: string): string | undefined {
  try {
    const { dev, ino } = statSync(file, { bigint: true });
    return `${dev}/${ino}`;
  } catch {
    // Gone, or in a folder that this user cannot enter and so cannot harm.
    return undefined;
  }
}
