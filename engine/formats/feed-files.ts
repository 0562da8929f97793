import { setImmediate } from 'node:timers/promises';
import { INT } from '../base/types/data-type';
import type { Execution, ScanMode } from '../plan/execution';
import { fieldName } from '../sql/physical-type';
import type { Sql } from '../sql/sql';
import { sql } from '../sql/sql';
import type { Chunk, Column } from '../sql/vectors/column';
import type { DataFile } from '../store/data-file';
import type { ReadRequest } from './format';

/** How long a reader may decode before it yields to other work. */
const TIME_SLICE_MS = 10;

export type FeedRequest<File> = Pick<ReadRequest, 'fields' | 'wanted'> & {
  readonly files: readonly File[];
  readonly withFileIndex?: boolean;
  /** About how many rows the files hold, for the order of joins. */
  readonly likelyRows?: number;
};

/** `Format.read` for a reader of our own on the main thread, which gives chunks of just the wanted fields. */
export function feedFiles<File = DataFile>(
  request: FeedRequest<File>,
  execution: Execution,
  chunksOf: (file: File) => AsyncIterable<Chunk>,
): Promise<Sql> {
  return feedIndexedChunks(request, execution, 'serial', async function* () {
    let sliceEnd = performance.now() + TIME_SLICE_MS;
    for (const [fileIndex, file] of request.files.entries()) {
      for await (const chunk of chunksOf(file)) {
        yield { chunk, fileIndex };
        if (performance.now() < sliceEnd) continue;
        await setImmediate();
        execution.statement.signal.throwIfAborted();
        sliceEnd = performance.now() + TIME_SLICE_MS;
      }
    }
  });
}

/** `feedFiles` for a reader that goes through the files by itself. */
export async function feedIndexedChunks(
  { fields, wanted, withFileIndex, likelyRows }: FeedRequest<unknown>,
  execution: Execution,
  scan: ScanMode,
  read: () => AsyncIterable<{ chunk: Chunk; fileIndex: number }>,
): Promise<Sql> {
  const types = wanted.map((position) => fields[position].type);
  const chunks = {
    async *[Symbol.asyncIterator](): AsyncGenerator<Chunk> {
      for await (const { chunk, fileIndex } of read()) yield withFileIndex ? withConstant(chunk, fileIndex) : chunk;
    },
  };
  const rows = await execution.feedChunks(withFileIndex ? [...types, INT] : types, chunks, scan, likelyRows);
  const columns = wanted.map((position, index) => sql`${fieldName(index)} AS ${fieldName(position)}`);
  if (withFileIndex) columns.push(sql`${fieldName(wanted.length)} AS file_index`);
  return columns.length > 0 ? sql`SELECT ${columns} FROM (${rows})` : rows;
}

function withConstant({ rowCount, columns }: Chunk, value: number): Chunk {
  const constant: Column = { kind: 'numbers', numbers: new Int32Array(rowCount).fill(value) };
  return { rowCount, columns: [...columns, constant] };
}
