import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import SQLite from 'better-sqlite3';
import { maintenanceCommands } from '../../../cli/maintenance-commands';
import { Settings } from '../../../engine/base/settings/settings';
import { STAGING_PREFIX } from '../../../engine/store/disk';
import { metastoreFile } from '../../../metastore/sqlite/metastore-folder';

/** The files, folders and readers that a start folder's journal knows. There are none when all is quiet. */
export function journalRows(folder: string): string[] {
  const sqlite = new SQLite(metastoreFile(path.join(folder, 'metastore_db')), { readonly: true });
  try {
    const query = `SELECT path FROM journal_files UNION ALL SELECT path FROM journal_folders
      UNION ALL SELECT 'a reader of ' || folder FROM journal_readers`;
    return sqlite.prepare<[], string>(query).pluck().all();
  } finally {
    sqlite.close();
  }
}

/** Nothing is left of unfinished work, and `skep check` is content. A stray file in a table would show as wrong rows. */
export async function assertNoLeftovers(folder: string, overrides: Record<string, string> = {}): Promise<void> {
  // First, since the check recovers too.
  assert.deepEqual(journalRows(folder), []);
  const entries = readdirSync(path.join(folder, 'warehouse'), { recursive: true }) as string[];
  assert.deepEqual(
    entries.filter((entry) => entry.includes(STAGING_PREFIX)),
    [],
  );
  const settings = new Settings();
  for (const [key, value] of Object.entries(overrides)) settings.set(key, value);
  const outcome = await maintenanceCommands.get('check')?.run(folder, settings, '');
  assert.ok(outcome?.isSound, outcome?.lines.join('\n'));
}
