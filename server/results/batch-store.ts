import { SqlError } from '../../engine/errors/sql-error';
import type { ColumnBatch, ColumnVector } from '../../engine/executors/column-batch';
import { messageOf } from '../startup-error';
import { RewindFile } from './rewind-file';

/** A result up to this size never touches the disk. */
const MEMORY_BYTES = 16 * 1024 ** 2;

export interface PlacedBatch {
  readonly firstRow: number;
  readonly batch: ColumnBatch;
}

interface Entry {
  readonly firstRow: number;
  batch?: ColumnBatch;
  /** Where it is in the file, and the length of each of its buffers. */
  saved?: { readonly position: number; readonly lengths: readonly number[] };
}

/** The batches of one result: the latest in memory, and earlier ones in a nameless file, for a client that rewinds. */
export class BatchStore {
  rowCount = 0;
  readonly #entries: Entry[] = [];
  /** Entries before this one have left memory. */
  #evicted = 0;
  #totalBytes = 0;
  #widths: readonly (1 | 2 | 4 | 8 | undefined)[] = [];
  #file?: RewindFile;
  /** The one write that may be under way. It never fails. */
  #saving?: Promise<void>;
  /** Why batches are no longer saved. */
  #unsaved?: string;

  constructor(private readonly maxFileBytes: number) {}

  /** Returns the size of the batch. */
  add(batch: ColumnBatch): number {
    const bytes = batch.columns.reduce((sum, { data }) => sum + data.length, 0);
    this.#widths = batch.columns.map((column) => (column.kind === 'fixed' ? column.width : undefined));
    this.#entries.push({ firstRow: this.rowCount, batch });
    this.rowCount += batch.rowCount;
    this.#totalBytes += bytes;
    return bytes;
  }

  /** The batch that holds a row. */
  async find(row: number): Promise<PlacedBatch> {
    const index = this.#indexOf(row);
    const { firstRow, batch, saved } = this.#entries[index];
    if (batch) return { firstRow, batch };
    await this.#saving;
    if (!saved || !this.#file) throw new SqlError('CANNOT_REWIND_RESULT', { cause: this.#unsaved ?? '' });
    const buffers = saved.lengths.map((length) => Buffer.allocUnsafeSlow(length));
    await this.#file.read(buffers, saved.position);
    const rowCount = this.#endOf(index) - firstRow;
    const columns = this.#widths.map((width, column) =>
      vectorOf(width, buffers[2 * column], buffers[2 * column + 1], rowCount),
    );
    return { firstRow, batch: { rowCount, columns } };
  }

  /**
   * Moves the batches of a large result that end before a row out of memory. They go at once, because batches that
   * are kept for a while can only be freed by a full garbage collection, which costs more than making them did.
   * It waits for the last write, but not for the one that it starts.
   */
  async evictBefore(row: number): Promise<void> {
    if (this.#totalBytes <= MEMORY_BYTES) return;
    await this.#saving;
    const buffers: Uint8Array[] = [];
    let position = this.#file?.length ?? 0;
    while (this.#evicted < this.#entries.length && this.#endOf(this.#evicted) <= row) {
      const entry = this.#entries[this.#evicted++];
      const parts = entry.batch?.columns.flatMap(buffersOf) ?? [];
      if (this.#unsaved === undefined) entry.saved = { position, lengths: parts.map(({ length }) => length) };
      entry.batch = undefined;
      for (const part of parts) position += part.length;
      buffers.push(...parts.filter(({ length }) => length > 0));
    }
    if (buffers.length > 0 && this.#unsaved === undefined) this.#saving = this.#save(buffers, position);
  }

  async close(): Promise<void> {
    await this.#saving;
    this.#unsaved ??= 'it was closed';
    await this.#takeFile()?.release();
  }

  #takeFile(): RewindFile | undefined {
    const file = this.#file;
    this.#file = undefined;
    return file;
  }

  /** Failing to save costs only the way back: the client can still fetch on to the end. */
  async #save(buffers: readonly Uint8Array[], end: number): Promise<void> {
    try {
      if (this.maxFileBytes >= 0 && end > this.maxFileBytes) throw new Error('they are over the rewind limit');
      this.#file ??= await RewindFile.open();
      await this.#file.append(buffers);
    } catch (error) {
      this.#unsaved = messageOf(error);
      await this.#takeFile()?.discard();
    }
  }

  #endOf(index: number): number {
    return this.#entries.at(index + 1)?.firstRow ?? this.rowCount;
  }

  #indexOf(row: number): number {
    let [low, high] = [0, this.#entries.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#entries[middle].firstRow <= row) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

const NO_BYTES = Buffer.alloc(0);

const buffersOf = ({ data, validity = NO_BYTES }: ColumnVector): Uint8Array[] => [data, validity];

function vectorOf(width: 1 | 2 | 4 | 8 | undefined, data: Buffer, bits: Buffer, rowCount: number): ColumnVector {
  const validity = bits.length > 0 ? bits : undefined;
  if (width) return { kind: 'fixed', width, data, validity };
  const offsets = new Uint32Array(rowCount + 1);
  for (let row = 0; row < rowCount; row++) offsets[row + 1] = offsets[row] + 4 + data.readUInt32BE(offsets[row]);
  return { kind: 'bytes', data, validity, offsets };
}
