import type { Catalog } from '../../metastore/catalog';
import { hiveMetastoreUris } from '../base/settings/definitions/storage';
import type { Settings } from '../base/settings/settings';
import { hiveDialect } from './hive-dialect';

/** It connects on first use. */
export async function openHiveCatalog(settings: Settings): Promise<Catalog> {
  const { HiveCatalog } = await import('../../metastore/hive/hive-catalog');
  return new HiveCatalog(settings.get(hiveMetastoreUris), hiveDialect);
}
