import type { Buckets, Table, TableColumn, TableName } from '../../../metastore/catalog';
import type { AnalyzerStatement } from '../../analyzer/statement';
import { SqlError } from '../../base/errors/sql-error';
import type { Settings } from '../../base/settings/settings';
import type { Field } from '../../base/types/data-type';
import { checkDistinctNames, checkUnrepeated, findColumn, namesOf } from '../../catalog/column-names';
import { allFieldsOf, columnsOf, fieldsOf } from '../../catalog/fields';
import { isTemporary, requireRelation } from '../../catalog/lookup';
import { checkStorableName, fullNameOf, resolveTableName } from '../../catalog/names';
import { lowerCaseKeys } from '../../formats/format-options';
import type { ColumnDefinitionSyntax } from '../../parser/syntax/clauses';
import type { CreateTableLikeSyntax, CreateTableSyntax } from '../../parser/syntax/table';
import { hasFiles } from '../../tables/files/file-source';
import { checkSource, resolveTableLocation } from '../../tables/files/locations';
import { findProvider, openSource, providerOf, sourceOf, withOwnColumns } from '../../tables/providers';
import { invalidDefinition } from '../../tables/table-errors';
import type { TableFormat } from '../../tables/table-format';
import { formatOfCopy, formatOfNewTable } from '../../tables/table-format';
import { defineColumns } from './column-definitions';
import { checkTable } from './table-checks';

type Layout = Pick<Table, 'columns' | 'partitionColumns' | 'buckets'>;
type Placed = Omit<Table, keyof Layout> & TableFormat;

/** The record of a new table. With a query, `queryFields` are its columns, of which partition columns move last. */
export async function defineTable(
  syntax: CreateTableSyntax,
  statement: AnalyzerStatement,
  queryFields?: readonly Field[],
): Promise<Table> {
  const placed = await place(syntax, formatOfNewTable(syntax, statement.settings), statement);
  if (syntax.external && syntax.location === undefined && placed.kind === 'managed') {
    throw invalidDefinition(placed, 'an EXTERNAL table needs a LOCATION');
  }
  const own = syntax.columns.length > 0 ? syntax.columns : await ownFieldsOf(placed, statement);
  const declared = queryFields ?? [...own, ...syntax.partitionColumns];
  const layout =
    queryFields || own.length > 0
      ? await declaredLayout(placed, declared, syntax, statement)
      : await inferredLayout(placed, syntax, statement);
  const table = await withOwnColumns({ ...placed, ...layout, comment: syntax.comment ?? placed.comment }, statement);
  await checkTable(table, statement);
  // Where the rows are kept elsewhere, opening the table shows whether they fit the declared columns.
  if (!providerOf(table).keepsFiles && !queryFields && syntax.columns.length > 0)
    await openSource(sourceOf(table), allFieldsOf(table), statement);
  return table;
}

/** CREATE TABLE LIKE copies columns, partitioning, buckets and format, but no properties and no comment. */
export async function defineTableLike(syntax: CreateTableLikeSyntax, statement: AnalyzerStatement): Promise<Table> {
  const source = await requireRelation(syntax.source, 'describe', statement);
  const { columns, partitionColumns, buckets }: Layout = isTemporary(source)
    ? { columns: columnsOf(source.fields), partitionColumns: [] }
    : source;
  const format = formatOfCopy(syntax, isTemporary(source) ? undefined : source, statement.settings);
  const fresh = columns.map((column) => ({ ...column, backfill: undefined }));
  const table = await withOwnColumns(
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

/** A table is managed when the warehouse chooses its folder. One in another database has no folder. */
async function place(
  syntax: CreateTableSyntax | CreateTableLikeSyntax,
  format: TableFormat,
  statement: AnalyzerStatement,
): Promise<Placed> {
  const { provider, storage } = format;
  const { session, warehouse } = statement;
  const name = resolveTableName(syntax.name.parts, session.currentDatabase);
  checkStorableName(name.name);
  const database = await statement.access.databaseOf(name);
  const managed = syntax.location === undefined && findProvider(sourceOf(format))?.keepsFiles;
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

/** The columns of a table that declares none, where its properties hold a schema. */
async function ownFieldsOf(table: Placed, statement: AnalyzerStatement): Promise<Field[]> {
  return fieldsOf((await withOwnColumns({ ...table, columns: [], partitionColumns: [] }, statement)).columns);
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
  if (!providerOf(table).openSource) throw invalidDefinition(table, 'a Hive table needs a list of columns');
  if (syntax.buckets || syntax.partitionNames.length + syntax.partitionColumns.length > 0) {
    throw invalidDefinition(table, 'partitions and buckets can be declared only along with a list of columns');
  }
  const { location, properties } = table.storage;
  const options = lowerCaseKeys(
    properties,
    new Map(location === undefined || table.kind === 'managed' ? [] : [['path', location]]),
  );
  const relation = await openSource({ provider: table.provider, options }, undefined, statement);
  const all = columnsOf(relation.fields);
  const partitionNames = hasFiles(relation) ? relation.fileSource.partitionColumns : [];
  const partitionColumns = pickColumns(table, all, partitionNames, 'partition', statement.settings);
  if (partitionColumns.length > 0) {
    statement.log(
      'WARN',
      `${table.name} is partitioned, and has no rows until MSCK REPAIR TABLE finds its partitions.`,
    );
  }
  return { columns: all.filter((column) => !partitionColumns.includes(column)), partitionColumns };
}
