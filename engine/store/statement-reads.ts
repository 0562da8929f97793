import { ReleaseStack } from '../base/release-stack';
import type { Snapshot } from './snapshot';
import type { Warehouse } from './warehouse';

/** What one statement has opened. However often it reads a table, it sees one version. */
export class StatementReads {
  /** How often the statement's text names each table. */
  readonly mentions = new Map<string, number>();
  readonly #snapshots = new Set<Snapshot>();
  readonly #opened = new Map<string, Promise<unknown>>();
  readonly #releases = new ReleaseStack();

  constructor(
    private readonly warehouse: Warehouse,
    /** Whether Spark may read for the statement. Its executors open files by their own paths. */
    private readonly readsInPlace: () => boolean,
  ) {}

  get snapshots(): Snapshot[] {
    return [...this.#snapshots];
  }

  /** What `open` gave the first time for this key. */
  once<T>(key: string, open: () => Promise<T>): Promise<T> {
    if (!this.#opened.has(key)) this.#opened.set(key, open());
    return this.#opened.get(key) as Promise<T>;
  }

  /** A snapshot that lasts until the statement ends. */
  pin(folders: readonly string[], inPlace = this.readsInPlace()): Snapshot {
    const { warehouse } = this;
    const snapshot = warehouse.snapshot(folders, inPlace);
    this.#snapshots.add(snapshot);
    warehouse.checkTogether(snapshot, this.snapshots);
    return snapshot;
  }

  async unpin(snapshot: Snapshot): Promise<void> {
    if (this.#snapshots.delete(snapshot)) await snapshot.release();
  }

  /** Registers what to free as soon as nothing more will be read, which may be long before the statement ends. */
  onRelease(release: () => void): void {
    this.#releases.push(release);
  }

  async release(): Promise<void> {
    this.#opened.clear();
    const [first, ...others] = this.snapshots;
    this.#snapshots.clear();
    await Promise.all([this.#releases.releaseAll(), first?.release(...others)]);
  }
}
