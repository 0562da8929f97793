import { readdirSync } from 'node:fs';
import path from 'node:path';
import { Settings } from '../../engine/base/settings/settings';
import type { Result } from '../../engine/plan/result';
import { Engine } from '../../engine/runtime/engine';
import type { StatementOptions } from '../../engine/runtime/run-statement';
import type { Session } from '../../engine/runtime/session';
import { isMarker } from '../../engine/store/success-markers';
import { makeTemporaryFolder, removeFolder } from '../support/folders';

/** An engine in this process. Two on one folder share nothing but its files, as two processes would. */
export class LocalEngine {
  readonly warnings: string[] = [];
  readonly #session: Session;

  private constructor(readonly engine: Engine) {
    this.#session = engine.openSession('tester');
  }

  static async open(folder: string, overrides: Record<string, string> = {}): Promise<LocalEngine> {
    const settings = new Settings();
    for (const [key, value] of Object.entries(overrides)) settings.set(key, value);
    return new LocalEngine(await Engine.open(folder, settings));
  }

  start(text: string, options?: StatementOptions): Promise<Result> {
    return this.#session.execute(text, {
      log: (level, message) => level === 'WARN' && this.warnings.push(message),
      ...options,
    });
  }

  async run(...statements: string[]): Promise<void> {
    for (const text of statements) await (await this.start(text)).close();
  }

  /** The rows of a query, each as its values with commas between, sorted. */
  async rows(query: string): Promise<string[]> {
    return this.rowsOf(await this.start(`SELECT concat_ws(',', *) FROM (${query})`));
  }

  /** Fetches and closes a result of one column of text. */
  async rowsOf(result: Result): Promise<string[]> {
    const rows: string[] = [];
    for (let batch = await result.next(); batch; batch = await result.next()) {
      const [column] = batch.columns;
      if (column.kind !== 'bytes') throw new Error('Expected text');
      for (let row = 0; row < batch.rowCount; row++) {
        rows.push(column.data.toString('utf8', column.offsets[row] + 4, column.offsets[row + 1]));
      }
    }
    await result.close();
    return rows.sort();
  }

  close(): Promise<void> {
    return this.engine.close();
  }
}

/** Gives each test an empty folder, and closes the engines that it opened there. */
export function useFolder(): { path: string; open(settings?: Record<string, string>): Promise<LocalEngine> } {
  const opened: LocalEngine[] = [];
  const folder = {
    path: '',
    async open(settings?: Record<string, string>) {
      const engine = await LocalEngine.open(folder.path, settings);
      opened.push(engine);
      return engine;
    },
  };
  beforeEach(() => void (folder.path = makeTemporaryFolder()));
  afterEach(async () => {
    for (const engine of opened.splice(0)) await engine.close();
    removeFolder(folder.path);
  });
  return folder;
}

/** Every file and folder beneath, hidden ones too but for `_SUCCESS`, with the unique part of names left out. */
export function treeOf(folder: string): string[] {
  const entries = readdirSync(folder, { recursive: true }) as string[];
  return entries
    .filter((entry) => !isMarker(entry))
    .map((entry) => entry.replace(/(copy\d+-)?part-00000-[^/]*$/, 'part'))
    .sort();
}

export const warehouseTree = (folder: string): string[] => treeOf(path.join(folder, 'warehouse'));
