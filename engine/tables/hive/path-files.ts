import { SqlError } from '../../base/errors/sql-error';
import type { Field } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { findColumn } from '../../catalog/column-names';
import type { Encoding } from '../../formats/encoding';
import type { FormatOptions } from '../../formats/format';
import type { DataStatement } from '../../plan/statement';
import { DEFAULT_PARTITION } from '../../store/partition-names';
import type { FileSet } from '../files/file-set';
import { FileLister, literalPrefix } from '../files/listing';
import { partitionValueParser } from '../files/partition-values';
import type { Discovery } from './discovery';
import { discover } from './discovery';

/** What some paths and globs hold for this statement. Each must match something. */
export function discoverPaths(
  paths: readonly string[],
  options: FormatOptions,
  statement: DataStatement,
): Promise<Discovery> {
  const reads = statement.reads;
  return reads.once(JSON.stringify(['paths', paths, ...options]), async () => {
    const folders = await Promise.all(paths.map((pattern) => literalPrefix(pattern, statement.warehouse.stores)));
    const lister = new FileLister(reads.pin(folders), statement);
    const roots: string[][] = [];
    for (const pattern of paths) roots.push(await lister.expand(pattern));
    const missing = paths.find((_, index) => roots[index].length === 0);
    if (missing !== undefined) throw new SqlError('PATH_NOT_FOUND', { path: missing });
    return discover(roots.flat(), options, lister, statement);
  });
}

/** Discovered files as a relation of these fields. A field that folders name takes its values from them. */
export function fileSetOfDiscovery(
  { columns, partitions }: Discovery,
  fields: readonly Field[],
  encoding: Encoding,
  { settings }: DataStatement,
): FileSet {
  const named = columns.flatMap((name, index) => {
    const field = findColumn(fields, name, settings);
    return field ? [{ index, field, parse: partitionValueParser(field.type, settings) }] : [];
  });
  return {
    partitionPositions: named.map(({ field }) => fields.indexOf(field)),
    partitions: partitions.map(({ values, files }) => ({
      values: named.map(({ index, field, parse }) => {
        const value = parse(values[index]);
        if (value !== null || values[index] === DEFAULT_PARTITION) return value;
        const details = { column: field.name, value: values[index], type: sqlTypeName(field.type) };
        throw new SqlError('INVALID_PARTITION_VALUE', details);
      }),
      encoding: () => encoding,
      files: async () => files,
    })),
  };
}
