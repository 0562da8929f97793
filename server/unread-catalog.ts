import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Settings } from '../engine/settings/settings';
import { hiveMetastoreUris } from '../engine/settings/definitions/storage';

const DATABASE_URL = 'javax.jdo.option.ConnectionURL';
const ADVICE =
  'Skep reaches such a catalog only through a metastore service, so its tables are not shown. ' +
  'docs/moving-from-spark.md says how to use or copy it.';

/** Spark can open a metastore's database by itself. Whoever moves from that must not take an empty catalog for theirs. */
export function unreadCatalogWarnings(folder: string, settings: Settings): string[] {
  if (settings.get(hiveMetastoreUris) !== '') return [];
  // The URL may hold a password.
  if (settings.text(DATABASE_URL) !== undefined)
    return [`${DATABASE_URL} is set, but not ${hiveMetastoreUris.key}. ${ADVICE}`];
  const derby = path.join(folder, 'metastore_db');
  return existsSync(path.join(derby, 'service.properties')) ? [`${derby} holds Spark's Derby database. ${ADVICE}`] : [];
}
