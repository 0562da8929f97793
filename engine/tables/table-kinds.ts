import type { Storage, Table } from '../../metastore/catalog';
import { encodingOfProvider, isFileProvider, shortProviderName } from '../formats/data-sources';
import type { Encoding } from '../formats/encoding';
import type { FormatOptions } from '../formats/format';
import { lowerCaseKeys } from '../formats/format-options';
import { encodingOfHiveStorage } from '../formats/hive-encodings';

export const isJdbcProvider = (name = ''): boolean => shortProviderName(name) === 'jdbc';

/** Whether `USING provider` names an export of the user's module in the option `module`. */
export function isModuleSource(provider: string, options: FormatOptions): boolean {
  const isOurs = isFileProvider(provider) || isJdbcProvider(provider) || provider.toLowerCase() === 'hive';
  return !isOurs && lowerCaseKeys(options).has('module');
}

export const isHiveTable = (table: Table): boolean => table.provider?.toLowerCase() === 'hive';

/** The encoding of a table's files, or of one partition's. Only Hive's partitions have formats of their own. */
export function encodingOfTable(table: Table, partitionStorage?: Storage): Encoding {
  if (!isHiveTable(table)) return encodingOfProvider(table.provider ?? '', lowerCaseKeys(table.storage.properties));
  // A partition inherits the SerDe properties that it lacks, but in Hive it never lacks this one.
  const inherited = new Map([...table.storage.properties].filter(([key]) => key !== 'serialization.format'));
  return encodingOfHiveStorage(partitionStorage ?? table.storage, table.properties, inherited);
}
