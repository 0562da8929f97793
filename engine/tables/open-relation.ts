import type { Table } from '../../metastore/catalog';
import { SqlError } from '../base/errors/sql-error';
import { partitionTypeInference } from '../base/settings/definitions/storage';
import type { Field } from '../base/types/data-type';
import { STRING } from '../base/types/data-type';
import { findColumn } from '../catalog/column-names';
import { allFieldsOf } from '../catalog/fields';
import { encodingOfProvider, shortProviderName } from '../formats/data-sources';
import type { Format, FormatOptions } from '../formats/format';
import type { Securable } from '../plan/access-policy';
import type { Relation } from '../plan/relation';
import { throughLinks } from '../store/file-versions';
import { isRemote } from '../store/paths';
import type { TableStatement } from '../writer/statement';
import { backfillsOf } from './files/backfill';
import { FileRelation } from './files/file-relation';
import { locationOf } from './files/locations';
import { inferPartitionType } from './files/partition-values';
import { resolveAnyPath } from './files/remote';
import type { FileUse } from './files/skipping-files';
import { withoutBadFiles } from './files/skipping-files';
import type { Discovery } from './hive/discovery';
import { discoverPaths, fileSetOfDiscovery } from './hive/path-files';
import { fileSetOfTable, noteMention } from './hive/table-files';
import { JdbcRelation } from './jdbc/jdbc-relation';
import { jdbcOptions } from './jdbc/options';
import { moduleRelation, openModuleSource } from './module/module-source';
import { encodingOfTable, isJdbcProvider, isModuleSource } from './table-kinds';

/** A stored table that is not a view. */
export function relationOfTable(table: Table, statement: TableStatement): Relation {
  if (isJdbcProvider(table.provider))
    return new JdbcRelation(jdbcOptions(encodingOfTable(table).options), allFieldsOf(table));
  const { options } = encodingOfTable(table);
  if (table.provider && isModuleSource(table.provider, options))
    return moduleRelation(table.provider, options, allFieldsOf(table));
  const provider = shortProviderName(table.provider ?? '');
  if (table.storage.location === undefined) throw new SqlError('DATA_SOURCE_NOT_FOUND', { provider });
  noteMention(table, statement);
  return new FileRelation(`${provider} ${table.database}.${table.name}`, allFieldsOf(table), {
    paths: [locationOf(table)],
    table,
    provider,
    options,
    partitionColumns: table.partitionColumns.map(({ name }) => name),
    backfills: backfillsOf(table),
    maySkipFiles: true,
    open: (reader, request) => fileSetOfTable(table, reader, request),
  });
}

/** What `USING provider OPTIONS (…)` names. Without fields, they are inferred. */
export async function openSource(
  provider: string,
  options: FormatOptions,
  declared: readonly Field[] | undefined,
  statement: TableStatement,
): Promise<Relation> {
  if (isJdbcProvider(provider) || isModuleSource(provider, options))
    await statement.access.check('read', { kind: 'source', provider, options });
  if (isJdbcProvider(provider)) return JdbcRelation.open(options, declared, statement);
  if (isModuleSource(provider, options)) return openModuleSource(provider, options, declared, statement);
  const encoding = encodingOfProvider(provider, options);
  const format = await encoding.format();
  const paths = await Promise.all(pathsOf(options).map((path) => resolveAnyPath(path, 'read', statement)));
  if (paths.some(isRemote)) return openRemoteSource(provider, paths, options, declared, statement);
  const discovery = await discoverPaths(paths, options, statement);

  const partitionFields = partitionFieldsOf(discovery, declared ?? [], statement);
  const asPartition = (field: Field): Field | undefined => findColumn(partitionFields, field.name, statement.settings);
  // As in Spark, a declared partition column moves to the end, and one that the files also hold stays in its place.
  const leading = declared
    ? declared.filter((field) => !asPartition(field))
    : (await inferFields(format, discovery, options, statement)).map((field) => asPartition(field) ?? field);
  const fields = [...new Set([...leading, ...partitionFields])];

  return new FileRelation(`${shortProviderName(provider)} ${paths.join(', ')}`, fields, {
    paths,
    provider,
    options,
    partitionColumns: partitionFields.map(({ name }) => name),
    maySkipFiles: true,
    open: async (reader) => fileSetOfDiscovery(await discoverPaths(paths, options, reader), fields, encoding, reader),
  });
}

/** What a user needs rights to, each time that they use what `openSource` opened. */
export function objectsOfSource(relation: Relation, provider: string, options: FormatOptions): Securable[] {
  if (!(relation instanceof FileRelation)) return [{ kind: 'source', provider, options }];
  return relation.source.paths.map((path) => ({ kind: 'location', path }));
}

/** Only Spark can read it, and the embedded engine's attempt fails with the error that says so. */
async function openRemoteSource(
  provider: string,
  paths: readonly string[],
  options: FormatOptions,
  declared: readonly Field[] | undefined,
  statement: TableStatement,
): Promise<Relation> {
  if (!paths.every(isRemote))
    throw new SqlError('UNSUPPORTED_FEATURE', { feature: 'local and remote paths in one source' });
  if (!statement.sparkFiles) throw new SqlError('NO_SPARK_CLUSTER', {});
  const format = shortProviderName(provider);
  const { fields, partitionColumns } = await statement.sparkFiles.inspect(format, paths, options, declared);
  const open = (): Promise<never> =>
    Promise.reject(new SqlError('UNSUPPORTED_FILE_SYSTEM', { scheme: paths[0].split(':', 1)[0] }));
  return new FileRelation(`${format} ${paths.join(', ')}`, fields, {
    paths,
    provider,
    options,
    partitionColumns,
    open,
  });
}

/** The option `path`, and `paths`, which is a JSON array. */
function pathsOf(options: FormatOptions): string[] {
  const [path, value] = [options.get('path'), options.get('paths') ?? '[]'];
  let listed: unknown;
  try {
    listed = JSON.parse(value);
  } catch {
    listed = undefined;
  }
  if (!Array.isArray(listed) || !listed.every((each) => typeof each === 'string')) {
    throw new SqlError('INVALID_SOURCE_OPTION', { option: 'paths', value, expected: 'a JSON array of strings' });
  }
  return path === undefined ? listed : [path, ...listed];
}

function partitionFieldsOf(discovery: Discovery, declared: readonly Field[], { settings }: TableStatement): Field[] {
  return discovery.columns.map((name, index) => {
    const texts = new Set(discovery.partitions.map(({ values }) => values[index]));
    const type = settings.get(partitionTypeInference) ? inferPartitionType(texts, settings) : STRING;
    return findColumn(declared, name, settings) ?? { name, type };
  });
}

async function inferFields(
  format: Format,
  { partitions }: Discovery,
  options: FormatOptions,
  statement: TableStatement,
): Promise<Field[]> {
  const found = partitions.flatMap((partition) => partition.files);
  const files = found.filter((file) => file.size > 0);
  const hasFixedColumns = format.name === 'text';
  if (files.length === 0 && !hasFixedColumns) {
    if (found.length > 0 && ['csv', 'json'].includes(format.name)) return [];
    throw new SqlError('UNABLE_TO_INFER_SCHEMA', { format: format.name });
  }
  const use: FileUse = {
    options,
    key: () => JSON.stringify(['schema', format.name, ...options]),
    tryOn: (file, trial) => format.inferSchema(throughLinks([file]), options, trial),
  };
  return statement.executor.attempt(statement, async (execution) => {
    const good = hasFixedColumns ? files : await withoutBadFiles(files, use, execution);
    if (good.length === 0 && !hasFixedColumns) throw new SqlError('UNABLE_TO_INFER_SCHEMA', { format: format.name });
    return format.inferSchema(throughLinks(good), options, execution);
  });
}
