import { ifValid } from '../engine/errors/sql-error';
import { sparkHome } from '../engine/executors/spark/installation';
import { isSubmitMaster } from '../engine/executors/spark/master';
import { engineThreads, spillFolder } from '../engine/settings/definitions/execution';
import { warehouseFolder } from '../engine/settings/definitions/storage';
import type { Settings } from '../engine/settings/settings';
import { localPath } from '../engine/warehouse/paths';
import { makeSpillParent } from '../engine/warehouse/spill-folders';
import { findUnenforced } from './auth/unenforced';
import type { StartupProblems } from './startup-problems';

/** Finds what would stop the engine from opening, or leave the server less guarded than its settings say. */
export async function checkSettings(folder: string, settings: Settings, problems: StartupProblems): Promise<void> {
  findUnenforced(settings, problems);
  if (ifValid(() => localPath(settings.get(warehouseFolder), folder)) === undefined) {
    problems.add(warehouseFolder.key, 'must be a local folder. A table may still have its LOCATION elsewhere.');
  }
  await problems.attempt(() => makeSpillParent(folder, settings), spillFolder.key);
  const master = settings.text(engineThreads.key) ?? '';
  if (isSubmitMaster(master)) await problems.attempt(() => sparkHome(master, settings), engineThreads.key);
}
