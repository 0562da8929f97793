import path from 'node:path';
import type { CommitHistory, FolderUse, PastCommit } from '../../metastore/journal/commit-history';
import { SqlError } from '../base/errors/sql-error';
import type { Change } from './change';
import { foldersUpFrom } from './disk';
import type { Snapshot } from './snapshot';

/** A statement has pinned one table before a commit and another after it. It can start again, having done nothing. */
export class TornRead extends SqlError {
  constructor(folder: string) {
    super('CONCURRENT_WRITE', { path: folder });
  }
}

export function usesOf(change: Change): FolderUse[] {
  const { basedOn = [], addFiles = [], removeFiles = [], createFolders = [] } = change;
  const { clearFolders = [], dropFolders = [], moveFolders = [] } = change;
  const as = (kind: FolderUse['kind'], folders: readonly string[]): FolderUse[] =>
    [...new Set(folders)].map((folder) => ({ folder, kind }));
  // Taking out named files commutes with appends too, and a commit checks that they are still there.
  const files = [...addFiles.map((file) => file.path), ...removeFiles];
  return [
    ...as(
      'read',
      basedOn.flatMap((snapshot) => snapshot.folders),
    ),
    ...as('append', [...createFolders, ...files.map((file) => path.dirname(file))]),
    ...as('replace', [...clearFolders, ...dropFolders, ...moveFolders.flatMap(({ from, to }) => [from, to])]),
  ];
}

/**
 * Finds a write's position in the serial order, or throws if it has none. If nothing that it read has changed, it goes
 * last, and nothing is returned. Otherwise it is serialized at the version that it read, which is returned. That is
 * valid if no later commit would have differed, so a long copy survives inserts into its source.
 */
export function earlierPosition(change: Change, history: CommitHistory): number | undefined {
  const { basedOn = [] } = change;
  const outdated = basedOn.filter((snapshot) => snapshot.isOutdated());
  if (outdated.length === 0) return undefined;
  const uses = usesOf(change);
  if (foldersOf(uses, 'append', 'replace').length === 0) return undefined;

  const position = Math.min(...outdated.map(({ version }) => version));
  const [appended, replaced] = [overlapping(foldersOf(uses, 'append')), overlapping(foldersOf(uses, 'replace'))];
  const clashes = ({ folder, kind }: FolderUse): boolean => replaced(folder) || (kind !== 'append' && appended(folder));
  const sources = basedOn.map(({ version, folders }) => ({ version, holds: overlapping(folders) }));
  const contradictsReads = (other: PastCommit): boolean =>
    sources.some(({ version, holds }) => {
      if (!writes(other, holds)) return false;
      // A commit that this write did not see must be ordered after it. One that it saw must not depend on any that it
      // did not.
      return other.version > version ? other.position < position : foldersOf(other.uses, 'read').length > 0;
    });
  if (history.since(position).some((other) => other.uses.some(clashes) || contradictsReads(other))) {
    throw new SqlError('CONCURRENT_WRITE', { path: outdated[0].folders[0] });
  }
  return position;
}

/** Throws if a commit wrote to two snapshots' folders, and only the newer snapshot sees it. */
export function checkNotTorn(newest: Snapshot, earlier: readonly Snapshot[], history: CommitHistory): void {
  for (const { version, folders } of earlier) {
    if (version === newest.version) continue;
    const [inEarlier, inNewest] = [overlapping(folders), overlapping(newest.folders)];
    const isTorn = (commit: PastCommit): boolean =>
      commit.version <= newest.version && writes(commit, inEarlier) && writes(commit, inNewest);
    if (history.since(version).some(isTorn)) throw new TornRead(folders[0]);
  }
}

const foldersOf = (uses: readonly FolderUse[], ...kinds: FolderUse['kind'][]): string[] =>
  uses.filter(({ kind }) => kinds.includes(kind)).map(({ folder }) => folder);

const writes = ({ uses }: PastCommit, isWanted: (folder: string) => boolean): boolean =>
  foldersOf(uses, 'append', 'replace').some(isWanted);

/** Tells whether a folder is one of these, or lies above or beneath one. */
function overlapping(folders: readonly string[]): (folder: string) => boolean {
  const exact = new Set(folders);
  const above = new Set(folders.flatMap((folder) => [...foldersUpFrom(folder)]));
  return (folder) => above.has(folder) || [...foldersUpFrom(folder)].some((each) => exact.has(each));
}
