// Questions about paths on HDFS, S3 and the like, which only Spark can answer.
import { SqlError } from '../base/errors/sql-error';
import type { Field } from '../base/types/data-type';
import type { FormatOptions } from '../formats/format';
import { parsePartitionFolder } from '../store/partition-names';
import type { SparkRelation } from './connect/messages';
import { fieldsOfSchema } from './connect/schema';
import { requireCluster } from './routing/require-cluster';
import { columnList } from './spark-sql';
import type { RoutedStatement } from './statement';

export function readOfPaths(
  format: string,
  paths: readonly string[],
  options: FormatOptions,
  schema?: string,
): SparkRelation {
  const kept = [...options].filter(([key]) => key !== 'path' && key !== 'paths');
  return { read: { source: { format, schema, options: Object.fromEntries(kept), paths } } };
}

/** The fields of the files at some paths, and which of them come from the names of folders. */
export async function inspectPaths(
  format: string,
  paths: readonly string[],
  options: FormatOptions,
  declared: readonly Field[] | undefined,
  statement: RoutedStatement,
): Promise<{ fields: Field[]; partitionColumns: string[] }> {
  const { connection, settings } = await requireCluster(statement).sessionOf(statement);
  const read = readOfPaths(format, paths, options, declared && columnList(declared));
  const [{ type }, { uris }] = await settings.during(statement, () =>
    Promise.all([
      connection.analyze('schema', read, statement.signal),
      connection.analyze('inputFiles', read, statement.signal),
    ]),
  );
  const fields = fieldsOfSchema(type);
  const folders = decodeURIComponent(uris[0] ?? '')
    .split('/')
    .slice(0, -1);
  const named = folders.flatMap((folder) => parsePartitionFolder(folder)?.column ?? []);
  const own = paths[0].split('/').filter((folder) => parsePartitionFolder(folder)).length;
  return { fields, partitionColumns: named.slice(own).filter((column) => fields.some(({ name }) => name === column)) };
}

export async function holdsFiles(location: string, statement: RoutedStatement): Promise<boolean> {
  const { connection, settings } = await requireCluster(statement).sessionOf(statement);
  const read = readOfPaths('binaryFile', [location], new Map([['recursiveFileLookup', 'true']]));
  try {
    return (
      (await settings.during(statement, () => connection.analyze('inputFiles', read, statement.signal))).uris.length > 0
    );
  } catch (error) {
    if (error instanceof SqlError && error.condition === 'PATH_NOT_FOUND') return false;
    throw error;
  }
}
