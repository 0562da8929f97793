import type { Value } from '../../base/types/value';
import type { Execution } from '../../plan/execution';
import type { Sql } from '../../sql/sql';
import { chunksOfRows } from '../../sql/vectors/column';
import type { DataFile } from '../../store/data-file';
import type { FeedRequest } from '../feed-files';
import { feedFiles } from '../feed-files';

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
