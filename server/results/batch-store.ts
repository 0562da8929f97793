import { randomUUID } from 'node:crypto';
import type { FileHandle } from 'node:fs/promises';
import { open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { SqlError } from '../../engine/errors/sql-error';
import type { ColumnBatch, ColumnVector } from '../../engine/executors/column-batch';
import { messageOf } from '../startup-error';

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
  #file?: FileHandle;
  #fileBytes = 0;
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
    if (!saved || !this.#file) throw new SqlError('CANNOT_REWIND_RESULT', { cause: this.#unsaved ?? 'it was closed' });
    const buffers = saved.lengths.map((length) => Buffer.allocUnsafeSlow(length));
    await this.#file.readv(buffers, saved.position);
    const columns = this.#widths.map((width, column) => vectorOf(width, buffers.slice(3 * column, 3 * column + 3)));
    return { firstRow, batch: { rowCount: this.#endOf(index) - firstRow, columns } };
  }

  /**
   * Moves the batches of a large result that end before a row out of memory. They go at once, because batches that
   * are kept for a while can only be freed by a full garbage collection, which costs more than making them did.
   */
  async evictBefore(row: number): Promise<void> {
    if (this.#totalBytes <= MEMORY_BYTES) return;
    const buffers: Buffer[] = [];
    let position = this.#fileBytes;
    while (this.#evicted < this.#entries.length && this.#endOf(this.#evicted) <= row) {
      const entry = this.#entries[this.#evicted++];
      const parts = entry.batch?.columns.flatMap(buffersOf) ?? [];
      if (this.#unsaved === undefined) entry.saved = { position, lengths: parts.map(({ length }) => length) };
      entry.batch = undefined;
      for (const part of parts) position += part.length;
      buffers.push(...parts);
    }
    if (buffers.length > 0 && this.#unsaved === undefined) await this.#save(buffers, position);
  }

  async close(): Promise<void> {
    const file = this.#file;
    this.#file = undefined;
    await file?.close();
  }

  /** Failing to save costs only the way back: the client can still fetch on to the end. */
  async #save(buffers: readonly Buffer[], end: number): Promise<void> {
    try {
      if (this.maxFileBytes >= 0 && end > this.maxFileBytes) throw new Error('they are over the rewind limit');
      this.#file ??= await openNamelessFile();
      const { bytesWritten } = await this.#file.writev(buffers, this.#fileBytes);
      if (this.#fileBytes + bytesWritten !== end) throw new Error('the temporary folder is full');
      this.#fileBytes = end;
    } catch (error) {
      this.#unsaved = messageOf(error);
      await this.close();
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

async function openNamelessFile(): Promise<FileHandle> {
  const name = path.join(tmpdir(), `skep-result-${randomUUID()}`);
  const file = await open(name, 'wx+', 0o600);
  await unlink(name);
  return file;
}

const NO_BYTES = Buffer.alloc(0);

function buffersOf(vector: ColumnVector): Buffer[] {
  const views = [vector.data, vector.validity, vector.kind === 'bytes' ? vector.offsets : undefined];
  return views.map((view) => (view ? Buffer.from(view.buffer, view.byteOffset, view.byteLength) : NO_BYTES));
}

function vectorOf(width: 1 | 2 | 4 | 8 | undefined, [data, bits, offsets]: readonly Buffer[]): ColumnVector {
  const validity = bits.length > 0 ? bits : undefined;
  if (width) return { kind: 'fixed', width, data, validity };
  return { kind: 'bytes', data, validity, offsets: new Uint32Array(offsets.buffer) };
}
