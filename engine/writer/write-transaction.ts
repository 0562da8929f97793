import type { CatalogChange, Table } from '../../metastore/catalog';
import { markSuccessfulJobs } from '../base/settings/definitions/writing';
import type { AddedFile, Change } from '../store/change';
import { isWithin } from '../store/disk';
import type { Staging } from '../store/warehouse';
import type { TableStatement } from './statement';

export type WriteChange = Omit<Change, 'moveFolders' | 'basedOn'>;

/** Writes that commit in a way of their own, such as those to another database. They are undone if closed first. */
export interface Participant {
  commit(): Promise<void>;
  close(): void;
}

/** Gathers what one statement writes, to one table or to several, for a single commit. */
export class WriteTransaction<S extends TableStatement = TableStatement> {
  readonly #participants = new Map<string, Participant>();
  readonly #stagings: Staging[] = [];
  readonly #changes: WriteChange[] = [];
  readonly #catalog = new Map<string, CatalogChange>();
  #files: readonly AddedFile[] = [];

  private constructor(readonly statement: S) {}

  /** Commits what `work` adds if it succeeds, and leaves nothing behind if it does not. */
  static async run<S extends TableStatement>(
    statement: S,
    work: (transaction: WriteTransaction<S>) => Promise<void>,
  ): Promise<void> {
    const transaction = new WriteTransaction(statement);
    try {
      await work(transaction);
      statement.signal.throwIfAborted();
      for (const participant of transaction.#participants.values()) await participant.commit();
      await transaction.#commit();
    } finally {
      for (const participant of transaction.#participants.values()) participant.close();
      // The statement's own reads would keep the files that it replaced until its client closed it.
      await statement.reads.release();
      for (const staging of transaction.#stagings) await staging.discard();
    }
  }

  /** The participant with this key, which is begun on first use. */
  async enlist<P extends Participant>(key: string, begin: () => Promise<P>): Promise<P> {
    if (!this.#participants.has(key)) this.#participants.set(key, await begin());
    return this.#participants.get(key) as P;
  }

  /** A folder for new files that are bound for `destination`. */
  async stage(destination: string): Promise<string> {
    const staging = await this.statement.warehouse.stage(destination);
    this.#stagings.push(staging);
    return staging.folder;
  }

  /** The outcome is as if each change were committed in turn: a later overwrite undoes an earlier insert. */
  add(change: WriteChange): void {
    const { clearFolders = [], addFiles = [], catalog = [] } = change;
    const kept = this.#files.filter((file) => !clearFolders.some((folder) => isWithin(file.path, folder)));
    this.#files = [...kept, ...addFiles];
    for (const each of catalog) this.#catalog.set(subjectOf(each, this.#catalog.size), each);
    this.#changes.push(change);
  }

  #commit(): Promise<void> {
    const all = <T>(part: (change: WriteChange) => readonly T[] | undefined): T[] =>
      this.#changes.flatMap((change) => part(change) ?? []);
    return this.statement.warehouse.commit({
      catalog: [...this.#catalog.values()],
      addFiles: this.#files,
      createFolders: all((change) => change.createFolders),
      clearFolders: all((change) => change.clearFolders),
      dropFolders: all((change) => change.dropFolders),
      markFolders: this.statement.settings.get(markSuccessfulJobs) ? all((change) => change.markFolders) : [],
      keepPaths: all((change) => change.keepPaths),
      removeFiles: all((change) => change.removeFiles),
      expectTables: all((change) => change.expectTables),
      expectPartitions: all((change) => change.expectPartitions),
      basedOn: this.statement.reads.snapshots,
    });
  }
}

/** Of several changes to one partition, only the last counts. */
function subjectOf(change: CatalogChange, position: number): string {
  if (change.kind !== 'putPartition' && change.kind !== 'dropPartition') return String(position);
  const values = change.kind === 'putPartition' ? change.partition.values : change.values;
  return JSON.stringify([change.table.database, change.table.name, values]);
}

/** What every change to a table's files includes: a check that the table still exists, and dropping its statistics. */
export function touching(table: Table): WriteChange {
  return { expectTables: [table], catalog: [{ kind: 'setStatistics', table }] };
}
