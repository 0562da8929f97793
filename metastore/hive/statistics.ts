import type { ColumnStatistics, Statistics, TableColumn } from '../catalog';
import type { Parameters } from './parameters';

const PREFIX = 'spark.sql.statistics.';

/** Hive answers `count(*)` from these, so they must go when the rows change. */
const HIVE_KEYS = ['COLUMN_STATS_ACCURATE', 'numFiles', 'numFilesErasureCoded', 'numRows', 'rawDataSize', 'totalSize'];

export const isStatistic = (key: string): boolean => key.startsWith(PREFIX) || HIVE_KEYS.includes(key);

export function readStatistics(parameters: Parameters, columns: readonly TableColumn[]): Statistics | undefined {
  const [bytes, rows] = ['totalSize', 'numRows'].map((key) => parameters.get(PREFIX + key));
  if (bytes === undefined) return undefined;
  const measured = columns.flatMap(({ name }): ColumnStatistics[] => {
    const get = (key: string): string | undefined => parameters.get(`${PREFIX}colStats.${name}.${key}`);
    const counts = ['nullCount', 'distinctCount', 'avgLen', 'maxLen'].map((key) => Number(get(key)));
    const [nulls, distinct, averageLength, maxLength] = counts;
    if (counts.some(Number.isNaN)) return [];
    return [{ name, min: get('min'), max: get('max'), nulls, distinct, averageLength, maxLength }];
  });
  return {
    bytes: Number(bytes),
    rows: rows === undefined ? undefined : Number(rows),
    columns: measured.length > 0 ? measured : undefined,
  };
}

/** Replaces all statistics, Hive's too. */
export function writeStatistics(
  parameters: Parameters,
  statistics: Statistics | undefined,
  columns: readonly TableColumn[],
): void {
  parameters.deleteWhere(isStatistic);
  parameters.put(`${PREFIX}totalSize`, statistics?.bytes);
  parameters.put(`${PREFIX}numRows`, statistics?.rows);
  for (const { name, min, max, nulls, distinct, averageLength, maxLength } of statistics?.columns ?? []) {
    // Spark reads the bounds of a timestamp as UTC, and ours are in the zone of the session that measured them.
    const isTimestamp = columns.some((column) => column.name === name && column.type.startsWith('TIMESTAMP'));
    const counts = { nullCount: nulls, distinctCount: distinct, avgLen: averageLength, maxLen: maxLength };
    for (const [key, value] of Object.entries({ version: 2, ...counts, ...(isTimestamp ? {} : { min, max }) })) {
      parameters.put(`${PREFIX}colStats.${name}.${key}`, value);
    }
  }
}
