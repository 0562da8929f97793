import type { Execution } from '../../executors/duckdb/execution';
import type { Sql } from '../../executors/duckdb/sql';
import { chunksOfRows } from '../../executors/duckdb/vectors/column';
import type { Value } from '../../types/value';
import type { FeedRequest } from '../feed-files';
import { feedFiles } from '../feed-files';
import type { DataFile } from '../format';

/** `feedFiles` for a reader that gives rows. */
export function feedRecords<File = DataFile>(
  request: FeedRequest<File>,
  execution: Execution,
  rowsOf: (file: File) => AsyncIterable<Value[][]>,
): Promise<Sql> {
  return feedFiles(request, execution, async function* (file) {
    for await (const rows of rowsOf(file)) yield* chunksOfRows(rows, request.wanted.length);
  });
}
