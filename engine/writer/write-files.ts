import { randomUUID } from 'node:crypto';
import { statSync } from 'node:fs';
import path from 'node:path';
import type { Buckets } from '../../metastore/catalog';
import { SqlError } from '../base/errors/sql-error';
import { maxDynamicPartitions } from '../base/settings/definitions/storage';
import { maxRecordsPerFile } from '../base/settings/definitions/writing';
import type { Statement } from '../base/statement';
import type { Field } from '../base/types/data-type';
import { BIGINT, INT, STRING } from '../base/types/data-type';
import type { Row } from '../base/types/value';
import { requireColumn } from '../catalog/column-names';
import type { FormatOptions } from '../formats/format';
import type { Encoding } from '../formats/formats';
import { createBinder } from '../functions/binder';
import type { Execution } from '../plan/execution';
import type { Expression } from '../plan/expression';
import { newColumn, reference } from '../plan/expression';
import type { Plan } from '../plan/plan';
import { asStored, outputOf } from '../plan/plan';
import { nodesOf } from '../plan/plan-tree';
import { constant } from '../sql/constant';
import { fieldName } from '../sql/physical-type';
import type { Sql } from '../sql/sql';
import { join, quoted, sql, word } from '../sql/sql';
import { asStorageError, forEachInParallel } from '../store/disk';
import { DEFAULT_PARTITION } from '../store/partition-names';
import { bucketOf } from './buckets';
import type { TableStatement } from './statement';
import type { StreamRequest } from './stream-partitions';
import { streamPartitions } from './stream-partitions';
import type { TableShape } from './table-shape';

/** How a query's rows become files. Its columns are `fields`, then the dynamic partition columns. */
export interface FileLayout {
  readonly fields: readonly Field[];
  readonly buckets?: Buckets;
  /** Hive's tables have a bucket hash and bucket file names of their own. */
  readonly isHive: boolean;
  /** Is told the dynamic values of all the files, before their encodings are asked for. */
  prepare?(dynamicValues: readonly (readonly string[])[]): Promise<void>;
  encodingOf(dynamicValues: readonly string[]): Encoding;
  /** The same as a table, for Spark to write. Absent where some partitions have other formats. */
  readonly shape?: TableShape;
}

export interface StagedFile {
  readonly path: string;
  /** The name that it is to have in its table. */
  readonly name: string;
  readonly dynamicValues: readonly string[];
}

/** The rows of one file. */
interface FileRows {
  readonly query: Sql;
  readonly dynamicValues: readonly string[];
  readonly bucket?: number;
  /** Counts the files of one partition and bucket, where a limit on rows makes several. */
  readonly sequence?: number;
}

/** Computes the plan once, and writes a file into the staging folder for each partition and bucket of its rows. */
export async function writeFiles(
  plan: Plan,
  layout: FileLayout,
  folder: string,
  statement: TableStatement,
): Promise<StagedFile[]> {
  if (layout.shape && statement.sparkFiles) {
    const files = await statement.sparkFiles.stage(plan, layout.shape, folder);
    checkPartitionCount(files?.map((file) => file.dynamicValues) ?? [], statement);
    if (files) return files;
  }
  const keys = splittingKeys(plan, layout, statement);
  const stored = outputOf(plan).slice(0, layout.fields.length).map(reference);
  const items = [...stored, ...keys].map((expression) => ({ column: newColumn('', expression.type), expression }));

  const { options } = layout.encodingOf(keys.slice(layout.buckets ? 1 : 0).map(() => DEFAULT_PARTITION));
  const mostRows = rowLimitOf(options, statement);

  return statement.executor.attempt(statement, async (execution) => {
    const job = timeOrderedId();
    const staged: StagedFile[] = [];
    let started = 0;
    const write = async ({ query, dynamicValues, bucket, sequence }: FileRows): Promise<void> => {
      const { options, format: load } = layout.encodingOf(dynamicValues);
      const format = await load();
      const { fields } = layout;
      format.checkFields?.(fields, options);
      const name = fileStem(job, layout, bucket, sequence) + format.extension(options, execution);
      const file = path.join(folder, `${started++}-${name}`);
      await format.write({ query, fields, options, path: file }, execution).catch((error) => {
        throw asStorageError(error, file);
      });
      if (statSync(file).size > 0) staged.push({ path: file, name, dynamicValues });
    };

    if (keys.length === 0 && mostRows === undefined)
      await write({ query: await execution.lower(asStored(plan)), dynamicValues: [] });
    else {
      const keyed: Plan = { kind: 'project', input: plan, items, isStored: true };
      const streamed = !mostRows && (await withoutSorting(keyed, keys, layout, path.join(folder, job), execution));
      if (streamed) return streamed;
      await split(await execution.lower(keyed), keys, layout, mostRows, execution, write);
    }
    return staged;
  });
}

/** The most rows that a file may hold, if there is a limit. The option overrides the setting. */
function rowLimitOf(options: FormatOptions, { settings }: Statement): bigint | undefined {
  const value = options.get('maxrecordsperfile');
  const limit = value === undefined ? settings.get(maxRecordsPerFile) : maxRecordsPerFile.type.parse(value);
  if (limit !== undefined) return limit > 0 ? BigInt(limit) : undefined;
  throw new SqlError('INVALID_SOURCE_OPTION', {
    option: 'maxRecordsPerFile',
    value: `${value}`,
    expected: 'a whole number',
  });
}

/** The quick way, for a few partitions that are stored alike, where the rows have no order to keep. */
async function withoutSorting(
  plan: Plan,
  keys: readonly Expression[],
  layout: FileLayout,
  folder: string,
  execution: Execution,
): Promise<StagedFile[] | undefined> {
  const { fields, buckets } = layout;
  if (buckets || nodesOf(plan).some(({ kind }) => kind === 'sort')) return undefined;
  const encoding = layout.encodingOf(keys.map(() => DEFAULT_PARTITION));
  const request: StreamRequest = {
    query: () => execution.lower(plan),
    fields,
    keys: keys.map((_, index) => partitionText(fieldName(fields.length + index))),
    encoding,
    folder,
  };
  const stem = fileStem(path.basename(folder), layout);
  const files = await streamPartitions(request, execution);
  if (!files) return undefined;
  const partitions = files.map(({ values }) => values);
  checkPartitionCount(partitions, execution.statement);
  await layout.prepare?.(partitions);
  if (partitions.some((values) => layout.encodingOf(values).key !== encoding.key)) return undefined;
  return files.map((file) => ({ path: file.path, name: stem + file.extension, dynamicValues: file.values }));
}

const partitionText = (value: Sql): Sql => sql`coalesce(nullif(${value}, ''), ${quoted(DEFAULT_PARTITION)})`;

/** The text of each dynamic partition value, then the number of the bucket. */
function splittingKeys(plan: Plan, layout: FileLayout, statement: TableStatement): Expression[] {
  const { fields, buckets, isHive } = layout;
  const binder = createBinder(statement);
  const columns = outputOf(plan).map(reference);
  const keys = columns.slice(fields.length).map((column) => binder.cast(column, STRING, 'legacy'));
  if (!buckets) return keys;
  const positions = positionsOf(buckets.columns, fields, statement);
  const bucketing = {
    count: buckets.count,
    types: positions.map((position) => fields[position].type),
    hiveProperties: isHive ? layout.encodingOf(keys.map(() => DEFAULT_PARTITION)).options : undefined,
  };
  return [
    ...keys,
    bucketOf(
      positions.map((position) => columns[position]),
      bucketing,
      binder,
    ),
  ];
}

/** Keeps the rows in a table, sorted by their keys, so that each file reads only its own run of them. */
async function split(
  query: Sql,
  keys: readonly Expression[],
  { fields, buckets, prepare }: FileLayout,
  mostRows: bigint | undefined,
  execution: Execution,
  write: (rows: FileRows) => Promise<void>,
): Promise<void> {
  const { statement } = execution;
  const stored = fields.map((_, position) => fieldName(position));
  const keyNames = keys.map((_, index) => word(`key_${index}`));
  const keyValues = keys.map(({ type }, index) => {
    const value = fieldName(fields.length + index);
    return sql`${type.kind === 'string' ? partitionText(value) : value} AS ${keyNames[index]}`;
  });
  const sorted = positionsOf(buckets?.sortColumns ?? [], fields, statement).map(
    (at) => sql`${fieldName(at)} NULLS FIRST`,
  );

  const table = await execution.materialize(
    keys.length === 0
      ? query
      : sql`SELECT ${stored}, ${keyValues}
        FROM (SELECT *, row_number() OVER () AS arrival FROM (${query})) ORDER BY ${[...keyNames, ...sorted]}, arrival`,
  );
  const runs = await execution.rows(
    sql`SELECT ${[sql`min(rowid)`, sql`max(rowid)`, ...keyNames]} FROM ${table} GROUP BY ALL HAVING count(*) > 0 ORDER BY 1`,
    [BIGINT, BIGINT, ...keys.map(({ type }) => (type.kind === 'string' ? STRING : INT))],
  );
  const partitionOf = (run: Row): string[] => run.slice(2, buckets ? -1 : undefined) as string[];
  checkPartitionCount(runs.map(partitionOf), statement);
  await prepare?.(runs.map(partitionOf));

  // A file with no rows still tells the columns.
  if (keys.length + runs.length === 0) await write({ query: sql`SELECT * FROM ${table}`, dynamicValues: [] });
  await forEachInParallel(piecesOf(runs, mostRows), async ({ run, first, last, sequence }) => {
    const sameKeys = keys.map(({ type }, index) => sql`${keyNames[index]} = ${constant(run[2 + index], type)}`);
    await write({
      query: sql`SELECT ${stored} FROM ${table} WHERE ${join([sql`rowid BETWEEN ${first} AND ${last}`, ...sameKeys], sql` AND `)}`,
      dynamicValues: partitionOf(run),
      bucket: buckets && (run.at(-1) as number),
      sequence,
    });
  });
}

/** Cuts each run, which starts with its first and last row numbers, into files of at most so many rows. */
function* piecesOf(
  runs: readonly Row[],
  mostRows: bigint | undefined,
): Generator<{ run: Row; first: bigint; last: bigint; sequence: number }> {
  for (const run of runs) {
    const [start, end] = run as bigint[];
    const size = mostRows ?? end - start + 1n;
    for (let first = start, sequence = 0; first <= end; first += size, sequence++) {
      yield { run, first, last: first + size > end ? end : first + size - 1n, sequence };
    }
  }
}

function checkPartitionCount(partitions: readonly (readonly string[])[], { settings }: Statement): void {
  const count = new Set(partitions.map((values) => JSON.stringify(values))).size;
  const limit = settings.get(maxDynamicPartitions);
  if (count > limit) throw new SqlError('TOO_MANY_DYNAMIC_PARTITIONS', { count, limit });
}

function positionsOf(names: readonly string[], fields: readonly Field[], { settings }: Statement): number[] {
  return names.map((name) => fields.indexOf(requireColumn(fields, name, settings)));
}

/** Spark's file names. Spark reads a bucket's number from the end of a name, and Hive from its start. */
function fileStem(job: string, { isHive }: FileLayout, bucket?: number, sequence = 0): string {
  const counter = `c${String(sequence).padStart(3, '0')}`;
  if (bucket === undefined) return `part-00000-${job}-${counter}`;
  const number = String(bucket).padStart(5, '0');
  return `${isHive ? `${number}_0_` : ''}part-00000-${job}_${number}.${counter}`;
}

/** A UUID of version 7, so that files list, and rows come back, in the order in which they were written. */
function timeOrderedId(): string {
  const time = Date.now().toString(16).padStart(12, '0');
  return `${time.slice(0, 8)}-${time.slice(8)}-7${randomUUID().slice(15)}`;
}
