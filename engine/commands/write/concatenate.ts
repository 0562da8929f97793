import { statSync } from 'node:fs';
import path from 'node:path';
import type { Partition, Table } from '../../../metastore/catalog';
import { scanOf } from '../../analyzer/relations/tables';
import { fieldsOf } from '../../catalog/fields';
import { requireTable } from '../../catalog/lookup';
import { matchingPartitions } from '../../catalog/partition-spec';
import { sql } from '../../executors/duckdb/sql';
import type { ConcatenateSyntax } from '../../parser/syntax/table';
import type { Plan } from '../../plan/plan';
import { smallFileSize } from '../../settings/definitions/storage';
import { backfillsOf } from '../../sources/backfill';
import { FileRelation } from '../../sources/file-relation';
import type { DataFile } from '../../sources/format';
import type { Encoding } from '../../sources/formats';
import { encodingOfTable, isHiveTable } from '../../sources/formats';
import { locationOf, versionOf } from '../../sources/table-files';
import type { Statement } from '../../statement';
import { BIGINT } from '../../types/data-type';
import { unsupportedOperation } from '../define/table-checks';
import { writeFiles } from './write-files';
import { touching, WriteTransaction } from './write-transaction';

/** Rewrites the small files of each partition as one, or one for each bucket. Inserts may go on meanwhile. */
export async function concatenate(syntax: ConcatenateSyntax, statement: Statement): Promise<void> {
  const table = await requireTable(syntax.name, 'ALTER TABLE … CONCATENATE', statement);
  if (table.kind === 'external') throw unsupportedOperation(table, 'CONCATENATE, as it is external');
  const partitions = await matchingPartitions(table, syntax.partition, statement);
  await WriteTransaction.run(statement, async (transaction) => {
    for (const partition of table.partitionColumns.length > 0 ? partitions : [undefined]) {
      await mergeSmallFiles(table, partition, transaction);
    }
    transaction.add(touching(table));
  });
}

async function mergeSmallFiles(
  table: Table,
  partition: Partition | undefined,
  transaction: WriteTransaction,
): Promise<void> {
  const { statement } = transaction;
  const folder = locationOf(table, partition);
  const { files } = await (await versionOf(table, statement)).lister.list(folder);
  const small = files.filter(({ size }) => size < statement.settings.get(smallFileSize));
  if (small.length <= (table.buckets?.count ?? 1)) return;

  const encoding = encodingOfTable(table, partition?.storage);
  const rows = rowsOf(table, small, encoding);
  const layout = {
    fields: fieldsOf(table.columns),
    buckets: table.buckets,
    isHive: isHiveTable(table),
    encodingOf: () => encoding,
  };
  const merged = await writeFiles(rows, layout, transaction.stage(folder), statement);

  // Some tables do not read back what is written to them, such as those that skip the first line of each file.
  const written = merged.map((file) => ({ path: file.path, size: statSync(file.path).size, modifiedMs: 0 }));
  if ((await countOf(rows, statement)) !== (await countOf(rowsOf(table, written, encoding), statement))) {
    throw unsupportedOperation(table, 'CONCATENATE, as the merged files would hold other rows');
  }
  transaction.add({
    addFiles: merged.map((file) => ({ source: file.path, path: path.join(folder, file.name) })),
    removeFiles: small.map((file) => file.path),
  });
}

function rowsOf(table: Table, files: readonly DataFile[], encoding: Encoding): Plan {
  const partitions = [{ values: [], encoding: () => encoding, files: async () => files }];
  return scanOf(
    new FileRelation(table.name, fieldsOf(table.columns), {
      paths: [locationOf(table)],
      provider: table.provider ?? '',
      options: encoding.options,
      partitionColumns: [],
      backfills: backfillsOf(table),
      open: async () => ({ partitionPositions: [], partitions }),
    }),
  );
}

function countOf(plan: Plan, statement: Statement): Promise<number> {
  return statement.engine.executor.attempt(statement, async (execution) => {
    const [[count]] = await execution.rows(sql`SELECT count(*) FROM (${await execution.lower(plan)})`, [BIGINT]);
    return Number(count);
  });
}
