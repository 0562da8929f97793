import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { hostname } from 'node:os';
import path from 'node:path';
import { spillFolder } from '../base/settings/definitions/execution';
import { metastoreFolder } from '../base/settings/definitions/storage';
import type { Settings } from '../base/settings/settings';
import type { Statement } from '../base/statement';

/**
 * A spill folder's name includes its metastore, since only processes that share one can tell if each other is alive.
 */
function prefixOf(working: string, settings: Settings): string {
  const metastore = `${hostname()}:${path.resolve(working, settings.get(metastoreFolder))}`;
  const digest = createHash('sha256').update(metastore).digest('hex').slice(0, 16);
  return path.resolve(working, settings.get(spillFolder), `skep-spill-${digest}-`);
}

export function makeSpillParent(working: string, settings: Settings): void {
  mkdirSync(path.resolve(working, settings.get(spillFolder)), { recursive: true });
}

/** Where this process may spill. DuckDB makes the folder when a query first needs it, but not those above it. */
export function newSpillFolder(working: string, settings: Settings): string {
  makeSpillParent(working, settings);
  return spillFolderName(working, settings);
}

/** A new name for a folder that is removed if this process is killed. */
export const spillFolderName = (working: string, settings: Settings): string =>
  `${prefixOf(working, settings)}${process.pid}-${randomUUID()}`;

/** A new folder for copies of files, which goes when the statement ends. */
export async function scratchFolder({ host, settings, onEnd }: Statement): Promise<string> {
  makeSpillParent(host.folder, settings);
  const folder = await mkdtemp(path.resolve(host.folder, settings.get(spillFolder), 'skep-unpacked-'));
  onEnd(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

/** Removes what killed processes have spilled. What will not go is tried again at the next start. */
export async function removeDeadSpills(working: string, settings: Settings, livingIds: () => string[]): Promise<void> {
  const prefix = prefixOf(working, settings);
  const parent = path.dirname(prefix);
  try {
    const folders = (await readdir(parent))
      .map((name) => path.join(parent, name))
      .filter((each) => each.startsWith(prefix));
    // Asked after the listing, since a process joins the metastore before it spills.
    const living = folders.length > 0 ? livingIds() : [];
    for (const folder of folders) {
      if (!living.some((id) => folder.startsWith(`${prefix}${id}-`)))
        await rm(folder, { recursive: true, force: true });
    }
  } catch {
    // Failing to clean up must not stop the start.
  }
}
