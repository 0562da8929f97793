import type {
  Catalog,
  CatalogChange,
  Database,
  FunctionCode,
  Located,
  Partition,
  PartitionSearch,
  Table,
  TableName,
} from '../catalog';
import { CatalogError } from '../catalog';
import { keyRanges } from './key-ranges';
import { locationIn } from './migrations';
import { decodePartition, decodeRecord, encodeRecord } from './records';
import type { SqliteDatabase } from './sqlite-database';

interface Named {
  readonly name: string;
}

interface Stored {
  readonly record: string;
}

interface Keyed {
  readonly key: string;
}

const KEY_RANGE = 'partitions WHERE table_id = ? AND key >= ? AND key < ?';

/** The catalog in a SQLite file. Nothing is cached, so what another process commits is seen at once. */
export class SqliteCatalog implements Catalog {
  constructor(readonly sqlite: SqliteDatabase) {}

  async listDatabases(): Promise<string[]> {
    return this.sqlite.all<Named>('SELECT name FROM databases ORDER BY name').map(({ name }) => name);
  }

  async getDatabase(name: string): Promise<Database | undefined> {
    const row = this.sqlite.get<Stored>('SELECT record FROM databases WHERE name = ?', name);
    return row && this.#decode(row, decodeRecord<Database>);
  }

  async createDatabase(database: Database): Promise<void> {
    this.applySync([{ kind: 'createDatabase', database }]);
  }

  async alterDatabase(database: Database): Promise<void> {
    if (
      this.sqlite.run('UPDATE databases SET record = ? WHERE name = ?', encodeRecord(database), database.name) === 0
    ) {
      throw new CatalogError('missing', 'database', [database.name]);
    }
  }

  async listTables(database: string): Promise<string[]> {
    this.#requireDatabase(database);
    const rows = this.sqlite.all<Named>('SELECT name FROM tables WHERE database = ? ORDER BY name', database);
    return rows.map(({ name }) => name);
  }

  async getTables(database: string): Promise<Table[]> {
    this.#requireDatabase(database);
    const rows = this.sqlite.all<Stored>('SELECT record FROM tables WHERE database = ? ORDER BY name', database);
    return rows.map((row) => this.#decode(row, decodeRecord<Table>));
  }

  async getTable(name: TableName): Promise<Table | undefined> {
    return this.getTableSync(name);
  }

  getTableSync({ database, name }: TableName): Table | undefined {
    const row = this.sqlite.get<Stored>('SELECT record FROM tables WHERE database = ? AND name = ?', database, name);
    return row && this.#decode(row, decodeRecord<Table>);
  }

  async getPartitions(table: TableName, values: readonly (string | undefined)[] = []): Promise<Partition[]> {
    return this.getPartitionsSync(table, values);
  }

  getPartitionsSync(table: TableName, values: readonly (string | undefined)[]): Partition[] {
    const [[from, before]] = keyRanges(values.map((text) => (text === undefined ? undefined : { texts: [text] })));
    const sql = `SELECT key, record FROM ${KEY_RANGE} ORDER BY key`;
    return this.sqlite
      .snapshot(() => this.sqlite.all<Stored & Keyed>(sql, this.#requireTable(table), from, before))
      .filter(({ key }) => {
        if (values.length === 0) return true;
        const stored = JSON.parse(key) as string[];
        return values.every((value, index) => value === undefined || value === stored[index]);
      })
      .map((row) => this.#decode(row, decodePartition));
  }

  async findPartitions(table: TableName, search: PartitionSearch): Promise<Partition[]> {
    const candidates = this.sqlite.snapshot(() => {
      const id = this.#requireTable(table);
      return keyRanges(search.bounds)
        .flatMap((range) => this.sqlite.all<Keyed>(`SELECT key FROM ${KEY_RANGE}`, id, ...range))
        .map(({ key }) => ({ key, values: JSON.parse(key) as string[] }));
    });
    const keys = (await search.choose(candidates)).map(({ key }) => key);
    const sql =
      'SELECT record FROM partitions WHERE table_id = ? AND key IN (SELECT value FROM json_each(?)) ORDER BY key';
    const rows = this.sqlite.snapshot(() =>
      this.sqlite.all<Stored>(sql, this.#requireTable(table), JSON.stringify(keys)),
    );
    // A partition that vanished meanwhile may have been renamed, so the search starts again.
    if (rows.length < keys.length) return this.findPartitions(table, search);
    return rows.map((row) => this.#decode(row, decodePartition));
  }

  async findLocated(folder: string): Promise<Located[]> {
    const select = (key: string, source: string, record: string): string => {
      const location = locationIn(record);
      // As `0` follows `/`, this range of the index holds all that is wanted, and few others.
      return `SELECT database, name, ${key} AS key, ${location} AS location FROM ${source}
        WHERE ${location} >= @folder AND ${location} < @folder || '0'
          AND substr(${location}, length(@folder) + 1, 1) IN ('', '/')`;
    };
    const sql = `${select('NULL', 'tables', 'record')} UNION ALL
      ${select('key', 'partitions CROSS JOIN tables ON id = table_id', 'partitions.record')}`;
    return this.sqlite
      .all<Located & { key: string | null }>(sql, { folder })
      .map(({ key, ...located }) => (key === null ? located : { ...located, values: JSON.parse(key) as string[] }));
  }

  async getFunctions(database: string): Promise<ReadonlyMap<string, FunctionCode>> {
    const sql = 'SELECT name, class_name AS className, module, jars FROM functions WHERE database = ? ORDER BY name';
    const rows = this.sqlite.all<Named & { className: string; module: string | null; jars: string | null }>(
      sql,
      database,
    );
    return new Map(
      rows.map(({ name, className, module, jars }) => [
        name,
        { className, module: module ?? undefined, jars: jars === null ? undefined : (JSON.parse(jars) as string[]) },
      ]),
    );
  }

  async apply(changes: readonly CatalogChange[]): Promise<void> {
    this.applySync(changes);
  }

  /** Called inside `sqlite.transaction`, the changes commit together with the rest of that transaction. */
  applySync(changes: readonly CatalogChange[]): void {
    this.sqlite.transaction(() => changes.forEach((change) => this.#applyChange(change)));
  }

  async close(): Promise<void> {
    this.sqlite.close();
  }

  #applyChange(change: CatalogChange): void {
    switch (change.kind) {
      case 'createTable': {
        const { table } = change;
        this.#requireFreeName(table);
        const sql = 'INSERT INTO tables (database, name, record) VALUES (?, ?, ?)';
        this.sqlite.run(sql, table.database, table.name, encodeRecord(table));
        return;
      }
      case 'alterTable': {
        const { name, table, basedOn } = change;
        const id = this.#requireTable(name);
        if (
          basedOn &&
          !this.sqlite.get('SELECT 1 FROM tables WHERE id = ? AND record = ?', id, encodeRecord(basedOn))
        ) {
          throw new CatalogError('changed', 'table', [name.database, name.name]);
        }
        if (table.database !== name.database || table.name !== name.name) this.#requireFreeName(table);
        const sql = 'UPDATE tables SET database = ?, name = ?, record = ? WHERE id = ?';
        this.sqlite.run(sql, table.database, table.name, encodeRecord(table), id);
        return;
      }
      case 'setStatistics': {
        const { table: name, statistics } = change;
        const table = this.getTableSync(name);
        if (!table) throw new CatalogError('missing', 'table', [name.database, name.name]);
        if (table.statistics ?? statistics)
          this.#applyChange({ kind: 'alterTable', name, table: { ...table, statistics } });
        return;
      }
      case 'dropTable':
        this.sqlite.run('DELETE FROM tables WHERE id = ?', this.#requireTable(change.name));
        return;
      case 'putPartition': {
        const { table, partition } = change;
        const sql = 'INSERT OR REPLACE INTO partitions (table_id, key, record) VALUES (?, ?, ?)';
        this.sqlite.run(sql, this.#requireTable(table), JSON.stringify(partition.values), encodeRecord(partition));
        return;
      }
      case 'dropPartition': {
        const { table, values } = change;
        const sql = 'DELETE FROM partitions WHERE table_id = ? AND key = ?';
        if (this.sqlite.run(sql, this.#requireTable(table), JSON.stringify(values)) === 0) {
          throw new CatalogError('missing', 'partition', [table.database, table.name, ...values]);
        }
        return;
      }
      case 'putFunction': {
        this.#requireDatabase(change.database);
        const sql =
          'INSERT OR REPLACE INTO functions (database, name, class_name, module, jars) VALUES (?, ?, ?, ?, ?)';
        this.sqlite.run(
          sql,
          change.database,
          change.name,
          change.className,
          change.module ?? null,
          change.jars ? JSON.stringify(change.jars) : null,
        );
        return;
      }
      case 'dropFunction':
        this.sqlite.run('DELETE FROM functions WHERE database = ? AND name = ?', change.database, change.name);
        return;
      case 'createDatabase': {
        const { database } = change;
        const sql = 'INSERT INTO databases (name, record) VALUES (?, ?) ON CONFLICT DO NOTHING';
        if (this.sqlite.run(sql, database.name, encodeRecord(database)) === 0) {
          throw new CatalogError('exists', 'database', [database.name]);
        }
        return;
      }
      case 'dropDatabase':
        this.#requireDatabase(change.name);
        if (this.sqlite.get('SELECT 1 FROM tables WHERE database = ?', change.name)) {
          throw new CatalogError('notEmpty', 'database', [change.name]);
        }
        this.sqlite.run('DELETE FROM databases WHERE name = ?', change.name);
    }
  }

  /** SQLite has no checksums, so damage inside a record shows only here. */
  #decode<T>({ record }: Stored, decode: (text: string) => T): T {
    try {
      return decode(record);
    } catch {
      throw new CatalogError('unavailable', 'metastore', [this.sqlite.path, 'one of its records is damaged']);
    }
  }

  #requireDatabase(name: string): void {
    if (!this.sqlite.get('SELECT 1 FROM databases WHERE name = ?', name)) {
      throw new CatalogError('missing', 'database', [name]);
    }
  }

  #findTable({ database, name }: TableName): number | undefined {
    return this.sqlite.get<{ id: number }>('SELECT id FROM tables WHERE database = ? AND name = ?', database, name)?.id;
  }

  #requireTable(table: TableName): number {
    const id = this.#findTable(table);
    if (id === undefined) throw new CatalogError('missing', 'table', [table.database, table.name]);
    return id;
  }

  #requireFreeName(table: TableName): void {
    this.#requireDatabase(table.database);
    if (this.#findTable(table) !== undefined) throw new CatalogError('exists', 'table', [table.database, table.name]);
  }
}
