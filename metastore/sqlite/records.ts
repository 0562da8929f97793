import type { Database, Partition, Table } from '../catalog';

type CatalogRecord = Database | Table | Partition;

/** The members that hold a `Map`. JSON keeps those as lists of entries, so no user's key becomes an object's. */
const MAP_MEMBERS = new Set(['properties', 'settings']);

export function encodeRecord(record: CatalogRecord): string {
  return JSON.stringify(record, (member, value: Iterable<unknown>) => (MAP_MEMBERS.has(member) ? [...value] : value));
}

export function decodeRecord<T extends CatalogRecord>(text: string): T {
  return withMaps(JSON.parse(text)) as T;
}

/** Several times faster than a reviver, which is called for every value of every column. */
function withMaps(parsed: Record<string, unknown>): unknown {
  for (const member in parsed) {
    const value = parsed[member];
    if (MAP_MEMBERS.has(member)) parsed[member] = new Map(value as [string, string][]);
    else if (typeof value === 'object' && value !== null) withMaps(value as Record<string, unknown>);
  }
  return parsed;
}

/** A query may read thousands of partitions, whose members are known. */
export function decodePartition(text: string): Partition {
  const { storage, properties, ...rest } = JSON.parse(text) as Partition;
  return { ...rest, storage: { ...storage, properties: new Map(storage.properties) }, properties: new Map(properties) };
}
