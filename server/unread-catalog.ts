import { existsSync } from 'node:fs';
import path from 'node:path';
import { hiveMetastoreUris } from '../engine/base/settings/definitions/storage';
import type { Settings } from '../engine/base/settings/settings';

/** Warns someone who starts Skep in Spark's folder that Spark's own catalog is not being read. */
export function unreadCatalogWarnings(folder: string, settings: Settings): string[] {
  const derby = path.join(folder, 'metastore_db');
  if (settings.get(hiveMetastoreUris) !== '' || !existsSync(path.join(derby, 'service.properties'))) return [];
  return [
    `${derby} holds Spark's Derby database. Skep reaches such a catalog only through a metastore service, ` +
      'so its tables are not shown. docs/moving-from-spark.md says how to use or copy it.',
  ];
}
