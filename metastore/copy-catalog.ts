import type { Catalog, CatalogChange, TableName } from './catalog';
import { CatalogError } from './catalog';

export interface CopyStep {
  readonly subject: 'database' | 'table' | 'function';
  readonly name: string;
  /** `present` where the target has that name already, and an error where either catalog refuses the record. */
  readonly outcome: 'copied' | 'present' | CatalogError;
}

/** Copies the records that the target lacks, and no file. Nothing is replaced, so it can be run again. */
export async function* copyCatalog(source: Catalog, target: Catalog, dryRun: boolean): AsyncGenerator<CopyStep> {
  async function step(
    subject: CopyStep['subject'],
    name: string,
    isPresent: boolean,
    copy: () => Promise<unknown>,
  ): Promise<CopyStep> {
    try {
      if (!isPresent) await copy();
      return { subject, name, outcome: isPresent ? 'present' : 'copied' };
    } catch (error) {
      if (!(error instanceof CatalogError) || error.reason === 'unavailable') throw error;
      return { subject, name, outcome: error };
    }
  }

  async function copyTable(name: TableName): Promise<void> {
    const table = await source.getTable(name);
    if (!table) throw new CatalogError('missing', 'table', [name.database, name.name]);
    const partitions = await source.getPartitions(table);
    if (dryRun) return;
    await target.apply([{ kind: 'createTable', table }]);
    try {
      await target.apply(partitions.map((partition): CatalogChange => ({ kind: 'putPartition', table, partition })));
    } catch (error) {
      // A table with only some of its partitions would give wrong answers, and the next run would skip it.
      await target.apply([{ kind: 'dropTable', name }]);
      throw error;
    }
  }

  for (const database of await source.listDatabases()) {
    const record = await source.getDatabase(database);
    if (!record) continue;
    const exists = (await target.getDatabase(database)) !== undefined;
    yield await step('database', database, exists, async () => dryRun || target.createDatabase(record));

    const tables = new Set(exists ? await target.listTables(database) : []);
    for (const name of await source.listTables(database)) {
      yield await step('table', `${database}.${name}`, tables.has(name), () => copyTable({ database, name }));
    }
    const functions = await target.getFunctions(database);
    for (const [name, code] of await source.getFunctions(database)) {
      const change: CatalogChange = { kind: 'putFunction', database, name, ...code };
      yield await step(
        'function',
        `${database}.${name}`,
        functions.has(name),
        async () => dryRun || target.apply([change]),
      );
    }
  }
}
