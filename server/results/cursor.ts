import { tmpdir } from 'node:os';
import { SqlError } from '../../engine/base/errors/sql-error';
import type { BatchStream, ColumnBatch } from '../../engine/sql/column-batch';
import type { StoreOptions } from './batch-store';
import { BatchStore } from './batch-store';
import type { OpenResult, ResultBudget } from './result-budget';

/** gohive refuses a frame of more than 16,384,000 bytes. */
const MAX_PAGE_BYTES = 15_000_000;

/** How much of a result is computed between two writes, when all of it goes to disk. */
const SPILL_STEP_BYTES = 4 * 2 ** 20;

export type Direction = 'next' | 'first' | 'prior';

/** Rows `start` to `end` (exclusive) of a batch. */
export interface Slice {
  readonly batch: ColumnBatch;
  readonly start: number;
  readonly end: number;
}

export interface Page {
  readonly firstRow: number;
  readonly rowCount: number;
  readonly slices: readonly Slice[];
}

export interface PageRequest {
  readonly direction: Direction;
  readonly maxRows: number;
  /** What the wire adds to the bytes of each value. */
  readonly cellOverhead: number;
}

/**
 * A client's position in a result. It reads ahead while the client decodes, and closes the stream as soon as it ends.
 */
export class Cursor implements OpenResult {
  readonly #store: BatchStore;
  #pageStart = 0;
  #pageEnd = 0;
  #ended = false;
  #isPulling = false;
  /** Why it was closed. */
  #closedWith?: SqlError;
  #failure?: { readonly error: unknown };
  /** Serializes fetches and read-aheads. */
  #queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly stream: BatchStream,
    options: StoreOptions = { folder: tmpdir(), maxRewindBytes: 0 },
    private readonly budget?: ResultBudget,
  ) {
    this.#store = new BatchStore(options);
  }

  get memoryBytes(): number {
    return this.#store.memoryBytes + (this.stream.ready?.bytes() ?? 0);
  }

  get isComputing(): boolean {
    return !this.stream.isComputed && !this.#ended && !this.#failure;
  }

  /** The page is empty only at the end of the result. A stream that failed fails every fetch that reaches that far. */
  fetch(request: PageRequest): Promise<Page> {
    const page = this.#queue.then(() => this.#page(request));
    this.#queue = page
      .then(() => this.#readAhead(request.maxRows))
      .catch(() => undefined)
      .then(() => (this.#closedWith ? undefined : this.budget?.use(this)));
    return page;
  }

  /** It bypasses the queue, since a fetch may wait long for its rows. */
  spill(): Promise<boolean> {
    // During a pull these are left alone, or they would be stored ahead of the batch being pulled.
    if (!this.#isPulling) for (const batch of this.stream.ready?.take() ?? []) this.#store.add(batch);
    return this.#store.spill(this.#pageEnd);
  }

  async finish(maxBytes: number): Promise<boolean> {
    for (let hasRoom = true; hasRoom && this.isComputing;) {
      // A failure is kept for the fetch that reaches it.
      const step = this.#queue.then(() => this.#computeToDisk(maxBytes)).catch(() => false);
      this.#queue = step;
      hasRoom = await step;
    }
    if (!this.#closedWith) await this.spill();
    return !this.isComputing;
  }

  close(): Promise<void> {
    return this.abandon(new SqlError('INVALID_HANDLE.OPERATION_NOT_FOUND', {}));
  }

  async abandon(error: SqlError): Promise<void> {
    this.#closedWith ??= error;
    if (!this.#ended) this.#failure ??= { error };
    this.budget?.forget(this);
    await this.stream.close();
    // A fetch may still be reading the store's file.
    this.#queue = this.#queue.then(() => this.#store.close());
    await this.#queue;
  }

  async #page({ direction, maxRows, cellOverhead }: PageRequest): Promise<Page> {
    if (this.#closedWith) throw this.#closedWith;
    const firstRow = { next: this.#pageEnd, first: 0, prior: Math.max(0, this.#pageStart - maxRows) }[direction];
    const slices: Slice[] = [];
    let row = firstRow;
    for (let room = MAX_PAGE_BYTES; row - firstRow < maxRows;) {
      if (row === this.#store.rowCount && (await this.#pull()) === undefined) break;
      const { firstRow: offset, batch } = await this.#store.find(row);
      const wanted = { batch, start: row - offset, end: Math.min(batch.rowCount, firstRow + maxRows - offset) };
      const slice = shrink(wanted, room, cellOverhead, row === firstRow ? 1 : 0);
      if (slice.end > slice.start) slices.push(slice);
      row += slice.end - slice.start;
      room -= sizeOf(slice, cellOverhead);
      if (slice.end < wanted.end) break;
    }
    [this.#pageStart, this.#pageEnd] = [firstRow, row];
    return { firstRow, rowCount: row - firstRow, slices };
  }

  async #readAhead(rows: number): Promise<void> {
    if (this.#ended) return;
    // The reply goes out first.
    await new Promise(setImmediate);
    await this.#store.evictBefore(this.#pageEnd);
    for (let bytes = 0; bytes < MAX_PAGE_BYTES && this.#store.rowCount < this.#pageEnd + rows;) {
      bytes += (await this.#pull()) ?? Infinity;
    }
  }

  /** Computes some more rows to disk, and says whether there is room for more. */
  async #computeToDisk(maxBytes: number): Promise<boolean> {
    if (this.#store.bytesFromRow(this.#pageEnd) > maxBytes) return false;
    for (let bytes = 0; bytes < SPILL_STEP_BYTES;) bytes += (await this.#pull()) ?? Infinity;
    return this.#store.spill(this.#pageEnd);
  }

  /** Stores one more batch, and returns its size; `undefined` at the end. */
  async #pull(): Promise<number | undefined> {
    if (this.#ended) return undefined;
    try {
      this.#isPulling = true;
      const batch = this.#failure ? undefined : await this.stream.next();
      // A stream that is closed meanwhile ends too, but its result is not complete.
      if (this.#failure) throw this.#failure.error;
      if (batch) return this.#store.add(batch);
      this.#ended = true;
    } catch (error) {
      this.#failure ??= { error };
    } finally {
      this.#isPulling = false;
    }
    await this.stream.close();
    if (this.#failure) throw this.#failure.error;
    return undefined;
  }
}

function sizeOf({ batch, start, end }: Slice, cellOverhead: number): number {
  let bytes = Math.ceil((end - start) * batch.columns.length * cellOverhead);
  for (const column of batch.columns) {
    bytes += column.kind === 'fixed' ? column.width * (end - start) : column.offsets[end] - column.offsets[start];
  }
  return bytes;
}

/** Halves a slice until it fits. */
function shrink(slice: Slice, room: number, cellOverhead: number, minRows: number): Slice {
  const rows = slice.end - slice.start;
  if (rows <= minRows || sizeOf(slice, cellOverhead) <= room) return slice;
  return shrink({ ...slice, end: slice.start + (rows >> 1) }, room, cellOverhead, minRows);
}
