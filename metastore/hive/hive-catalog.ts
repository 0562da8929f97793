import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { HiveDatabase, HiveTable } from '../../thrift-idl/generated/HiveMetastore_types';
import type {
  Catalog,
  CatalogChange,
  Database,
  FunctionCode,
  Partition,
  PartitionSearch,
  Table,
  TableName,
} from '../catalog';
import { CatalogError } from '../catalog';
import { batchesOf } from './batches';
import { Connections, withFallback } from './connections';
import type { Dialect } from './dialect';
import { readFunction, USER_PRINCIPAL, writeFunction } from './functions';
import { Parameters, toWire, unsupported } from './parameters';
import { Partitions } from './partitions';
import { writeStatistics } from './statistics';
import { locationOf, uriOf } from './storage';
import { readListedTable, readTable, writeTable } from './tables';

type ChangeOf<Kind> = Extract<CatalogChange, { readonly kind: Kind }>;

/** Files are the warehouse's to delete, once no statement reads them. The metastore is never asked to. */
const DELETE_DATA = false;
/** Stops Hive from computing statistics, which would count files that are not yet, or no longer, the table's. */
const WITHOUT_STATISTICS = { properties: { DO_NOT_UPDATE_STATS: 'true' } };
/** Unless a client claims to know insert-only tables, Hive 3 fails a whole listing that holds one. */
const CAPABILITIES = { values: [2] };

const failing =
  (...details: ConstructorParameters<typeof CatalogError>) =>
  (): never => {
    throw new CatalogError(...details);
  };

/** The catalog in a Hive metastore, recorded as Spark records it. Nothing is cached. */
export class HiveCatalog implements Catalog {
  readonly #connections: Connections;

  constructor(
    uris: string,
    private readonly dialect: Dialect,
  ) {
    this.#connections = new Connections(uris);
  }

  async listDatabases(): Promise<string[]> {
    return (await this.#connections.read((client) => client.get_all_databases())).sort();
  }

  async getDatabase(name: string): Promise<Database | undefined> {
    const stored = await this.#findDatabase(name);
    return (
      stored && {
        name: stored.name,
        location: locationOf(stored.locationUri),
        comment: stored.description || undefined,
        owner: stored.ownerName ?? '',
        properties: new Map(Parameters.of(stored.parameters)),
      }
    );
  }

  async createDatabase(database: Database): Promise<void> {
    const record = { ...writeDatabase(database), ownerName: database.owner, ownerType: USER_PRINCIPAL };
    await this.#connections.write((client) => client.create_database(record), {
      exists: failing('exists', 'database', [database.name]),
    });
  }

  async alterDatabase(database: Database): Promise<void> {
    const { name, location, comment } = database;
    const record = { ...(await this.#requireDatabase(name)), ...writeDatabase(database) };
    await this.#connections.write((client) => client.alter_database(name, record));
    const altered = await this.getDatabase(name);
    if (altered && (altered.location !== location || (altered.comment ?? '') !== (comment ?? ''))) {
      throw unsupported('a new location or comment for a database', 'this version of Hive ignores the change');
    }
  }

  async listTables(database: string): Promise<string[]> {
    await this.#requireDatabase(database);
    return (await this.#connections.read((client) => client.get_all_tables(database))).sort();
  }

  async getTables(database: string): Promise<Table[]> {
    const stored: HiveTable[] = [];
    for (const names of batchesOf(await this.listTables(database))) {
      const request = { database, names, capabilities: CAPABILITIES };
      const call = withFallback(
        async (client) => (await client.get_table_objects_by_name_req(request)).tables,
        (client) => client.get_table_objects_by_name(database, names),
      );
      stored.push(...(await this.#connections.read(call, { missing: failing('missing', 'database', [database]) })));
    }
    stored.sort((left, right) => (left.name < right.name ? -1 : 1));
    return stored.map((table) => readListedTable(table, this.dialect));
  }

  async getTable(name: TableName): Promise<Table | undefined> {
    const stored = await this.#findTable(name);
    return stored && readTable(stored, this.dialect);
  }

  async getPartitions(table: TableName, values: readonly (string | undefined)[] = []): Promise<Partition[]> {
    return (await this.#partitionsOf(table)).get(values);
  }

  async findPartitions(table: TableName, search: PartitionSearch): Promise<Partition[]> {
    return (await this.#partitionsOf(table)).search(search);
  }

  async getFunctions(database: string): Promise<ReadonlyMap<string, FunctionCode>> {
    const functions = new Map<string, FunctionCode>();
    for (const name of (await this.#functionNames(database)).sort()) {
      const code = await this.#connections.read<FunctionCode | undefined>(
        async (client) => readFunction(await client.get_function(database, name)),
        { missing: () => undefined },
      );
      if (code) functions.set(name, code);
    }
    return functions;
  }

  async apply(changes: readonly CatalogChange[]): Promise<void> {
    let batch: Partition[] = [];
    for (const [position, change] of changes.entries()) {
      if (change.kind !== 'putPartition') {
        await this.#applyChange(change);
        continue;
      }
      batch.push(change.partition);
      const next = changes.at(position + 1);
      if (next?.kind === 'putPartition' && isSameName(next.table, change.table)) continue;
      await (await this.#partitionsOf(change.table)).put(batch);
      batch = [];
    }
  }

  async close(): Promise<void> {
    this.#connections.close();
  }

  async #applyChange(change: Exclude<CatalogChange, ChangeOf<'putPartition'>>): Promise<void> {
    const connections = this.#connections;
    switch (change.kind) {
      case 'createTable': {
        const { database, name } = change.table;
        const record = writeTable(change.table, undefined, this.dialect);
        await this.#requireDatabase(database);
        return connections.write((client) => client.create_table(record), {
          exists: failing('exists', 'table', [database, name]),
        });
      }
      case 'alterTable':
        return this.#alterTable(change);
      case 'setStatistics':
        return this.#setStatistics(change);
      case 'dropTable': {
        const { database, name } = change.name;
        return connections.write((client) => client.drop_table(database, name, DELETE_DATA), {
          missing: failing('missing', 'table', [database, name]),
        });
      }
      case 'dropPartition': {
        const { database, name } = change.table;
        return connections.write((client) => client.drop_partition(database, name, [...change.values], DELETE_DATA), {
          missing: failing('missing', 'partition', [database, name, ...change.values]),
        });
      }
      case 'putFunction':
        await this.#requireDatabase(change.database);
        // Dropped and created again, since altering a function would keep its old resources.
        await this.#applyChange({ ...change, kind: 'dropFunction' });
        return connections.write((client) => client.create_function(writeFunction(change)));
      case 'dropFunction':
        return connections.write((client) => client.drop_function(change.database, change.name), {
          missing: () => undefined,
        });
      case 'createDatabase':
        return this.createDatabase(change.database);
      case 'dropDatabase': {
        const database = change.name;
        if ((await this.listTables(database)).length > 0) throw new CatalogError('notEmpty', 'database', [database]);
        // Not by cascade, which would also take a table that was made a moment ago.
        for (const name of await this.#functionNames(database)) {
          await this.#applyChange({ kind: 'dropFunction', database, name });
        }
        return connections.write((client) => client.drop_database(database, DELETE_DATA, false));
      }
    }
  }

  async #alterTable({ name, table, basedOn }: ChangeOf<'alterTable'>): Promise<void> {
    const stored = await this.#requireTable(name);
    if (basedOn && !isDeepStrictEqual(basedOn, readTable(stored, this.dialect))) {
      throw new CatalogError('changed', 'table', [name.database, name.name]);
    }
    const record = writeTable(table, stored, this.dialect);
    if (!isSameName(name, table)) {
      if (await this.#findTable(table)) throw new CatalogError('exists', 'table', [table.database, table.name]);
      // The metastore moves the folder of a renamed managed table, unless the record brings another location.
      const [from, to] = [stored, record].map(({ storage }) => locationOf(storage?.location ?? ''));
      if (table.kind === 'managed' && from === to && path.basename(to) !== table.name) {
        throw unsupported('a rename that keeps a managed folder', 'the metastore would move its files');
      }
    }
    await this.#replaceTable(name, record);
  }

  async #setStatistics({ table: name, statistics }: ChangeOf<'setStatistics'>): Promise<void> {
    const stored = await this.#requireTable(name);
    const { columns, partitionColumns } = readTable(stored, this.dialect);
    const parameters = Parameters.of(stored.parameters);
    writeStatistics(parameters, statistics, [...columns, ...partitionColumns]);
    if (isDeepStrictEqual(parameters, Parameters.of(stored.parameters))) return;
    await this.#replaceTable(name, { ...stored, parameters: toWire(parameters) });
  }

  #replaceTable({ database, name }: TableName, record: HiveTable): Promise<void> {
    return this.#connections.write((client) =>
      client.alter_table_with_environment_context(database, name, record, WITHOUT_STATISTICS),
    );
  }

  #functionNames(database: string): Promise<string[]> {
    return this.#connections.read((client) => client.get_functions(database, '*'));
  }

  async #partitionsOf(name: TableName): Promise<Partitions> {
    const stored = await this.#requireTable(name);
    return new Partitions(this.#connections, readTable(stored, this.dialect), stored);
  }

  #findDatabase(name: string): Promise<HiveDatabase | undefined> {
    return this.#connections.read<HiveDatabase | undefined>((client) => client.get_database(name), {
      missing: () => undefined,
    });
  }

  async #requireDatabase(name: string): Promise<HiveDatabase> {
    return (await this.#findDatabase(name)) ?? failing('missing', 'database', [name])();
  }

  #findTable({ database, name }: TableName): Promise<HiveTable | undefined> {
    const call = withFallback<HiveTable | undefined>(
      async (client) => (await client.get_table_req({ database, name, capabilities: CAPABILITIES })).table,
      (client) => client.get_table(database, name),
    );
    return this.#connections.read(call, { missing: () => undefined });
  }

  async #requireTable(table: TableName): Promise<HiveTable> {
    return (await this.#findTable(table)) ?? failing('missing', 'table', [table.database, table.name])();
  }
}

const isSameName = (left: TableName, right: TableName): boolean =>
  left.database === right.database && left.name === right.name;

function writeDatabase({ name, location, comment, properties }: Database): HiveDatabase {
  return { name, locationUri: uriOf(location), description: comment, parameters: toWire(properties) };
}
