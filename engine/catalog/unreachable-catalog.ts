import { hiveMetastoreUris, metastoreFolder } from '../base/settings/definitions/storage';
import type { Settings } from '../base/settings/settings';

const DATABASE_URL = 'javax.jdo.option.ConnectionURL';
/** Hive's default says no more than no URL does. The start warns if that database exists. */
const DEFAULT_DATABASE = /^jdbc:derby:(;databaseName=)?metastore_db(;create=true)?;?$/;

/** With any of these a metastore speaks something other than plain binary Thrift. */
const OTHER_TRANSPORTS = [
  'hive.metastore.sasl.enabled',
  'hive.metastore.use.SSL',
  'hive.metastore.thrift.framed.transport.enabled',
  'hive.metastore.thrift.compact.protocol.enabled',
];

/** The settings that name a catalog which Skep cannot open, each with the rest of a sentence about it. */
export function findUnreachableCatalog(settings: Settings): [key: string, cause: string][] {
  if (settings.get(hiveMetastoreUris).trim() !== '') {
    const inUse = OTHER_TRANSPORTS.filter((key) => settings.text(key)?.trim().toLowerCase() === 'true');
    return inUse.map((key) => [key, 'is on, but Skep speaks only plain Thrift to a Hive metastore.']);
  }
  // Spark can open a metastore's database directly, and Skep cannot. Users must not mistake an empty catalog for
  // theirs.
  const url = settings.text(DATABASE_URL)?.trim();
  if (!url || DEFAULT_DATABASE.test(url) || settings.text(metastoreFolder.key)) return [];
  const cause =
    `names a metastore's database, which Skep reaches only through a metastore service. Set ${hiveMetastoreUris.key}, ` +
    `or ${metastoreFolder.key} for a catalog of Skep's own. docs/moving-from-spark.md says how to serve or copy yours.`;
  return [[DATABASE_URL, cause]];
}
