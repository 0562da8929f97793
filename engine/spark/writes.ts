import path from 'node:path';
import { SqlError } from '../base/errors/sql-error';
import { containsType } from '../base/types/type-traits';
import type { Expression } from '../plan/expression';
import type { Plan } from '../plan/plan';
import { outputOf } from '../plan/plan';
import { localDisk } from '../store/local-disk';
import { parsePartitionFolder } from '../store/partition-names';
import { isDataName } from '../tables/files/listing';
import type { StagedFile } from '../writer/file-layout';
import type { RemoteWrite } from '../writer/statement';
import type { TableShape } from '../writer/table-shape';
import { encodingOfShape, hasForeignBuckets, usesSerde } from '../writer/table-shape';
import { handOver } from './hand-over';
import { MirrorTable } from './mirror-table';
import { addSessionResources } from './resources';
import { noteEngine, requireCluster } from './routing/require-cluster';
import { SparkQueryRelation } from './spark-relation';
import type { SparkSession } from './spark-session';
import { positionalNames } from './spark-sql';
import type { RoutedStatement } from './statement';
import { mayWriteLossily } from './text-defaults';

/** Rows that Spark has without the embedded engine's help: some columns of one of its queries. */
interface SparkRows {
  readonly relation: SparkQueryRelation;
  readonly items: readonly string[];
}

/**
 * Has Spark's executors write the files into a staging folder, if the rows are Spark's or only Spark has the format.
 * Otherwise it does nothing, and the embedded engine is to write them.
 */
export async function stageOnSpark(
  plan: Plan,
  shape: TableShape,
  folder: string,
  statement: RoutedStatement,
): Promise<StagedFile[] | undefined> {
  const [rows, encoding] = [sparkRowsOf(plan), encodingOfShape(shape)];
  if (!encoding.needsJava) {
    if (!rows || encoding.options.has('module') || (usesSerde(shape) && !rows.relation.query.spark.hasHive))
      return undefined;
    if (hasForeignBuckets(shape) || (await mayWriteLossily(encoding, shape.fields, statement))) return undefined;
  } else noteEngine(statement, 'spark', 'it writes with a Java SerDe');

  if (!encoding.needsJava) (await encoding.format()).checkFields?.(shape.fields, encoding.options);
  const { spark, query } = await offer(plan, statement);
  const location = path.join(folder, 'rows');
  const mirror = await MirrorTable.create({ ...shape, storage: { ...shape.storage, location } }, spark, statement);
  await mirror.insert(query, false);
  // Spark creates the folder even when it has no rows to write.
  if (!(await localDisk.stat(location))) throw new SqlError('SPARK_CANNOT_REACH_WAREHOUSE', { path: folder });
  return filesIn(location, []);
}

/** Writes to a table that only Spark can reach. It returns the partitions that have the static values afterwards. */
export async function writeRemoteTable(
  { shape, partitions, rows, staticValues, overwrite }: RemoteWrite,
  statement: RoutedStatement,
): Promise<string[][]> {
  noteEngine(statement, 'spark', 'it writes to another file system');
  const { spark, query } = await offer(rows, statement);
  const mirror = await MirrorTable.create(shape, spark, statement);
  await mirror.addPartitions(partitions);
  await mirror.insert(query, overwrite, staticValues);
  return mirror.partitions();
}

export async function overwriteRemoteFolder(rows: Plan, shape: TableShape, statement: RoutedStatement): Promise<void> {
  noteEngine(statement, 'spark', 'it writes to another file system');
  const { spark, query } = await offer(rows, statement);
  await (await MirrorTable.create(shape, spark, statement)).insert(query, true);
}

/** The values of the partitions that the folders of a table on another file system name. */
export async function findRemotePartitions(shape: TableShape, statement: RoutedStatement): Promise<string[][]> {
  const mirror = await MirrorTable.create(shape, await requireCluster(statement).sessionOf(statement), statement);
  await mirror.repair();
  return mirror.partitions();
}

/** A query by which Spark gets the rows of a plan. */
async function offer(plan: Plan, statement: RoutedStatement): Promise<{ spark: SparkSession; query: string }> {
  const rows = sparkRowsOf(plan);
  const spark = rows?.relation.query.spark ?? (await requireCluster(statement).sessionOf(statement));
  await addSessionResources(spark, statement);
  const names = positionalNames(rows?.relation.fields ?? outputOf(plan));
  const input = rows?.relation.query.relation ?? (await handOver(plan, statement));
  const view = await spark.viewFor(statement, { rename: { input, names } });
  return { spark, query: `SELECT ${(rows?.items ?? names).join(', ')} FROM ${view}` };
}

function sparkRowsOf(plan: Plan): SparkRows | undefined {
  const scan = plan.kind === 'project' ? plan.input : plan;
  if (scan.kind !== 'scan' || !(scan.relation instanceof SparkQueryRelation)) return undefined;
  const names = positionalNames(scan.columns);
  const textOf = (expression: Expression): string | undefined => {
    if (expression.kind === 'column') return names[scan.columns.indexOf(expression.column)];
    if (expression.kind === 'literal') return expression.value === null ? 'NULL' : undefined;
    // Spark's INSERT converts as `store` does, except that it cannot be told to match structs' fields by name.
    const isStored = expression.kind === 'call' && expression.name === 'store';
    return isStored && !containsType(expression.args[0].type, ({ kind }) => kind === 'struct')
      ? textOf(expression.args[0])
      : undefined;
  };
  const items = plan.kind === 'project' ? plan.items.map(({ expression }) => textOf(expression)) : names;
  return items.every((item) => item !== undefined) ? { relation: scan.relation, items } : undefined;
}

async function filesIn(folder: string, dynamicValues: readonly string[]): Promise<StagedFile[]> {
  const { files, folders } = await localDisk.list(folder, isDataName);
  const found: StagedFile[][] = [
    files
      .filter(({ size }) => size > 0)
      .map((file) => ({ path: file.path, name: path.basename(file.path), dynamicValues })),
  ];
  for (const inner of folders) {
    const value = parsePartitionFolder(path.basename(inner))?.value;
    found.push(await filesIn(inner, value === undefined ? dynamicValues : [...dynamicValues, value]));
  }
  return found.flat();
}
