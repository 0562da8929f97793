import { isDeepStrictEqual } from 'node:util';
import type { Catalog, CatalogChange, Partition, TableName } from '../../metastore/catalog';
import { SqlError } from '../base/errors/sql-error';
import type { Change, ExpectedPartitions } from './change';
import { exactPartitions } from './exact-partitions';

const keyOf = ({ database, name }: TableName, values: readonly string[]): string =>
  JSON.stringify([database, name, values]);

/**
 * Adjusts a change's catalog part to what other statements have done to partitions since it was planned. `current`
 * holds what each of its `expectPartitions` selects now, under the commit's lock.
 */
export function settleCatalogChanges(change: Change, current: readonly (readonly Partition[])[]): CatalogChange[] {
  const { catalog = [], expectPartitions = [] } = change;
  const written = new Set(
    catalog.flatMap((each) => (each.kind === 'putPartition' ? [keyOf(each.table, each.partition.values)] : [])),
  );
  const gone = new Set<string>();
  const drops = new Map<string, CatalogChange>();

  for (const [index, { table, partitions, others }] of expectPartitions.entries()) {
    const conflict = (): SqlError => new SqlError('CONCURRENT_WRITE', { path: table.storage.location ?? table.name });
    const unmatched = new Map(partitions.map((each) => [keyOf(table, each.values), each]));
    for (const { values, storage } of current[index]) {
      const key = keyOf(table, values);
      const expected = unmatched.get(key);
      unmatched.delete(key);
      if (expected ? !isSameStorage(expected.storage, storage) : others === 'conflict') throw conflict();
      if (!expected && others === 'drop' && !written.has(key)) drops.set(key, { kind: 'dropPartition', table, values });
    }
    if (unmatched.size > 0 && others === 'conflict') throw conflict();
    for (const key of unmatched.keys()) gone.add(key);
  }
  const needed = catalog.filter((each) => each.kind !== 'dropPartition' || !gone.has(keyOf(each.table, each.values)));
  return [...drops.values(), ...needed];
}

/** What each expectation selects in a catalog that is reached over the network. */
export async function currentPartitions(
  expected: readonly ExpectedPartitions[],
  catalog: Catalog,
): Promise<Partition[][]> {
  const wholeValues = ({ table, values }: ExpectedPartitions): string[] | undefined => {
    const given = values.filter((value) => value !== undefined);
    return given.length === table.partitionColumns.length ? given : undefined;
  };
  const named = new Map<string, Partition>();
  for (const table of new Set(expected.map((each) => each.table))) {
    const wanted = expected.filter((each) => each.table === table).map(wholeValues);
    const found = await exactPartitions(
      table,
      wanted.filter((values) => values !== undefined),
      catalog,
    );
    for (const partition of found) named.set(keyOf(table, partition.values), partition);
  }
  const current: Partition[][] = [];
  for (const each of expected) {
    const whole = wholeValues(each);
    const found = whole && named.get(keyOf(each.table, whole));
    current.push(whole ? (found ? [found] : []) : await catalog.getPartitions(each.table, each.values));
  }
  return current;
}

function isSameStorage(left: Partition['storage'], right: Partition['storage']): boolean {
  const essentials = ({ location, serde, properties }: Partition['storage']): unknown => [location, serde, properties];
  return isDeepStrictEqual(essentials(left), essentials(right));
}
