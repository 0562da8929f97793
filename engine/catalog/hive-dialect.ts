import type { Dialect } from '../../metastore/hive/dialect';
import { parseDataType } from '../parser/parse';
import { catalogTypeName } from '../types/type-names';
import { quoteText, storedTypeName } from './fields';
import { findHiveFormat } from './hive-storage';
import { jsonOfType, typeOfField } from './spark-json';

export const hiveDialect: Dialect = {
  toHive: (type) => catalogTypeName(parseDataType(type)),
  fromHive: (type) => storedTypeName(parseDataType(type)),
  toSpark: (type) => jsonOfType(parseDataType(type)),
  fromSpark: (field) => storedTypeName(typeOfField(field)),
  hiveClassesOf: (provider) => (/^(parquet|orc)$/i.test(provider) ? findHiveFormat(provider) : undefined),
  quoteText,
};
