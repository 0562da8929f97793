import type { Catalog } from '../../metastore/catalog';
import { SqlError } from '../errors/sql-error';
import { hiveMetastoreUris } from '../settings/definitions/storage';
import type { Settings } from '../settings/settings';
import { hiveDialect } from './hive-dialect';

/** With any of these a metastore speaks something other than plain binary Thrift. */
const OTHER_TRANSPORTS = [
  'hive.metastore.sasl.enabled',
  'hive.metastore.use.SSL',
  'hive.metastore.thrift.framed.transport.enabled',
  'hive.metastore.thrift.compact.protocol.enabled',
];

/** It connects on first use. */
export async function openHiveCatalog(settings: Settings): Promise<Catalog> {
  for (const [key, value] of settings.entries()) {
    if (OTHER_TRANSPORTS.includes(key) && value.trim().toLowerCase() === 'true') {
      throw new SqlError('UNSUPPORTED_IN_HIVE_METASTORE', { subject: key, cause: 'it speaks only plain Thrift' });
    }
  }
  const { HiveCatalog } = await import('../../metastore/hive/hive-catalog');
  return new HiveCatalog(settings.get(hiveMetastoreUris), hiveDialect);
}
