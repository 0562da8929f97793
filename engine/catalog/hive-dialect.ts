import type { Dialect } from '../../metastore/hive/dialect';
import { catalogTypeName } from '../base/types/type-names';
import { parseDataType } from '../parser/parse';
import { jsonOfType, typeOfField } from '../parser/spark-json';
import { quoteText, storedTypeName } from './fields';
import { findHiveFormat } from './hive-storage';

export const hiveDialect: Dialect = {
  toHive: (type) => catalogTypeName(parseDataType(type)),
  fromHive: (type) => storedTypeName(parseDataType(type)),
  toSpark: (type) => jsonOfType(parseDataType(type)),
  fromSpark: (field) => storedTypeName(typeOfField(field)),
  hiveClassesOf: (provider) => (/^(parquet|orc)$/i.test(provider) ? findHiveFormat(provider) : undefined),
  quoteText,
};
