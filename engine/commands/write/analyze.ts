import type { CatalogChange, ColumnStatistics, Partition, Statistics, Table } from '../../../metastore/catalog';
import { analyzeQuery } from '../../analyzer/analyze';
import type { AnalyzerStatement } from '../../analyzer/statement';
import { SqlError } from '../../base/errors/sql-error';
import type { Field } from '../../base/types/data-type';
import { quoteName, quoteNameParts, sqlTypeName } from '../../base/types/type-names';
import type { Row } from '../../base/types/value';
import { tableObject } from '../../catalog/access';
import { requireColumn } from '../../catalog/column-names';
import { allFieldsOf, fieldsOf } from '../../catalog/fields';
import { databaseNameOf, isTemporary, requireRelation } from '../../catalog/lookup';
import { fullNameOf } from '../../catalog/names';
import { partialPartitionValues, partitionError } from '../../catalog/partition-spec';
import { parseQuery } from '../../parser/parse';
import type { AnalyzeTablesSyntax, AnalyzeTableSyntax } from '../../parser/syntax/table';
import { unchanged } from '../../store/change';
import { partitionValueParser } from '../../tables/files/partition-values';
import { providerOf } from '../../tables/providers';
import { missingOperation } from '../../tables/table-errors';
import { columnStatisticsItems, columnStatisticsOf, hasColumnStatistics } from './column-statistics';

export async function analyzeTable(syntax: AnalyzeTableSyntax, statement: AnalyzerStatement): Promise<void> {
  const table = await requireRelation(syntax.name, 'alter', statement);
  if (isTemporary(table) || table.kind === 'view') throw new SqlError('UNSUPPORTED_FEATURE.ANALYZE_VIEW', {});
  const ofPartitions = syntax.partition.length > 0 && syntax.columns === undefined;
  const catalog = ofPartitions
    ? await measurePartitions(table, await chosenPartitions(table, syntax, statement), syntax.noScan, statement)
    : [await measureTable(table, chosenFields(table, syntax, statement), syntax.noScan, statement)];
  const expectPartitions = catalog.flatMap((each) =>
    each.kind === 'putPartition' ? [unchanged(table, each.partition)] : [],
  );
  await statement.warehouse.commit({ catalog, expectTables: [table], expectPartitions });
}

/** ANALYZE TABLES. As in Spark, a table that cannot be read does not stop the others. */
export async function analyzeTables(
  { database, noScan }: AnalyzeTablesSyntax,
  statement: AnalyzerStatement,
): Promise<void> {
  const { access, warehouse } = statement;
  for (const table of await access.listTableRecords(databaseNameOf(database, statement))) {
    if (table.kind === 'view') continue;
    try {
      await access.check('alter', tableObject(table));
      await warehouse.commit({ catalog: [await measureTable(table, [], noScan, statement)], expectTables: [table] });
    } catch (error) {
      if (!(error instanceof SqlError) || statement.signal.aborted) throw error;
      statement.log('WARN', `${table.name} was not analysed: ${error.message}`);
    }
    await statement.reads.release();
  }
}

async function chosenPartitions(
  table: Table,
  { partition: spec }: AnalyzeTableSyntax,
  statement: AnalyzerStatement,
): Promise<Partition[]> {
  const values = partialPartitionValues(table, spec, statement);
  const partitions = await statement.catalog.getPartitions(table, values);
  if (partitions.length > 0 || values.every((value) => value === undefined)) return partitions;
  throw partitionError('PARTITIONS_NOT_FOUND', table, [values]);
}

function chosenFields(table: Table, { columns = [] }: AnalyzeTableSyntax, { settings }: AnalyzerStatement): Field[] {
  const all = allFieldsOf(table);
  const chosen = columns === 'all' ? all : columns.map((name) => requireColumn(all, name, settings));
  const odd = chosen.find(({ type }) => !hasColumnStatistics(type));
  if (!odd) return chosen;
  throw new SqlError('UNSUPPORTED_FEATURE.ANALYZE_UNSUPPORTED_COLUMN_TYPE', {
    column: odd.name,
    type: sqlTypeName(odd.type),
  });
}

async function measureTable(
  table: Table,
  fields: readonly Field[],
  noScan: boolean,
  statement: AnalyzerStatement,
): Promise<CatalogChange> {
  const bytes = await sizeOf(table, undefined, statement);
  let statistics = withBytes(table.statistics, bytes);
  if (!noScan) {
    const [[rows, ...measures]] = await select(
      ['count(*)', ...fields.map(columnStatisticsItems)],
      table,
      '',
      statement,
    );
    const fresh = fields.map((field, index) => columnStatisticsOf(field, measures[index] as Row));
    const isReplaced = (old: ColumnStatistics): boolean => fields.some(({ name }) => name === old.name);
    statistics = {
      bytes,
      rows: Number(rows),
      columns: [...(statistics.columns ?? []).filter((old) => !isReplaced(old)), ...fresh],
    };
  }
  return { kind: 'setStatistics', table, statistics };
}

async function measurePartitions(
  table: Table,
  partitions: readonly Partition[],
  noScan: boolean,
  statement: AnalyzerStatement,
): Promise<CatalogChange[]> {
  const rowsOf = noScan ? undefined : await rowCounter(table, statement);
  const changes: CatalogChange[] = [];
  for (const partition of partitions) {
    const bytes = await sizeOf(table, partition, statement);
    const statistics = rowsOf ? { bytes, rows: rowsOf(partition) } : withBytes(partition.statistics, bytes);
    changes.push({ kind: 'putPartition', table, partition: { ...partition, statistics } });
  }
  return changes;
}

/** Counts the rows of all partitions in one query. */
async function rowCounter(table: Table, statement: AnalyzerStatement): Promise<(partition: Partition) => number> {
  const fields = fieldsOf(table.partitionColumns);
  const parsers = fields.map(({ type }) => partitionValueParser(type, statement.settings));
  const keyOf = (values: Row): string => JSON.stringify(values.map((value) => (value === null ? null : String(value))));
  const groups = await select(
    ['count(*)', ...fields.map(({ name }) => quoteName(name))],
    table,
    'GROUP BY ALL',
    statement,
  );
  const counts = new Map(groups.map(([count, ...values]) => [keyOf(values), Number(count)]));
  return ({ values }) => counts.get(keyOf(values.map((text, index) => parsers[index](text)))) ?? 0;
}

/** The earlier row count is kept if the size has not changed. */
const withBytes = (old: Statistics | undefined, bytes: number): Statistics => (old?.bytes === bytes ? old : { bytes });

function sizeOf(table: Table, partition: Partition | undefined, statement: AnalyzerStatement): Promise<number> {
  const provider = providerOf(table);
  if (!provider.sizeOf) throw missingOperation(table, 'ANALYZE TABLE');
  return provider.sizeOf(table, partition, statement);
}

async function select(
  items: readonly string[],
  table: Table,
  tail: string,
  statement: AnalyzerStatement,
): Promise<Row[]> {
  const text = `SELECT ${items.join(', ')} FROM ${quoteNameParts(fullNameOf(table))} ${tail}`;
  return statement.executor.collect(await analyzeQuery(parseQuery(text, statement.settings), statement), statement);
}
