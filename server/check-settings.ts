import { ifValid } from '../engine/base/errors/sql-error';
import { engineThreads, spillFolder } from '../engine/base/settings/definitions/execution';
import { warehouseFolder } from '../engine/base/settings/definitions/storage';
import type { Settings } from '../engine/base/settings/settings';
import { isSubmitMaster } from '../engine/base/settings/spark-master';
import { sparkHome } from '../engine/spark/installation';
import { storePath } from '../engine/store/file-stores';
import { makeSpillParent } from '../engine/store/spill-folders';
import { findUnenforced } from './auth/unenforced';
import type { StartupProblems } from './startup-problems';

/** Finds what would stop the engine from opening, or leave the server less guarded than its settings say. */
export async function checkSettings(folder: string, settings: Settings, problems: StartupProblems): Promise<void> {
  findUnenforced(settings, problems);
  if (ifValid(() => storePath(settings.get(warehouseFolder), folder)) === undefined) {
    problems.add(warehouseFolder.key, 'must be a local folder. A table may still have its LOCATION elsewhere.');
  }
  await problems.attempt(() => makeSpillParent(folder, settings), spillFolder.key);
  const master = settings.text(engineThreads.key) ?? '';
  if (isSubmitMaster(master)) await problems.attempt(() => sparkHome(master, settings), engineThreads.key);
}
