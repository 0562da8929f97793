// The package's public entry. All that is exported here is a promise to users, and a test pins the list.
import './thread-pool';

export { HiveContext, SQLContext } from './sql-context';
export type { ContextOptions, SqlParameters } from './sql-context';

export { DataFrame, DataFrame as SchemaRDD } from '../../engine/dataframe/dataframe';
export type { JoinType } from '../../engine/dataframe/dataframe';
export { Column } from '../../engine/dataframe/column';
export type { ColumnOrName, ColumnOrValue } from '../../engine/dataframe/column';
export { GroupedData } from '../../engine/dataframe/grouped-data';
export type { Aggregates } from '../../engine/dataframe/grouped-data';
export { Window } from '../../engine/dataframe/window';
export type { WindowSpec } from '../../engine/dataframe/window';
export type { DataFrameNaFunctions } from '../../engine/dataframe/na-functions';
export type { DataFrameStatFunctions } from '../../engine/dataframe/stat-functions';
export type { Sequence } from '../../engine/dataframe/sequence';

export { functions } from '../../engine/dataframe/functions/functions';
export type { Functions } from '../../engine/dataframe/functions/functions';
export type {
  Aggregator,
  FunctionOptions,
  UDFRegistration,
  UserDefinedFunction,
} from '../../engine/dataframe/functions/user-functions';

export type { DataFrameReader } from '../../engine/dataframe/io/reader';
export { SaveMode } from '../../engine/dataframe/io/writer';
export type { DataFrameWriter } from '../../engine/dataframe/io/writer';
export type { Options, OptionValue } from '../../engine/dataframe/io/options';

export { Decimal } from '../../engine/values/decimal';
export { Row } from '../../engine/values/row';
export type { InputValue, LocalData, SqlValue } from '../../engine/values/row';
export { Timestamp } from '../../engine/values/timestamp';

export {
  ArrayType,
  BinaryType,
  BooleanType,
  ByteType,
  DataType,
  DateType,
  DecimalType,
  DoubleType,
  FloatType,
  IntegerType,
  LongType,
  MapType,
  NullType,
  ShortType,
  StringType,
  StructField,
  StructType,
  TimestampNTZType,
  TimestampType,
} from '../../engine/values/data-types';
export type { Schema, TypeOrName } from '../../engine/values/data-types';
export { DataTypes, RowFactory } from '../../engine/dataframe/factories';

export { SqlError } from './sql-error';
