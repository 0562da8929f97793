import { SqlError } from '../../../engine/base/errors/sql-error';
import type { DataType, Field, TypeKind } from '../../../engine/base/types/data-type';
import { INT, SMALLINT, STRING, TINYINT } from '../../../engine/base/types/data-type';
import { sqlTypeName } from '../../../engine/base/types/type-names';
import { isNumeric } from '../../../engine/base/types/type-traits';
import type { RowsOutcome } from '../../../engine/plan/result';
import type { Session } from '../../../engine/runtime/session';
import type { Request } from '../../../thrift-idl/messages';
import { JDBC_TYPES } from './jdbc-types';
import { layOut } from './layout';
import { namePattern } from './name-pattern';
import type { ListedTable } from './tables';
import { findTables } from './tables';

const COLUMNS = {
  TABLE_CAT: STRING,
  TABLE_SCHEM: STRING,
  TABLE_NAME: STRING,
  COLUMN_NAME: STRING,
  DATA_TYPE: INT,
  TYPE_NAME: STRING,
  COLUMN_SIZE: INT,
  BUFFER_LENGTH: TINYINT,
  DECIMAL_DIGITS: INT,
  NUM_PREC_RADIX: INT,
  NULLABLE: INT,
  REMARKS: STRING,
  COLUMN_DEF: STRING,
  SQL_DATA_TYPE: INT,
  SQL_DATETIME_SUB: INT,
  CHAR_OCTET_LENGTH: INT,
  ORDINAL_POSITION: INT,
  IS_NULLABLE: STRING,
  SCOPE_CATALOG: STRING,
  SCOPE_SCHEMA: STRING,
  SCOPE_TABLE: STRING,
  SOURCE_DATA_TYPE: SMALLINT,
  IS_AUTO_INCREMENT: STRING,
};

/** Spark gives the bytes that a value takes in memory, where JDBC asks for digits. */
const SIZES: Partial<Record<TypeKind, number>> = {
  void: 1,
  boolean: 1,
  tinyint: 1,
  smallint: 2,
  int: 4,
  bigint: 8,
  float: 4,
  double: 8,
  date: 4,
  timestamp: 8,
  timestamp_ntz: 8,
  calendar_interval: 16,
  year_month_interval: 4,
  day_time_interval: 8,
};

const DECIMAL_DIGITS: Partial<Record<TypeKind, number>> = {
  boolean: 0,
  int: 0,
  float: 7,
  double: 15,
  timestamp: 6,
  timestamp_ntz: 6,
};

export async function listColumns(request: Request<'GetColumns'>, session: Session): Promise<RowsOutcome> {
  const names = namePattern(request.columnName);
  const records = (await findTables(request, session)).flatMap((table) =>
    readableFields(table).map(({ name, type, notNull, comment }, index) => ({
      TABLE_SCHEM: table.schema,
      TABLE_NAME: table.name,
      COLUMN_NAME: name,
      DATA_TYPE: JDBC_TYPES[(type.kind === 'string' && type.limit?.kind) || type.kind],
      TYPE_NAME: sqlTypeName(type),
      COLUMN_SIZE: sizeOf(type),
      DECIMAL_DIGITS: type.kind === 'decimal' ? type.scale : DECIMAL_DIGITS[type.kind],
      NUM_PREC_RADIX: isNumeric(type) ? 10 : null,
      NULLABLE: notNull ? 0 : 1,
      REMARKS: comment ?? '',
      // From 1, as JDBC says. Spark 3.5 counts from 0, which later releases mend.
      ORDINAL_POSITION: index + 1,
      IS_NULLABLE: notNull ? 'NO' : 'YES',
      IS_AUTO_INCREMENT: 'NO',
    })),
  );
  return layOut(
    COLUMNS,
    records.filter((record) => names.matches(record.COLUMN_NAME)),
  );
}

/** One table with a type that we cannot read must not hide the columns of all others. */
function readableFields(table: ListedTable): readonly Field[] {
  try {
    return table.fields();
  } catch (error) {
    if (error instanceof SqlError) return [];
    throw error;
  }
}

function sizeOf(type: DataType): number | undefined {
  if (type.kind === 'string') return type.limit?.kind === 'char' ? type.limit.length : undefined;
  if (type.kind === 'decimal') return type.precision <= 18 ? 8 : 16;
  if (type.kind !== 'struct') return SIZES[type.kind];
  const size = type.fields.reduce((sum, field) => sum + (sizeOf(field.type) ?? NaN), 0);
  return Number.isNaN(size) ? undefined : size;
}
