import type { SqliteDatabase } from '../sqlite/sqlite-database';

/** What a commit did with a folder. */
export interface FolderUse {
  readonly folder: string;
  readonly kind: 'read' | 'append' | 'replace';
}

export interface PastCommit {
  readonly version: number;
  /** The commit's position in the serial order: its own version, or just after the earlier version that it read. */
  readonly position: number;
  readonly uses: readonly FolderUse[];
}

/** The folders that recent commits read and wrote. A commit is remembered while a reader from before it remains. */
export class CommitHistory {
  constructor(private readonly sqlite: SqliteDatabase) {}

  /** Call it in the commit's transaction. */
  record({ version, position, uses }: PastCommit): void {
    const { sqlite } = this;
    const oldest = sqlite.get<{ version: number | null }>('SELECT min(version) AS version FROM journal_readers');
    const forgotten = oldest?.version ?? version;
    sqlite.run('DELETE FROM journal_history WHERE version <= ?', forgotten);
    if (forgotten === version) return;
    for (const { folder, kind } of uses) {
      sqlite.run('INSERT OR IGNORE INTO journal_history VALUES (?, ?, ?, ?)', version, folder, kind, position);
    }
  }

  /** The commits after a version. The list is complete only while a reader of that version is registered. */
  since(version: number): PastCommit[] {
    const query = `SELECT version, position, json_group_array(json_object('folder', folder, 'kind', kind)) AS uses
      FROM journal_history WHERE version > ? GROUP BY version`;
    const rows = this.sqlite.all<{ version: number; position: number; uses: string }>(query, version);
    return rows.map((row) => ({ ...row, uses: JSON.parse(row.uses) as FolderUse[] }));
  }
}
