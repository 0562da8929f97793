import type { Catalog, Partition, Table } from '../../metastore/catalog';

/** The existing partitions with exactly these values, found in one search that reads no others. */
export async function exactPartitions(
  table: Table,
  wanted: readonly (readonly string[])[],
  catalog: Catalog,
): Promise<Partition[]> {
  if (wanted.length === 0 || table.partitionColumns.length === 0) return [];
  const keys = new Set(wanted.map((values) => JSON.stringify(values)));
  return catalog.findPartitions(table, {
    bounds: table.partitionColumns.map((_, index) => ({ texts: [...new Set(wanted.map((values) => values[index]))] })),
    choose: async (candidates) => candidates.filter(({ values }) => keys.has(JSON.stringify(values))),
  });
}
