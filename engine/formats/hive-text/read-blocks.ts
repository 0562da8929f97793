import { nativeTextThreshold } from '../../base/settings/definitions/formats';
import type { Execution } from '../../plan/execution';
import type { Sql } from '../../sql/sql';
import type { DataFile } from '../../store/data-file';
import { totalBytes } from '../../store/data-file';
import { inspectBinaryFile } from '../binary-files/binary-file';
import { feedParts } from '../binary-files/feed-parts';
import { FileInfoCache } from '../file-cache';
import type { ReadRequest } from '../format';
import { codecOfFile, NO_CODEC } from '../text-files/codecs';
import { hasConverter } from './block-columns';
import { textBlockReader } from './block-reader';

const SAMPLE_BYTES = 2 ** 16;

const rowEstimates = new FileInfoCache<number>();

/**
 * Reads uncompressed files in blocks, if every wanted column has a fast converter. That takes half the time of DuckDB's
 * reader, as it has no quotes to handle, and needs no prescan of the files.
 */
export async function readInBlocks(request: ReadRequest, execution: Execution): Promise<Sql | undefined> {
  const { files, fields, wanted } = request;
  const { settings, signal } = execution.statement;
  const isSuited =
    totalBytes(files) >= settings.get(nativeTextThreshold) &&
    files.every(({ path }) => codecOfFile(path) === NO_CODEC) &&
    wanted.every((position) => hasConverter(fields[position].type));
  if (!isSuited) return undefined;

  const likelyRows = (await rowEstimates.about(files, signal, estimateRows)).reduce((sum, rows) => sum + rows, 0);
  return feedParts({ ...request, likelyRows }, execution, textBlockReader, undefined);
}

async function estimateRows(file: DataFile): Promise<number> {
  const start = await inspectBinaryFile(file, (opened) => opened.readAt(0, Math.min(SAMPLE_BYTES, file.size)));
  const lineCount = start.toString('latin1').split('\n').length;
  return Math.ceil(lineCount * Math.max(1, file.size / SAMPLE_BYTES));
}
