import { setImmediate as yieldToOthers } from 'node:timers/promises';
import type { Table, TableColumn } from '../../metastore/catalog';
import { SqlError } from '../base/errors/sql-error';
import type { DataType } from '../base/types/data-type';
import { BIGINT, INT, STRING, TIMESTAMP } from '../base/types/data-type';
import { catalogTypeName } from '../base/types/type-names';
import { isNested } from '../base/types/type-traits';
import type { Value } from '../base/types/value';
import type { Relation } from '../plan/relation';
import { pathUri } from '../store/paths';
import type { Access } from './access';
import { unlessDropped } from './access';
import { fieldsOf } from './fields';
import { CATALOG_NAME } from './names';

const INFORMATION_SCHEMA = 'information_schema';

const tablesOf = (access: Access, database: string): Promise<Table[]> =>
  unlessDropped(access.listTableRecords(database));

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
    async (access, name) => [await access.findDatabase(name, 'describe')].filter((database) => database !== undefined),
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
  define('views', async (access, database) => (await tablesOf(access, database)).filter(({ view }) => view), {
    ...tableKeys,
    view_definition: [STRING, ({ view }) => view?.text],
  }),
  define('columns', async (access, database) => (await tablesOf(access, database)).flatMap(columnsOfTable), {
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
export function findInformationTable(database: string, name: string, access: Access): Relation | undefined {
  return database === INFORMATION_SCHEMA ? relations.get(name)?.(access) : undefined;
}

function define<Item>(
  name: string,
  itemsOf: (access: Access, database: string) => Promise<Item[]>,
  columns: Columns<NoInfer<Item>>,
): [string, (access: Access) => Relation] {
  const fields = Object.entries(columns).map(([label, [type]]) => ({ name: label, type }));
  const readers = Object.values(columns).map(([, read]) => read);
  async function* batches(access: Access): AsyncGenerator<Value[][]> {
    for (const database of await access.listDatabaseNames()) {
      yield (await itemsOf(access, database)).map((item) => readers.map((read) => read(item) ?? null));
      await yieldToOthers();
    }
  }
  const description = `${INFORMATION_SCHEMA}.${name}`;
  const types = fields.map(({ type }) => type);
  return [name, (access) => ({ description, fields, scan: (_, execution) => execution.feed(types, batches(access)) })];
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
