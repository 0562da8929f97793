import type { Database, Partition, Table } from '../catalog';

type CatalogRecord = Database | Table | Partition;

/** The members that hold a `Map`. JSON keeps those as lists of entries, so no user's key becomes an object's. */
const MAP_MEMBERS = new Set(['properties', 'settings']);

export function encodeRecord(record: CatalogRecord): string {
  return JSON.stringify(record, (member, value: Iterable<unknown>) => (MAP_MEMBERS.has(member) ? [...value] : value));
}

export function decodeRecord<T extends CatalogRecord>(text: string): T {
  return JSON.parse(text, (member, value: [string, string][]) =>
    MAP_MEMBERS.has(member) ? new Map(value) : value,
  ) as T;
}

/** A query may read thousands of partitions, and a reviver would make that several times slower. */
export function decodePartition(text: string): Partition {
  const { storage, properties, ...rest } = JSON.parse(text) as Partition;
  return { ...rest, storage: { ...storage, properties: new Map(storage.properties) }, properties: new Map(properties) };
}
