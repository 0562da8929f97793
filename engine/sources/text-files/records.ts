import type { Execution } from '../../executors/duckdb/execution';
import { fieldName } from '../../executors/duckdb/physical-type';
import type { Sql } from '../../executors/duckdb/sql';
import { sql } from '../../executors/duckdb/sql';
import { INT } from '../../types/data-type';
import type { Value } from '../../types/value';
import type { DataFile, ReadRequest } from '../format';

type FeedRequest<File> = Pick<ReadRequest, 'fields' | 'wanted'> & {
  readonly files: readonly File[];
  readonly withFileIndex?: boolean;
};

/** `Format.read` for a reader of our own, which gives rows of just the wanted fields. */
export async function feedRecords<File = DataFile>(
  { files, fields, wanted, withFileIndex }: FeedRequest<File>,
  execution: Execution,
  rowsOf: (file: File) => AsyncIterable<Value[][]>,
): Promise<Sql> {
  const types = wanted.map((position) => fields[position].type);
  const rows = await execution.feed(withFileIndex ? [...types, INT] : types, {
    async *[Symbol.asyncIterator]() {
      for (const [index, file] of files.entries()) {
        for await (const batch of rowsOf(file)) {
          if (withFileIndex) for (const row of batch) row.push(index);
          yield batch;
        }
      }
    },
  });
  const columns = wanted.map((position, index) => sql`${fieldName(index)} AS ${fieldName(position)}`);
  if (withFileIndex) columns.push(sql`${fieldName(wanted.length)} AS file_index`);
  return columns.length > 0 ? sql`SELECT ${columns} FROM (${rows})` : rows;
}
