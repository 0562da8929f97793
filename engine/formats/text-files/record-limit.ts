import { constants } from 'node:buffer';
import { SqlError } from '../../base/errors/sql-error';
import { usableHeapBytes } from '../../base/heap-budget';
import { tooLargeToHold } from '../../base/limits';
import { maxDecompressedSize } from '../../base/settings/definitions/limits';
import type { Settings } from '../../base/settings/settings';
import type { DataFile } from '../../store/data-file';

/** A record of tiny cells or values takes many times its length once it is parsed, and a full heap ends the process. */
const HEAP_BYTES_PER_CHARACTER = { parsed: 100, unparsed: 8 };

/** How long one record of a text file may be. */
export class RecordLimit {
  readonly length: number;
  readonly #isSetting: boolean;

  constructor(
    private readonly path: string,
    settings: Settings,
    isUnparsed = false,
  ) {
    const share = usableHeapBytes() / HEAP_BYTES_PER_CHARACTER[isUnparsed ? 'unparsed' : 'parsed'];
    this.length = Math.min(settings.get(maxDecompressedSize), Math.floor(share), constants.MAX_STRING_LENGTH);
    this.#isSetting = this.length === settings.get(maxDecompressedSize);
  }

  check(length: number): void {
    const { path, length: limit } = this;
    if (length <= limit) return;
    throw this.#isSetting ? tooLargeToHold(path, limit) : new SqlError('LIMIT_EXCEEDED.RECORD_LENGTH', { path, limit });
  }
}

/** Gives a function that joins pieces of one record, up to the limit. */
export function recordJoiner(
  { path }: Pick<DataFile, 'path'>,
  settings: Settings,
  isUnparsed = false,
): (record: string, more: string) => string {
  const limit = new RecordLimit(path, settings, isUnparsed);
  return (record, more) => {
    limit.check(record.length + more.length);
    return record + more;
  };
}

/** How many rows of this many columns to make at a time, since even a short record fills every column. */
export const rowsPerBatch = (width: number): number => Math.ceil(2 ** 20 / Math.max(width, 16));
