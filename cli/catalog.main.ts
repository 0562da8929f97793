// Copies a catalog between a Hive metastore and SQLite.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { sqlErrorOfCatalog } from '../engine/base/errors/catalog-errors';
import { hiveDialect } from '../engine/catalog/hive-dialect';
import type { Catalog } from '../metastore/catalog';
import { CatalogError } from '../metastore/catalog';
import type { CopyStep } from '../metastore/copy-catalog';
import { copyCatalog } from '../metastore/copy-catalog';
import { HiveCatalog } from '../metastore/hive/hive-catalog';
import { metastoreFile, openMetastore } from '../metastore/sqlite/metastore-folder';
import { SqliteCatalog } from '../metastore/sqlite/sqlite-catalog';
import { SqliteDatabase } from '../metastore/sqlite/sqlite-database';
import { messageOf } from '../server/startup-error';

const USAGE = `Usage: skep catalog copy [--dry-run] FROM TO

Copies the databases, tables, views, partitions and functions that TO lacks. Each of FROM and TO is a Hive metastore,
as thrift://host:port, or the folder of a SQLite one, such as metastore_db.

No file is copied: both catalogs then name the same folders, and dropping a managed table in either deletes its files.`;

/** `ifAbsent` says what becomes of a folder that holds no metastore yet. */
async function openCatalog(location: string, ifAbsent: 'fail' | 'pretend' | 'create'): Promise<Catalog> {
  if (location.includes('://')) return new HiveCatalog(location, hiveDialect);
  const folder = path.resolve(location);
  if (existsSync(metastoreFile(folder)) || ifAbsent === 'create') return new SqliteCatalog(await openMetastore(folder));
  if (ifAbsent === 'fail') throw new Error(`${location} holds no metastore.`);
  return new SqliteCatalog(await SqliteDatabase.open(':memory:'));
}

function describe({ subject, name, outcome }: CopyStep, dryRun: boolean): string {
  if (outcome === 'present') return `Left ${subject} ${name}, which is there already`;
  if (outcome === 'copied') return `${dryRun ? 'Would copy' : 'Copied'} ${subject} ${name}`;
  return `Cannot copy ${subject} ${name}: ${sqlErrorOfCatalog(outcome).message}`;
}

async function main(): Promise<void> {
  const options = { 'dry-run': { type: 'boolean' }, help: { type: 'boolean', short: 'h' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (values.help) return console.log(USAGE);
  const [verb, from, to] = positionals;
  if (verb !== 'copy' || positionals.length !== 3) throw new Error(USAGE);
  const dryRun = values['dry-run'] ?? false;

  const source = await openCatalog(from, 'fail');
  const target = await openCatalog(to, dryRun ? 'pretend' : 'create');
  try {
    for await (const step of copyCatalog(source, target, dryRun)) {
      console.log(describe(step, dryRun));
      if (step.outcome instanceof CatalogError) process.exitCode = 1;
    }
  } finally {
    await Promise.all([source.close(), target.close()]);
  }
}

main().catch((error) => {
  console.error(messageOf(error instanceof CatalogError ? sqlErrorOfCatalog(error) : error));
  process.exitCode = 1;
});
