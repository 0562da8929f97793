import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Execution } from '../executors/duckdb/execution';
import { fieldName } from '../executors/duckdb/physical-type';
import type { Sql } from '../executors/duckdb/sql';
import { sql } from '../executors/duckdb/sql';
import type { Chunk, Column } from '../executors/duckdb/vectors/column';
import { INT } from '../types/data-type';
import type { DataFile, ReadRequest } from './format';

/** How long a reader may decode before other work gets a turn. */
const TIME_SLICE_MS = 10;

export type FeedRequest<File> = Pick<ReadRequest, 'fields' | 'wanted'> & {
  readonly files: readonly File[];
  readonly withFileIndex?: boolean;
};

/** `Format.read` for a reader of our own, which gives chunks of just the wanted fields. */
export async function feedFiles<File = DataFile>(
  { files, fields, wanted, withFileIndex }: FeedRequest<File>,
  execution: Execution,
  chunksOf: (file: File) => AsyncIterable<Chunk>,
): Promise<Sql> {
  const types = wanted.map((position) => fields[position].type);
  const rows = await execution.feedChunks(withFileIndex ? [...types, INT] : types, {
    async *[Symbol.asyncIterator]() {
      let sliceEnd = performance.now() + TIME_SLICE_MS;
      for (const [index, file] of files.entries()) {
        for await (const chunk of chunksOf(file)) {
          yield withFileIndex ? withConstant(chunk, index) : chunk;
          if (performance.now() < sliceEnd) continue;
          await nextTurn();
          execution.statement.signal.throwIfAborted();
          sliceEnd = performance.now() + TIME_SLICE_MS;
        }
      }
    },
  });
  const columns = wanted.map((position, index) => sql`${fieldName(index)} AS ${fieldName(position)}`);
  if (withFileIndex) columns.push(sql`${fieldName(wanted.length)} AS file_index`);
  return columns.length > 0 ? sql`SELECT ${columns} FROM (${rows})` : rows;
}

function withConstant({ rowCount, columns }: Chunk, value: number): Chunk {
  const constant: Column = { kind: 'numbers', numbers: new Int32Array(rowCount).fill(value) };
  return { rowCount, columns: [...columns, constant] };
}
