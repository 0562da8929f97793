import type { TypeKind } from '../../../engine/base/types/data-type';

/** The constants of `java.sql.Types`. */
export const JDBC_TYPES: Record<TypeKind | 'char' | 'varchar', number> = {
  void: 0,
  boolean: 16,
  tinyint: -6,
  smallint: 5,
  int: 4,
  bigint: -5,
  float: 6,
  double: 8,
  decimal: 3,
  string: 12,
  varchar: 12,
  char: 1,
  binary: -2,
  date: 91,
  timestamp: 93,
  timestamp_ntz: 93,
  array: 2003,
  map: 2000,
  struct: 2002,
  calendar_interval: 1111,
  year_month_interval: 1111,
  day_time_interval: 1111,
};
