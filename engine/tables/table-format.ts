// Which provider a statement's USING, STORED AS and ROW FORMAT clauses choose, and with what storage.
import type { Table } from '../../metastore/catalog';
import { convertCtas, createHiveTableByDefault, defaultSource } from '../base/settings/definitions/catalog';
import type { Settings } from '../base/settings/settings';
import { HIVE_PROVIDER, hiveFormatOfOptions, hiveStorageOf } from '../catalog/hive-storage';
import type { CreateTableLikeSyntax, CreateTableSyntax } from '../parser/syntax/table';
import type { InsertDirectorySyntax } from '../parser/syntax/write';
import type { TableShape } from '../writer/table-shape';

export type TableFormat = Required<Pick<Table, 'provider' | 'storage'>>;

export function formatOfNewTable(
  { provider, hiveFormat, options, query }: CreateTableSyntax,
  settings: Settings,
): TableFormat {
  if (provider?.toLowerCase() === HIVE_PROVIDER) {
    return { provider: HIVE_PROVIDER, storage: hiveStorageOf(hiveFormatOfOptions(options), settings) };
  }
  const hiveByDefault = settings.get(createHiveTableByDefault) && !(query && settings.get(convertCtas));
  if (provider !== undefined || !(hiveFormat || hiveByDefault)) {
    return { provider: provider ?? settings.get(defaultSource), storage: { properties: options } };
  }
  const storage = hiveStorageOf(hiveFormat, settings);
  return { provider: HIVE_PROVIDER, storage: { ...storage, properties: new Map([...options, ...storage.properties]) } };
}

/** For CREATE TABLE LIKE, which keeps the format of its source unless it names another. */
export function formatOfCopy(
  { provider, hiveFormat }: CreateTableLikeSyntax,
  source: Table | undefined,
  settings: Settings,
): TableFormat {
  if (hiveFormat || provider?.toLowerCase() === HIVE_PROVIDER) {
    return { provider: HIVE_PROVIDER, storage: hiveStorageOf(hiveFormat, settings) };
  }
  if (provider === undefined && source?.provider !== undefined)
    return { provider: source.provider, storage: source.storage };
  const properties = source?.provider === HIVE_PROVIDER ? undefined : source?.storage.properties;
  return { provider: provider ?? settings.get(defaultSource), storage: { properties: properties ?? new Map() } };
}

export function formatOfDirectory(
  { provider, options, hiveFormat }: InsertDirectorySyntax,
  settings: Settings,
): Pick<TableShape, 'dataSource' | 'storage'> {
  if (provider !== undefined && provider.toLowerCase() !== HIVE_PROVIDER)
    return { dataSource: provider, storage: { properties: options } };
  const format = provider === undefined ? hiveFormat : hiveFormatOfOptions(options);
  return { storage: hiveStorageOf(format, settings) };
}
