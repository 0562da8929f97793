import type { ColumnStatistics } from '../../../metastore/catalog';
import type { DataType, Field, TypeKind } from '../../base/types/data-type';
import { quoteName } from '../../base/types/type-names';
import { isDatetime, isNumeric } from '../../base/types/type-traits';
import type { Row } from '../../base/types/value';

/** The bytes that Spark reckons for a value, where that is not 8. */
const WIDTHS: Partial<Record<TypeKind, number>> = {
  boolean: 1,
  tinyint: 1,
  smallint: 2,
  int: 4,
  float: 4,
  date: 4,
  string: 20,
  binary: 100,
};

const hasLength = ({ kind }: DataType): boolean => kind === 'string' || kind === 'binary';

export function hasColumnStatistics(type: DataType): boolean {
  return isNumeric(type) || isDatetime(type) || hasLength(type) || type.kind === 'boolean';
}

/** A select item that measures a column, for `columnStatisticsOf`. Strings have lengths, and other types a range. */
export function columnStatisticsItems({ name, type }: Field): string {
  const column = quoteName(name);
  const [low, high] = hasLength(type)
    ? [`ceil(avg(length(${column})))`, `max(length(${column}))`]
    : [`CAST(min(${column}) AS STRING)`, `CAST(max(${column}) AS STRING)`];
  return `struct(count(*) - count(${column}), count(DISTINCT ${column}), ${low}, ${high})`;
}

export function columnStatisticsOf({ name, type }: Field, [nulls, distinct, low, high]: Row): ColumnStatistics {
  const width = type.kind === 'decimal' && type.precision > 18 ? 16 : (WIDTHS[type.kind] ?? 8);
  const counts = { name, nulls: Number(nulls), distinct: Number(distinct) };
  if (hasLength(type)) return { ...counts, averageLength: Number(low ?? width), maxLength: Number(high ?? width) };
  const [min, max] = [low, high].map((value) => (value === null ? undefined : String(value)));
  return { ...counts, min, max, averageLength: width, maxLength: width };
}
