import type { Catalog, CatalogChange } from '../../metastore/catalog';
import { CatalogError } from '../../metastore/catalog';
import { SqlError } from '../base/errors/sql-error';
import type { Commit } from './commit';
import { checkSameTable } from './commit';
import { currentPartitions, settleCatalogChanges } from './partition-races';

const isDrop = ({ kind }: CatalogChange): boolean => ['dropPartition', 'dropTable', 'dropDatabase'].includes(kind);

/**
 * Publishes a commit whose catalog cannot join the journal's transaction. The caller keeps other commits out.
 *
 * The catalog gains records before their files are live, and loses them before their folders are dropped. So the rows
 * of a write still change in one step, and a stop between steps leaves at worst an empty record or a folder with none.
 */
export async function publishInSteps(commit: Commit, catalog: Catalog): Promise<void> {
  const { catalog: planned = [], expectTables = [], expectPartitions = [], moveFolders = [] } = commit.change;
  if (planned.some(isDrop) && planned.some(({ kind }) => kind === 'createTable')) {
    const cause = 'it cannot swap two tables in one step; drop the table and create it again';
    throw new SqlError('UNSUPPORTED_IN_HIVE_METASTORE', { subject: 'REPLACE TABLE', cause });
  }
  for (const table of expectTables) checkSameTable(table, await catalog.getTable(table));
  commit.checkFiles();
  const changes = settleCatalogChanges(commit.change, await currentPartitions(expectPartitions, catalog));
  if (moveFolders.length > 0 && changes[0]?.kind === 'alterTable') return moveTable(commit, changes, catalog);

  await catalog.apply(changes.filter((change) => !isDrop(change)));
  commit.publishFiles('retire');
  await catalog.apply(changes.filter(isDrop));
  commit.retireDroppedFolders();
}

/** Both folders are whole for as long as the table or any of its partitions might name either. */
async function moveTable(
  commit: Commit,
  [rename, ...partitions]: readonly CatalogChange[],
  catalog: Catalog,
): Promise<void> {
  commit.publishFiles('keep');
  try {
    await catalog.apply([rename]);
  } catch (error) {
    // A call that got no answer may yet take effect.
    const answered = error instanceof CatalogError && error.reason !== 'unavailable';
    if (answered && rename.kind === 'alterTable' && (await catalog.getTable(rename.name))) commit.retireCopies();
    throw error;
  }
  await catalog.apply(partitions);
  commit.retireOriginals();
}
