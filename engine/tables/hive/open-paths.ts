import { SqlError } from '../../base/errors/sql-error';
import { partitionTypeInference } from '../../base/settings/definitions/storage';
import type { Field } from '../../base/types/data-type';
import { STRING } from '../../base/types/data-type';
import { findColumn } from '../../catalog/column-names';
import { encodingOfProvider, shortProviderName } from '../../formats/data-sources';
import type { Format, FormatOptions } from '../../formats/format';
import type { Execution } from '../../plan/execution';
import type { Relation, SourceLayout } from '../../plan/relation';
import type { DataFile } from '../../store/data-file';
import { isRemote } from '../../store/file-stores';
import type { TableStatement } from '../../writer/statement';
import { FileRelation } from '../files/file-relation';
import type { FileSource } from '../files/file-source';
import { literalPrefix } from '../files/listing';
import { resolveAnyPath } from '../files/locations';
import { inferPartitionType } from '../files/partition-values';
import type { FileUse } from '../files/skipping-files';
import { withoutBadFiles } from '../files/skipping-files';
import type { DataSource } from '../provider';
import type { Discovery } from './discovery';
import { discoverPaths, fileSetOfDiscovery } from './path-files';

/** Files that are named by their paths. A temporary view of one folder is written as if it were a table there. */
class PathRelation extends FileRelation {
  constructor(
    description: string,
    fields: readonly Field[],
    source: FileSource,
    /** Its path, if it has only one and that is no glob. */
    private readonly location: string | undefined,
  ) {
    super(description, fields, source);
  }

  layoutForInsert(view: string): SourceLayout {
    const { location } = this;
    const { format, options, partitionColumns } = this.fileSource;
    if (location === undefined) throw new SqlError('UNSUPPORTED_INSERT.MULTI_PATH', { view });
    return { provider: format, storage: { location, properties: options }, partitionNames: partitionColumns };
  }
}

async function pathRelation(
  fields: readonly Field[],
  source: FileSource,
  { warehouse }: TableStatement,
): Promise<Relation> {
  const { format, paths } = source;
  const isOne = paths.length === 1 && (await literalPrefix(paths[0], warehouse.stores)) === paths[0];
  return new PathRelation(`${format} ${paths.join(', ')}`, fields, source, isOne ? paths[0] : undefined);
}

/** The files that the options `path` and `paths` name, with the partition columns that their folders name. */
export async function openPaths(
  { provider, options }: DataSource,
  declared: readonly Field[] | undefined,
  statement: TableStatement,
): Promise<Relation> {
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

  const source: FileSource = {
    paths,
    format: shortProviderName(provider),
    options,
    partitionColumns: partitionFields.map(({ name }) => name),
    maySkipFiles: true,
    open: async (reader) => fileSetOfDiscovery(await discoverPaths(paths, options, reader), fields, encoding, reader),
  };
  return pathRelation(fields, source, statement);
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
  return pathRelation(fields, { paths, format, options, partitionColumns, open }, statement);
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
  const infer = async (some: readonly DataFile[], execution: Execution): Promise<Field[]> =>
    format.inferSchema(await statement.warehouse.stores.localFiles(some, statement), options, execution);
  const use: FileUse = {
    options,
    key: () => JSON.stringify(['schema', format.name, ...options]),
    tryOn: (file, trial) => infer([file], trial),
  };
  return statement.executor.attempt(statement, async (execution) => {
    const good = hasFixedColumns ? files : await withoutBadFiles(files, use, execution);
    if (good.length === 0 && !hasFixedColumns) throw new SqlError('UNABLE_TO_INFER_SCHEMA', { format: format.name });
    return infer(good, execution);
  });
}
