import type { FileJournal } from '../../metastore/journal/file-journal';
import type { Housekeeper } from './housekeeper';

/** A reader in the journal, which keeps the files that some folders had at one version. */
export interface Reader {
  readonly id: number;
  readonly key: string;
  readonly version: number;
  users: number;
}

let lastId = 0;

/** This process's readers. Statements that overlap share one while nothing is committed, and so write nothing. */
export class Readers {
  readonly #newest = new Map<string, Reader>();

  constructor(
    private readonly journal: FileJournal,
    private readonly housekeeper: Housekeeper,
  ) {}

  /** A reader of the present version, and the files that are hidden from it now. */
  join(folders: readonly string[]): [Reader, hidden: string[]] {
    const { journal } = this;
    const hiddenFiles = (): string[] => folders.flatMap((folder) => journal.hiddenFiles(folder));
    const key = folders.join('\0');
    const shared = this.#newest.get(key);
    if (shared) {
      // Versions only grow, so one that is current afterwards was current meanwhile.
      const hidden = hiddenFiles();
      if (journal.version() === shared.version) {
        shared.users++;
        return [shared, hidden];
      }
    }
    const id = ++lastId;
    const [version, hidden] = journal.quickly(() => [journal.addReader(id, folders), hiddenFiles()] as const);
    const reader = { id, key, version, users: 1 };
    this.#newest.set(key, reader);
    return [reader, hidden];
  }

  /** Removes those that no one else uses, in one transaction, and then the files that only they kept. */
  async leave(readers: readonly Reader[]): Promise<void> {
    const unused = readers.filter((reader) => --reader.users === 0);
    if (unused.length === 0) return;
    for (const reader of unused) if (this.#newest.get(reader.key) === reader) this.#newest.delete(reader.key);
    this.housekeeper.note(() => unused.forEach(({ id }) => this.journal.removeReader(id)));
    await this.housekeeper.collectGarbage();
  }
}
