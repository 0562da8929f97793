import type { Buckets, Table, TableColumn, TableName } from '../../../metastore/catalog';
import type { AnalyzerStatement } from '../../analyzer/statement';
import { SqlError } from '../../base/errors/sql-error';
import { convertCtas, createHiveTableByDefault, defaultSource } from '../../base/settings/definitions/catalog';
import type { Settings } from '../../base/settings/settings';
import type { Field } from '../../base/types/data-type';
import { checkDistinctNames, checkUnrepeated, findColumn, namesOf } from '../../catalog/column-names';
import { allFieldsOf, columnsOf } from '../../catalog/fields';
import { HIVE_PROVIDER, hiveFormatOfOptions, hiveStorageOf } from '../../catalog/hive-storage';
import { isTemporary, requireRelation } from '../../catalog/lookup';
import { checkStorableName, fullNameOf, resolveTableName } from '../../catalog/names';
import { isFileProvider } from '../../formats/data-sources';
import { lowerCaseKeys } from '../../formats/format-options';
import type { ColumnDefinitionSyntax } from '../../parser/syntax/clauses';
import type { CreateTableLikeSyntax, CreateTableSyntax } from '../../parser/syntax/table';
import { FileRelation } from '../../tables/files/file-relation';
import { checkSource, resolveTableLocation } from '../../tables/files/locations';
import { serdeFieldsOf, withSerdeColumns } from '../../tables/hive/serde-columns';
import { openSource } from '../../tables/open-relation';
import { invalidDefinition } from '../../tables/table-errors';
import { isJdbcProvider, isModuleSource } from '../../tables/table-kinds';
import { defineColumns } from './column-definitions';
import { checkTable } from './table-checks';

type Format = Required<Pick<Table, 'provider' | 'storage'>>;
type Layout = Pick<Table, 'columns' | 'partitionColumns' | 'buckets'>;
type Placed = Omit<Table, keyof Layout> & Format;

/** The record of a new table. With a query, `queryFields` are its columns, of which partition columns move last. */
export async function defineTable(
  syntax: CreateTableSyntax,
  statement: AnalyzerStatement,
  queryFields?: readonly Field[],
): Promise<Table> {
  const placed = await place(syntax, formatOf(syntax, statement.settings), statement);
  if (syntax.external && syntax.location === undefined && placed.kind === 'managed') {
    throw invalidDefinition(placed, 'an EXTERNAL table needs a LOCATION');
  }
  const own = syntax.columns.length > 0 ? syntax.columns : await serdeFieldsOf(placed, statement);
  const declared = queryFields ?? [...own, ...syntax.partitionColumns];
  const layout =
    queryFields || own.length > 0
      ? await declaredLayout(placed, declared, syntax, statement)
      : await inferredLayout(placed, syntax, statement);
  const table = await withSerdeColumns({ ...placed, ...layout, comment: syntax.comment ?? placed.comment }, statement);
  await checkTable(table, statement);
  const isOfModule = isModuleSource(placed.provider, table.storage.properties);
  if (isOfModule && queryFields) throw invalidDefinition(table, "a module's data source cannot be written");
  if ((isOfModule || isJdbcProvider(table.provider)) && !queryFields && syntax.columns.length > 0) {
    // Opening it holds the declared columns to the database's, or checks the module.
    await openSource(placed.provider, lowerCaseKeys(table.storage.properties), allFieldsOf(table), statement);
  }
  return table;
}

/** CREATE TABLE LIKE copies columns, partitioning, buckets and format, but no properties and no comment. */
export async function defineTableLike(syntax: CreateTableLikeSyntax, statement: AnalyzerStatement): Promise<Table> {
  const source = await requireRelation(syntax.source, 'describe', statement);
  const { columns, partitionColumns, buckets }: Layout = isTemporary(source)
    ? { columns: columnsOf(source.fields), partitionColumns: [] }
    : source;
  const format = likeFormat(syntax, isTemporary(source) ? undefined : source, statement.settings);
  const fresh = columns.map((column) => ({ ...column, backfill: undefined }));
  const table = await withSerdeColumns(
    {
      ...(await place(syntax, format, statement)),
      columns: fresh,
      partitionColumns,
      buckets,
    },
    statement,
  );
  await checkTable(table, statement);
  return table;
}

function formatOf({ provider, hiveFormat, options, query }: CreateTableSyntax, settings: Settings): Format {
  if (provider?.toLowerCase() === HIVE_PROVIDER) {
    return { provider: HIVE_PROVIDER, storage: hiveStorageOf(hiveFormatOfOptions(options), settings) };
  }
  const hiveByDefault = settings.get(createHiveTableByDefault) && !(query && settings.get(convertCtas));
  if (provider !== undefined || !(hiveFormat || hiveByDefault)) {
    return { provider: provider ?? settings.get(defaultSource), storage: { properties: options } };
  }
  const storage = hiveStorageOf(hiveFormat, settings);
  return { provider: HIVE_PROVIDER, storage: { ...storage, properties: new Map([...options, ...storage.properties]) } };
}

function likeFormat(
  { provider, hiveFormat }: CreateTableLikeSyntax,
  source: Table | undefined,
  settings: Settings,
): Format {
  if (hiveFormat || provider?.toLowerCase() === HIVE_PROVIDER) {
    return { provider: HIVE_PROVIDER, storage: hiveStorageOf(hiveFormat, settings) };
  }
  if (provider === undefined && source?.provider !== undefined)
    return { provider: source.provider, storage: source.storage };
  const properties = source?.provider === HIVE_PROVIDER ? undefined : source?.storage.properties;
  return { provider: provider ?? settings.get(defaultSource), storage: { properties: properties ?? new Map() } };
}

/** A table is managed when the warehouse chooses its folder. One in another database has no folder. */
async function place(
  syntax: CreateTableSyntax | CreateTableLikeSyntax,
  { provider, storage }: Format,
  statement: AnalyzerStatement,
): Promise<Placed> {
  const { session, warehouse } = statement;
  const name = resolveTableName(syntax.name.parts, session.currentDatabase);
  checkStorableName(name.name);
  const database = await statement.access.databaseOf(name);
  const managed = syntax.location === undefined && (provider === HIVE_PROVIDER || isFileProvider(provider));
  const given =
    syntax.location === undefined
      ? undefined
      : await resolveTableLocation(syntax.location, database.location, statement);
  const location = managed ? warehouse.tableLocation(database, name.name) : given;
  await checkSource({ provider, storage: { ...storage, location } }, statement);
  const properties = new Map(syntax.properties);
  properties.delete('comment');
  return {
    ...name,
    kind: managed ? 'managed' : 'external',
    provider,
    storage: { ...storage, location },
    comment: syntax.properties.get('comment'),
    owner: session.user,
    createdMs: Date.now(),
    properties,
  };
}

async function declaredLayout(
  table: TableName,
  declared: readonly ColumnDefinitionSyntax[],
  syntax: CreateTableSyntax,
  statement: AnalyzerStatement,
): Promise<Layout> {
  const { settings } = statement;
  checkDistinctNames(declared, settings);
  const all = await defineColumns(table, declared, statement);
  const partitionNames = [...syntax.partitionNames, ...namesOf(syntax.partitionColumns)];
  const partitionColumns = pickColumns(table, all, partitionNames, 'partition', settings);
  const columns = all.filter((column) => !partitionColumns.includes(column));
  if (columns.length === 0) throw new SqlError('ALL_PARTITION_COLUMNS_NOT_ALLOWED', {});
  const pickNames = (names: readonly string[], role: string): string[] =>
    namesOf(pickColumns(table, columns, names, role, settings));
  const buckets: Buckets | undefined = syntax.buckets && {
    count: syntax.buckets.count,
    columns: pickNames(syntax.buckets.columns, 'bucket'),
    sortColumns: pickNames(syntax.buckets.sortColumns, 'sort'),
  };
  return { columns, partitionColumns, buckets };
}

function pickColumns(
  table: TableName,
  columns: readonly TableColumn[],
  names: readonly string[],
  role: string,
  settings: Settings,
): TableColumn[] {
  const picked = names.map((column) => {
    const found = findColumn(columns, column, settings);
    if (found) return found;
    throw new SqlError('COLUMN_NOT_DEFINED_IN_TABLE', {
      name: fullNameOf(table),
      role,
      column,
      columns: namesOf(columns),
    });
  });
  checkUnrepeated(namesOf(picked), settings);
  return picked;
}

async function inferredLayout(table: Placed, syntax: CreateTableSyntax, statement: AnalyzerStatement): Promise<Layout> {
  if (table.provider === HIVE_PROVIDER) throw invalidDefinition(table, 'a Hive table needs a list of columns');
  if (syntax.buckets || syntax.partitionNames.length + syntax.partitionColumns.length > 0) {
    throw invalidDefinition(table, 'partitions and buckets can be declared only along with a list of columns');
  }
  const { location, properties } = table.storage;
  const options = lowerCaseKeys(
    properties,
    new Map(location === undefined || table.kind === 'managed' ? [] : [['path', location]]),
  );
  const relation = await openSource(table.provider, options, undefined, statement);
  const all = columnsOf(relation.fields);
  const partitionNames = relation instanceof FileRelation ? relation.source.partitionColumns : [];
  const partitionColumns = pickColumns(table, all, partitionNames, 'partition', statement.settings);
  if (partitionColumns.length > 0) {
    statement.log(
      'WARN',
      `${table.name} is partitioned, and has no rows until MSCK REPAIR TABLE finds its partitions.`,
    );
  }
  return { columns: all.filter((column) => !partitionColumns.includes(column)), partitionColumns };
}
