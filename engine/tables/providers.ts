import type { Table } from '../../metastore/catalog';
import { SqlError } from '../base/errors/sql-error';
import type { Field } from '../base/types/data-type';
import { lowerCaseKeys } from '../formats/format-options';
import type { Securable } from '../plan/access-policy';
import type { Relation } from '../plan/relation';
import type { TableStatement } from '../writer/statement';
import { hasFiles } from './files/file-source';
import { dataSourceProvider, serdeProvider } from './hive/provider';
import { jdbcProvider } from './jdbc/provider';
import { moduleProvider } from './module/provider';
import type { DataSource, TableProvider } from './provider';

/** The first that claims a name has it. Modules come last, since they claim any name. */
const PROVIDERS: readonly TableProvider[] = [dataSourceProvider, serdeProvider, jdbcProvider, moduleProvider];

export function findProvider(source: DataSource): TableProvider | undefined {
  return PROVIDERS.find((provider) => provider.claims(source));
}

export const sourceOf = ({ provider = '', storage }: Pick<Table, 'provider' | 'storage'>): DataSource => ({
  provider,
  options: lowerCaseKeys(storage.properties),
});

/**
 * Another engine may have recorded a table of a provider that Skep does not have. That counts as a folder of files in
 * an unknown format: it can be described, renamed and dropped, and only its rows are out of reach.
 */
export function providerOf(table: Pick<Table, 'provider' | 'storage'>): TableProvider {
  return findProvider(sourceOf(table)) ?? dataSourceProvider;
}

/** The rows that `USING provider OPTIONS (…)` names. Fields that are not declared are inferred. */
export async function openSource(
  source: DataSource,
  declared: readonly Field[] | undefined,
  statement: TableStatement,
): Promise<Relation> {
  const provider = findProvider(source);
  if (!provider?.openSource) throw new SqlError('DATA_SOURCE_NOT_FOUND', { provider: source.provider });
  // A provider of files asks for the right to each path, once it has resolved them.
  if (!provider.keepsFiles) await statement.access.check('read', { kind: 'source', ...source });
  return provider.openSource(source, declared, statement);
}

/** What a user needs rights to, each time that they use what `openSource` opened. */
export function objectsOfSource(relation: Relation, source: DataSource): Securable[] {
  if (!hasFiles(relation)) return [{ kind: 'source', ...source }];
  return relation.fileSource.paths.map((path) => ({ kind: 'location', path }));
}

/** Whether ``name.`path` `` can be read as a table. */
export function readsPaths(name: string): boolean {
  const provider = findProvider({ provider: name, options: new Map() });
  return provider?.openSource !== undefined && provider.keepsFiles;
}

/** A new or altered table with the columns that its provider gives it. */
export async function withOwnColumns(table: Table, statement: TableStatement): Promise<Table> {
  return (await providerOf(table).withOwnColumns?.(table, statement)) ?? table;
}
