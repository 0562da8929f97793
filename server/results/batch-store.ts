import { SqlError } from '../../engine/base/errors/sql-error';
import type { ColumnBatch, ColumnVector } from '../../engine/sql/column-batch';
import { messageOf } from '../startup-error';
import { byteLength } from '../transport/framing';
import { ResultFile } from './result-file';

/** A result up to this size touches the disk only if the server is short of memory. */
const MEMORY_BYTES = 16 * 1024 ** 2;

export interface PlacedBatch {
  readonly firstRow: number;
  readonly batch: ColumnBatch;
}

export interface StoreOptions {
  /** Where its file goes. */
  readonly folder: string;
  /** How much is kept for a client that rewinds. Negative is all. */
  readonly maxRewindBytes: number;
}

interface Entry {
  readonly firstRow: number;
  /** The size of the batches before it. */
  readonly firstByte: number;
  batch?: ColumnBatch;
  /** Where it is in the file, and the length of each of its buffers. */
  saved?: { readonly file: ResultFile; readonly position: number; readonly lengths: readonly number[] };
}

/**
 * The batches of one result: the latest in memory, and earlier ones in a file. Fetched batches are kept only so that
 * the client can rewind, and may be dropped. Unfetched ones never are.
 */
export class BatchStore {
  rowCount = 0;
  readonly #entries: Entry[] = [];
  /** Entries before this one have left memory. */
  #evicted = 0;
  #totalBytes = 0;
  #widths: readonly (1 | 2 | 4 | 8 | undefined)[] = [];
  #file?: ResultFile;
  /** Rows from this one on are not in the file. */
  #savedRows = 0;
  /** The batch that was last read from the file, since a page is often smaller. */
  #restored?: PlacedBatch;
  /** Serializes changes to the file. It never rejects. */
  #queue: Promise<unknown> = Promise.resolve();
  /** Why fetched batches are no longer kept. */
  #unsaved?: string;
  #isClosed = false;

  constructor(private readonly options: StoreOptions) {}

  get memoryBytes(): number {
    return this.#bytesFrom(this.#evicted) + (this.#restored ? bytesOf(this.#restored.batch) : 0);
  }

  /** The size of the batches from the one that holds this row on. */
  bytesFromRow(row: number): number {
    return row < this.rowCount ? this.#bytesFrom(this.#indexOf(row)) : 0;
  }

  /** Returns the size of the batch. */
  add(batch: ColumnBatch): number {
    const bytes = bytesOf(batch);
    this.#widths = batch.columns.map((column) => (column.kind === 'fixed' ? column.width : undefined));
    this.#entries.push({ firstRow: this.rowCount, firstByte: this.#totalBytes, batch });
    this.rowCount += batch.rowCount;
    this.#totalBytes += bytes;
    return bytes;
  }

  /** The batch that holds a row. */
  async find(row: number): Promise<PlacedBatch> {
    const index = this.#indexOf(row);
    const { firstRow, batch, saved } = this.#entries[index];
    if (batch) return { firstRow, batch };
    if (this.#restored?.firstRow === firstRow) return this.#restored;
    if (!saved || saved.file !== this.#file) throw new SqlError('CANNOT_REWIND_RESULT', { cause: this.#unsaved ?? '' });
    const buffers = saved.lengths.map((length) => Buffer.allocUnsafeSlow(length));
    await saved.file.read(buffers, saved.position);
    const rowCount = this.#endOf(index) - firstRow;
    const columns = this.#widths.map((width, column) =>
      vectorOf(width, buffers[2 * column], buffers[2 * column + 1], rowCount),
    );
    return (this.#restored = { firstRow, batch: { rowCount, columns } });
  }

  /**
   * Moves the batches of a large result that end before a row out of memory. They go at once, because batches that
   * are kept for a while can only be freed by a full garbage collection, which costs more than making them did.
   * It waits for the last write, but not for the one that it starts.
   */
  async evictBefore(row: number): Promise<void> {
    if (this.#totalBytes <= MEMORY_BYTES) return;
    await this.#queue;
    this.#queue = this.#queue.then(() => this.#evictFetched(row));
  }

  /** Moves all batches out of memory, and says whether it could. The client has fetched the rows before this one. */
  spill(row: number): Promise<boolean> {
    const hasSpilled = this.#queue.then(async () => {
      this.#restored = undefined;
      await this.#evictFetched(row);
      await this.#save(this.#entries.length);
    });
    return (this.#queue = hasSpilled.then(
      () => true,
      () => false,
    ));
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#queue;
    [this.#unsaved, this.#restored] = ['it was closed', undefined];
    this.#evictUpTo(this.#entries.length);
    await this.#discardFile();
  }

  /** If these cannot be saved, the client can no longer rewind, but can still fetch to the end. */
  async #evictFetched(row: number): Promise<void> {
    const end = row < this.rowCount ? this.#indexOf(row) : this.#entries.length;
    const { maxRewindBytes } = this.options;
    if (maxRewindBytes >= 0 && this.#totalBytes - this.#bytesFrom(end) > maxRewindBytes)
      this.#unsaved ??= 'they are over the rewind limit';
    if (this.#unsaved === undefined) await this.#save(end).catch((error) => (this.#unsaved = messageOf(error)));
    this.#evictUpTo(end);
    if (this.#unsaved !== undefined && this.#savedRows <= row) await this.#discardFile();
  }

  /** Writes the entries before this one that are still in memory, and only then lets go of them. */
  async #save(end: number): Promise<void> {
    const entries = this.#entries.slice(this.#evicted, end);
    if (entries.length === 0 || this.#isClosed) return;
    const file = (this.#file ??= await ResultFile.open(this.options.folder));
    const parts = entries.map(({ batch }) => batch?.columns.flatMap(buffersOf) ?? []);
    let position = file.length;
    await file.append(parts.flat());
    entries.forEach((entry, index) => {
      entry.saved = { file, position, lengths: parts[index].map(({ length }) => length) };
      position += byteLength(parts[index]);
    });
    this.#savedRows = this.#endOf(end - 1);
    this.#evictUpTo(end);
  }

  #evictUpTo(end: number): void {
    while (this.#evicted < end) this.#entries[this.#evicted++].batch = undefined;
  }

  async #discardFile(): Promise<void> {
    const file = this.#file;
    this.#file = undefined;
    await file?.discard();
  }

  #bytesFrom(index: number): number {
    return this.#totalBytes - (this.#entries.at(index)?.firstByte ?? this.#totalBytes);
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

const bytesOf = ({ columns }: ColumnBatch): number => columns.reduce((sum, { data }) => sum + data.length, 0);

const NO_BYTES = Buffer.alloc(0);

const buffersOf = ({ data, validity = NO_BYTES }: ColumnVector): Uint8Array[] => [data, validity];

function vectorOf(width: 1 | 2 | 4 | 8 | undefined, data: Buffer, bits: Buffer, rowCount: number): ColumnVector {
  const validity = bits.length > 0 ? bits : undefined;
  if (width) return { kind: 'fixed', width, data, validity };
  const offsets = new Uint32Array(rowCount + 1);
  for (let row = 0; row < rowCount; row++) offsets[row + 1] = offsets[row] + 4 + data.readUInt32BE(offsets[row]);
  return { kind: 'bytes', data, validity, offsets };
}
