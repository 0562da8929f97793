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
