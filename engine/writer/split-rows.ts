// Divides a query's rows among files by sorting them. It serves any number of partitions and buckets.
import type { Statement } from '../base/statement';
import type { Field } from '../base/types/data-type';
import { BIGINT, INT, STRING } from '../base/types/data-type';
import type { Row } from '../base/types/value';
import { requireColumn } from '../catalog/column-names';
import { createBinder } from '../functions/binder';
import type { Execution } from '../plan/execution';
import type { Expression } from '../plan/expression';
import { reference } from '../plan/expression';
import type { Plan } from '../plan/plan';
import { outputOf } from '../plan/plan';
import { constant } from '../sql/constant';
import { fieldName } from '../sql/physical-type';
import type { Sql } from '../sql/sql';
import { join, quoted, sql, word } from '../sql/sql';
import { forEachInParallel } from '../store/disk';
import { DEFAULT_PARTITION } from '../store/partition-names';
import { bucketOf } from './buckets';
import type { FileLayout } from './file-layout';
import type { TableStatement } from './statement';
import { checkPartitionCount } from './write-limits';

/** The rows of one file. */
export interface FileRows {
  readonly query: Sql;
  readonly dynamicValues: readonly string[];
  readonly bucket?: number;
  /** Counts the files of one partition and bucket, where a limit on rows makes several. */
  readonly sequence?: number;
}

export const partitionText = (value: Sql): Sql => sql`coalesce(nullif(${value}, ''), ${quoted(DEFAULT_PARTITION)})`;

/** The text of each dynamic partition value, then the number of the bucket. */
export function splittingKeys(plan: Plan, layout: FileLayout, statement: TableStatement): Expression[] {
  const { fields, buckets } = layout;
  const binder = createBinder(statement);
  const columns = outputOf(plan).map(reference);
  const keys = columns.slice(fields.length).map((column) => binder.cast(column, STRING, 'legacy'));
  if (!buckets) return keys;
  const positions = positionsOf(buckets.columns, fields, statement);
  // Files of Hive's formats have a bucket hash of their own.
  const { hiveStorage, options } = layout.encodingOf(keys.map(() => DEFAULT_PARTITION));
  const bucketing = {
    count: buckets.count,
    types: positions.map((position) => fields[position].type),
    hiveProperties: hiveStorage && options,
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
export async function splitRows(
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

function positionsOf(names: readonly string[], fields: readonly Field[], { settings }: Statement): number[] {
  return names.map((name) => fields.indexOf(requireColumn(fields, name, settings)));
}
