import type { HivePartition, HiveTable } from '../../thrift-idl/generated/HiveMetastore_types';
import type { Partition, PartitionSearch, Table } from '../catalog';
import { CatalogError } from '../catalog';
import { BATCH_SIZE, batchesOf } from './batches';
import type { Connections } from './connections';
import { Parameters, toWire } from './parameters';
import { filterOf, isPlain } from './partition-filter';
import { isStatistic, readStatistics, writeStatistics } from './statistics';
import { readStorage, writeStorage } from './storage';
import { HIVE_PROVIDER, LAST_CHANGE } from './tables';

type Values = readonly (string | undefined)[];

interface Named {
  readonly name: string;
  readonly values: readonly string[];
}

const NO_LIMIT = -1;

const keyOf = (values: Values): string => JSON.stringify(values);

/** The partitions of one table. */
export class Partitions {
  constructor(
    private readonly connections: Connections,
    private readonly table: Table,
    private readonly stored: HiveTable,
  ) {}

  async get(pattern: Values): Promise<Partition[]> {
    const found = await this.#find(pattern, (values) =>
      pattern.every((value, index) => value === undefined || value === values[index]),
    );
    return this.#readAll(found);
  }

  /** A few partitions come in one call, filtered by the metastore. Otherwise they are chosen by their names. */
  async search({ bounds, choose }: PartitionSearch): Promise<Partition[]> {
    const few = await this.#filter(filterOf(this.stored.partitionKeys ?? [], bounds));
    if (few) return this.#readAll(await choose(few));
    const pattern = bounds.map((own) => (own && 'texts' in own && own.texts.length === 1 ? own.texts[0] : undefined));
    return this.#readAll(await this.#fetch(await choose(await this.#names(pattern))));
  }

  async put(partitions: readonly Partition[]): Promise<void> {
    const { database, name } = this.table;
    const wanted = new Map(partitions.map((partition) => [keyOf(partition.values), partition]));
    const shared = partitions[0].values.map((value, index) =>
      partitions.every(({ values }) => values[index] === value) ? value : undefined,
    );
    const found = await this.#find(shared, (values) => wanted.has(keyOf(values)));
    const existing = new Map(found.map((partition) => [keyOf(partition.values), partition]));
    const [added, altered]: HivePartition[][] = [[], []];
    for (const [key, partition] of wanted) {
      (existing.has(key) ? altered : added).push(this.#write(partition, existing.get(key)));
    }
    for (const batch of batchesOf(added)) await this.connections.write((client) => client.add_partitions(batch));
    for (const batch of batchesOf(altered)) {
      await this.connections.write((client) => client.alter_partitions(database, name, batch));
    }
  }

  /** Returns nothing if the metastore rejects the filter, or if more than one batch of partitions passes it. */
  async #filter(filter: string): Promise<HivePartition[] | undefined> {
    if (filter === '') return undefined;
    const { database, name } = this.table;
    try {
      const found = await this.connections.read((client) =>
        client.get_partitions_by_filter(database, name, filter, BATCH_SIZE),
      );
      return found.length < BATCH_SIZE ? found : undefined;
    } catch (error) {
      if (error instanceof CatalogError && error.reason === 'refused') return undefined;
      throw error;
    }
  }

  async #find(pattern: Values, accept: (values: Values) => boolean): Promise<HivePartition[]> {
    return this.#fetch((await this.#names(pattern)).filter(({ values }) => accept(values)));
  }

  /** Those that match the pattern, and perhaps others. */
  async #names(pattern: Values): Promise<Named[]> {
    const { database, name, partitionColumns } = this.table;
    if (partitionColumns.length === 0) return [];
    const plain = partitionColumns.map((_, index) => pattern[index] ?? '').map((text) => (isPlain(text) ? text : ''));
    const names = await this.connections.read((client) =>
      plain.some(Boolean)
        ? client.get_partition_names_ps(database, name, plain, NO_LIMIT)
        : client.get_partition_names(database, name, NO_LIMIT),
    );
    return names.map((each) => ({ name: each, values: valuesInName(each) }));
  }

  async #fetch(wanted: readonly Named[]): Promise<HivePartition[]> {
    const { database, name } = this.table;
    const found: HivePartition[] = [];
    for (const batch of batchesOf(wanted.map((each) => each.name))) {
      found.push(...(await this.connections.read((client) => client.get_partitions_by_names(database, name, batch))));
    }
    return found;
  }

  #readAll(found: readonly HivePartition[]): Partition[] {
    const sorted = found.toSorted((left, right) => (keyOf(left.values) < keyOf(right.values) ? -1 : 1));
    return sorted.map((partition) => this.#read(partition));
  }

  #read(stored: HivePartition): Partition {
    const { table } = this;
    const parameters = Parameters.of(stored.parameters);
    const own = readStorage(stored.storage);
    return {
      values: stored.values,
      storage: table.provider === HIVE_PROVIDER ? own : { ...table.storage, location: own.location },
      createdMs: (stored.createTime ?? 0) * 1000,
      properties: parameters.where((key) => !isStatistic(key) && key !== LAST_CHANGE),
      statistics: readStatistics(parameters, []),
    };
  }

  #write(partition: Partition, before: HivePartition | undefined): HivePartition {
    const { table, stored } = this;
    const parameters = new Parameters(partition.properties);
    writeStatistics(parameters, partition.statistics, []);
    const storage =
      table.provider === HIVE_PROVIDER
        ? partition.storage
        : { ...readStorage(stored.storage), location: partition.storage.location };
    // Hive reads a partition by its own list of columns, and new files have the table's.
    const base = { ...(before?.storage ?? stored.storage), columns: stored.storage?.columns, location: undefined };
    return {
      ...before,
      database: table.database,
      table: table.name,
      values: [...partition.values],
      storage: writeStorage(storage, base),
      parameters: toWire(parameters),
    };
  }
}

/** From a name such as `year=2015/region=a%2Fb`. */
function valuesInName(name: string): string[] {
  const unescape = (_: string, code: string): string => String.fromCharCode(parseInt(code, 16));
  return name.split('/').map((part) => part.slice(part.indexOf('=') + 1).replace(/%([\da-f]{2})/gi, unescape));
}
