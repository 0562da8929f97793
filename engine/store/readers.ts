import type { FileJournal, RetiredFile } from '../../metastore/journal/file-journal';
import { removeAlias } from '../base/errors/path-aliases';
import type { Housekeeper } from './housekeeper';
import { isLocal } from './paths';
import type { ReaderLinks } from './reader-links';

/** A reader in the journal, which keeps the files that some folders had at one version. */
export interface Reader {
  readonly id: number;
  readonly key: string;
  readonly version: number;
  /** For each folder of the local disk, the link through which it is read. */
  readonly links: ReadonlyMap<string, string>;
  users: number;
}

const MOST_REMEMBERED_KEYS = 1000;

let lastId = 0;

/** This process's readers. Statements that overlap share one while nothing is committed, and so write nothing. */
export class Readers {
  readonly #newest = new Map<string, Reader>();
  /** A link is named after its reader, and caches know files by their paths, so the same folders get the same id. */
  readonly #ended = new Map<string, Reader[]>();

  constructor(
    private readonly journal: FileJournal,
    private readonly housekeeper: Housekeeper,
    private readonly links: ReaderLinks,
  ) {}

  /** A reader of the present version, and the files that are hidden from it now. */
  join(folders: readonly string[], inPlace: boolean): [Reader, hidden: RetiredFile[]] {
    const { journal } = this;
    const hiddenFiles = (): RetiredFile[] => folders.flatMap((folder) => journal.hiddenFiles(folder));
    const key = [inPlace, ...folders].join('\0');
    const shared = this.#newest.get(key);
    if (shared) {
      // Versions only grow, so one that is current afterwards was current meanwhile.
      const hidden = hiddenFiles();
      if (journal.version() === shared.version) {
        shared.users++;
        return [shared, hidden];
      }
    }
    const id = this.#ended.get(key)?.pop()?.id ?? ++lastId;
    // The links are made first, so that any commit which sees the reader's row also finds them.
    const links = this.links.make(id, inPlace ? [] : folders.filter(isLocal));
    try {
      const [version, hidden] = journal.quickly(() => [journal.addReader(id, folders), hiddenFiles()] as const);
      const reader = { id, key, version, links, users: 1 };
      this.#newest.set(key, reader);
      return [reader, hidden];
    } catch (error) {
      this.links.remove(id, links.values());
      throw error;
    }
  }

  /** Removes those that no one else uses, in one transaction, and then the files that only they kept. */
  async leave(readers: readonly Reader[]): Promise<void> {
    const unused = readers.filter((reader) => --reader.users === 0);
    if (unused.length === 0) return;
    for (const reader of unused) if (this.#newest.get(reader.key) === reader) this.#newest.delete(reader.key);
    const isNoted = this.housekeeper.note(() => unused.forEach(({ id }) => this.journal.removeReader(id)));
    for (const { id, links } of unused) this.links.remove(id, links.values());
    if (isNoted) for (const reader of unused) this.#remember(reader);
    await this.housekeeper.collectGarbage();
  }

  #remember(reader: Reader): void {
    if (this.#ended.size >= MOST_REMEMBERED_KEYS) {
      for (const { links } of [...this.#ended.values()].flat()) links.forEach((link) => removeAlias(link));
      this.#ended.clear();
    }
    this.#ended.set(reader.key, [...(this.#ended.get(reader.key) ?? []), reader]);
  }
}
