import type { Storage, Table } from '../../../metastore/catalog';
import { fieldsOf } from '../../catalog/fields';
import { HIVE_PROVIDER } from '../../catalog/hive-storage';
import { encodingOfProvider, shortProviderName } from '../../formats/data-sources';
import type { Encoding } from '../../formats/encoding';
import { lowerCaseKeys } from '../../formats/format-options';
import { encodingOfHiveStorage } from '../../formats/hive-encodings';
import type { TableShape } from '../../writer/table-shape';

/** Whether SerDes read and write its files, and not a data source. */
export const isHiveTable = (table: Table): boolean => table.provider?.toLowerCase() === HIVE_PROVIDER;

/** A JSON record that lacks an added column reads as its default, so a NULL must be written out. */
function storageOf({ storage, provider = '', columns }: Table): Storage {
  if (!columns.some(({ backfill }) => backfill) || shortProviderName(provider) !== 'json') return storage;
  return { ...storage, properties: lowerCaseKeys(storage.properties, new Map([['ignoreNullFields', 'false']])) };
}

/** The encoding of a table's files, or of one partition's. Only Hive's partitions have formats of their own. */
export function encodingOfTable(table: Table, partitionStorage?: Storage): Encoding {
  if (!isHiveTable(table)) return encodingOfProvider(table.provider ?? '', lowerCaseKeys(storageOf(table).properties));
  // A partition inherits the SerDe properties that it lacks, but in Hive it never lacks this one.
  const inherited = new Map([...table.storage.properties].filter(([key]) => key !== 'serialization.format'));
  return encodingOfHiveStorage(partitionStorage ?? table.storage, table.properties, inherited);
}

export function shapeOf(table: Table): TableShape {
  const { provider = '', columns, partitionColumns, properties, buckets } = table;
  return {
    dataSource: isHiveTable(table) ? undefined : provider,
    fields: fieldsOf(columns),
    partitionFields: fieldsOf(partitionColumns),
    storage: storageOf(table),
    properties,
    buckets,
  };
}
