import type { SparkType } from '../../../metastore/hive/dialect';
import type { DataType, Field } from '../../base/types/data-type';
import { structOf } from '../../base/types/data-type';
import { containsType, withoutLengthLimits } from '../../base/types/type-traits';
import { jsonOfType, typeOfJson } from '../../parser/spark-json';

/** Where in a footer Spark keeps its own schema, which says what Parquet cannot: that an INT64 is an interval. */
export const SPARK_SCHEMA_KEY = 'org.apache.spark.sql.parquet.row.metadata';

/** Spark's JSON form of a schema. */
export const schemaToJson = (fields: readonly Field[]): string =>
  JSON.stringify(jsonOfType(withoutLengthLimits(structOf(fields))));

/** Gives `undefined` for text that is not Spark's JSON form of a schema, such as the form before Spark 1.2. */
export function schemaFromJson(text: string): readonly Field[] | undefined {
  try {
    const type = withoutLengthLimits(typeOfJson(JSON.parse(text) as SparkType));
    const lacksName = (part: DataType): boolean =>
      part.kind === 'struct' && part.fields.some(({ name }) => typeof name !== 'string');
    return type.kind === 'struct' && !containsType(type, lacksName) ? type.fields : undefined;
  } catch {
    return undefined;
  }
}
