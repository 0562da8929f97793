import type { Catalog } from '../../metastore/catalog';
import type { Settings } from '../settings/settings';
import type { Warehouse } from './warehouse';

export function openStorage(_folder: string, _settings: Settings): Promise<{ catalog: Catalog; warehouse: Warehouse }> {
  throw new Error('Not built yet');
}
