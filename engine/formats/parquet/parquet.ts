import type { DataType, Field } from '../../base/types/data-type';
import { structOf } from '../../base/types/data-type';
import type { Format } from '../format';
import { refuseTypes } from '../format-options';
import { inferParquetSchema } from './infer';
import { readParquet } from './read';
import { codecOf, writeParquet, writeParquetParts } from './write';

export const parquetFormat: Format = {
  name: 'parquet',
  checkFields(fields) {
    const whole: Field = { name: fields.map((field) => field.name).join('`, `'), type: structOf(fields) };
    refuseTypes('Parquet', [...fields, whole], isUnstorable);
  },
  inferSchema: (files, options, { statement }) => inferParquetSchema(files, options, statement),
  read: readParquet,
  write: writeParquet,
  writeParts: writeParquetParts,
  extension: (options, execution) => `${codecOf(options, execution).extension}.parquet`,
};

function isUnstorable(type: DataType): boolean {
  if (type.kind !== 'struct') return type.kind === 'void' || type.kind === 'calendar_interval';
  // DuckDB's writer would rename one of two fields that differ only in case.
  const names = new Set(type.fields.map((field) => field.name.toLowerCase()));
  return names.size === 0 || names.size < type.fields.length || names.has('');
}
