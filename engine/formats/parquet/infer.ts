import { SqlError } from '../../base/errors/sql-error';
import {
  parquetBinaryAsString,
  parquetInferNtz,
  parquetInt96AsTimestamp,
  parquetMergeSchema,
  parquetNanosAsLong,
} from '../../base/settings/definitions/formats';
import type { Settings } from '../../base/settings/settings';
import type { Statement } from '../../base/statement';
import type { DataType, Field } from '../../base/types/data-type';
import * as types from '../../base/types/data-type';
import type { DataFile } from '../../store/data-file';
import { mergeFields, nameKey } from '../file-schemas';
import type { FormatOptions } from '../format';
import { OptionReader } from '../format-options';
import { groupByFooter } from './footer';
import { schemaFromJson } from './spark-schema';
import type { StoredField, StoredType } from './stored-type';

export async function inferParquetSchema(
  files: readonly DataFile[],
  options: FormatOptions,
  statement: Statement,
): Promise<Field[]> {
  const { settings } = statement;
  const merges = new OptionReader(options).flag('mergeSchema', settings.get(parquetMergeSchema));
  let merged: Field[] = [];
  for (const group of await groupByFooter(merges ? files : files.slice(0, 1), statement)) {
    const { path } = group.files[0];
    const { sparkSchema, fields } = group.footer;
    const own = (sparkSchema && schemaFromJson(sparkSchema)) || sparkFields(fields, path, settings);
    merged = mergeFields(merged, own, path, nameKey(settings));
  }
  return merged;
}

/** The type of an integer column's values. An unsigned one takes the next wider type. */
export function integerType({ bits, signed }: { bits: number; signed: boolean }): DataType {
  const widths = [types.TINYINT, types.SMALLINT, types.INT, types.BIGINT, types.decimalType(20, 0)];
  return widths[Math.log2(bits / 8) + (signed ? 0 : 1)];
}

function sparkFields(fields: readonly StoredField[], path: string, settings: Settings): Field[] {
  const sparkType = (stored: StoredType, column: string): DataType => {
    const refuse = (type: string): never => {
      throw new SqlError('PARQUET_TYPE_ILLEGAL', { path, column, type });
    };
    switch (stored.kind) {
      case 'boolean':
      case 'float':
      case 'double':
      case 'date':
      case 'binary':
        return { kind: stored.kind };
      case 'null':
        return types.INT;
      case 'integer':
        return integerType(stored);
      case 'decimal':
        return stored;
      case 'text':
      case 'json':
        return types.STRING;
      case 'bytes':
        return settings.get(parquetBinaryAsString) ? types.STRING : types.BINARY;
      case 'int96':
        return settings.get(parquetInt96AsTimestamp) ? types.TIMESTAMP : refuse('INT96');
      case 'timestamp':
        if (stored.unit === 'ns')
          return settings.get(parquetNanosAsLong) ? types.BIGINT : refuse('a TIMESTAMP in nanoseconds');
        return !stored.utc && settings.get(parquetInferNtz) ? types.TIMESTAMP_NTZ : types.TIMESTAMP;
      case 'unsupported':
        return refuse(stored.name);
      case 'list':
        return types.arrayOf(sparkType(stored.element, column));
      case 'map':
        return types.mapOf(sparkType(stored.key, column), sparkType(stored.value, column));
      case 'group':
        return types.structOf(stored.fields.map(({ name, type }) => ({ name, type: sparkType(type, column) })));
    }
  };
  return fields.map(({ name, type }) => ({ name, type: sparkType(type, name) }));
}
