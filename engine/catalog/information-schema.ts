import { setImmediate as yieldToOthers } from 'node:timers/promises';
import type { Catalog, Table, TableColumn } from '../../metastore/catalog';
import { SqlError } from '../base/errors/sql-error';
import type { DataType } from '../base/types/data-type';
import { BIGINT, INT, STRING, TIMESTAMP } from '../base/types/data-type';
import { catalogTypeName } from '../base/types/type-names';
import { isNested } from '../base/types/type-traits';
import type { Value } from '../base/types/value';
import type { Relation } from '../plan/relation';
import { pathUri } from '../store/paths';
import { fieldsOf } from './fields';
import { tablesOf } from './lookup';
import { CATALOG_NAME } from './names';

const INFORMATION_SCHEMA = 'information_schema';

/** Each column's type, and how it is read from a record. */
type Columns<Item> = Readonly<Record<string, readonly [DataType, (item: Item) => Value | undefined]>>;

interface ColumnOfTable extends Table {
  readonly column: TableColumn;
  readonly position: number;
  /** Absent where the stored type cannot be read: one such column must not fail the listing. */
  readonly type?: DataType;
}

const tableKeys: Columns<Table> = {
  table_catalog: [STRING, () => CATALOG_NAME],
  table_schema: [STRING, ({ database }) => database],
  table_name: [STRING, ({ name }) => name],
};

const tableTypes = { managed: 'BASE TABLE', external: 'BASE TABLE', view: 'VIEW' };

const relations = new Map([
  define(
    'schemata',
    async (catalog, name) => [await catalog.getDatabase(name)].filter((database) => database !== undefined),
    {
      catalog_name: [STRING, () => CATALOG_NAME],
      schema_name: [STRING, ({ name }) => name],
      schema_owner: [STRING, ({ owner }) => owner],
      comment: [STRING, ({ comment }) => comment],
      location: [STRING, ({ location }) => pathUri(location)],
    },
  ),
  define('tables', tablesOf, {
    ...tableKeys,
    table_type: [STRING, ({ kind }) => tableTypes[kind]],
    table_owner: [STRING, ({ owner }) => owner],
    comment: [STRING, ({ comment }) => comment],
    created: [TIMESTAMP, ({ createdMs }) => BigInt(createdMs) * 1000n],
    provider: [STRING, ({ provider }) => provider?.toLowerCase()],
    location: [STRING, ({ storage }) => storage.location && pathUri(storage.location)],
    row_count: [BIGINT, ({ statistics }) => (statistics?.rows === undefined ? null : BigInt(statistics.rows))],
  }),
  define('views', async (catalog, database) => (await tablesOf(catalog, database)).filter(({ view }) => view), {
    ...tableKeys,
    view_definition: [STRING, ({ view }) => view?.text],
  }),
  define('columns', async (catalog, database) => (await tablesOf(catalog, database)).flatMap(columnsOfTable), {
    ...tableKeys,
    column_name: [STRING, ({ column }) => column.name],
    ordinal_position: [INT, ({ position }) => position + 1],
    column_default: [STRING, ({ column }) => column.default],
    is_nullable: [STRING, ({ column }) => (column.notNull ? 'NO' : 'YES')],
    data_type: [STRING, ({ type }) => type && (isNested(type) ? type.kind : catalogTypeName(type).replace(/\(.*/, ''))],
    full_data_type: [STRING, ({ type, column }) => (type ? catalogTypeName(type) : column.type)],
    character_maximum_length: [INT, ({ type }) => (type?.kind === 'string' ? type.limit?.length : null)],
    numeric_precision: [INT, ({ type }) => (type?.kind === 'decimal' ? type.precision : null)],
    numeric_scale: [INT, ({ type }) => (type?.kind === 'decimal' ? type.scale : null)],
    partition_index: [
      INT,
      ({ position, columns }) => (position < columns.length ? null : position - columns.length + 1),
    ],
    comment: [STRING, ({ column }) => column.comment],
  }),
]);

/** The read-only table of that name which describes the catalog, if there is one. */
export function findInformationTable(database: string, name: string): Relation | undefined {
  return database === INFORMATION_SCHEMA ? relations.get(name) : undefined;
}

function define<Item>(
  name: string,
  itemsOf: (catalog: Catalog, database: string) => Promise<Item[]>,
  columns: Columns<NoInfer<Item>>,
): [string, Relation] {
  const fields = Object.entries(columns).map(([label, [type]]) => ({ name: label, type }));
  const readers = Object.values(columns).map(([, read]) => read);
  async function* batches(catalog: Catalog): AsyncGenerator<Value[][]> {
    for (const database of await catalog.listDatabases()) {
      yield (await itemsOf(catalog, database)).map((item) => readers.map((read) => read(item) ?? null));
      await yieldToOthers();
    }
  }
  const scan: Relation['scan'] = (_, execution) =>
    execution.feed(
      fields.map(({ type }) => type),
      batches(execution.statement.catalog),
    );
  return [name, { description: `${INFORMATION_SCHEMA}.${name}`, fields, scan }];
}

function columnsOfTable(table: Table): ColumnOfTable[] {
  return [...table.columns, ...table.partitionColumns].map((column, position) => {
    try {
      return { ...table, column, position, type: fieldsOf([column])[0].type };
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      return { ...table, column, position };
    }
  });
}
