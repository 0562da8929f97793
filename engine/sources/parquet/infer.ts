import { SqlError } from '../../errors/sql-error';
import {
  parquetBinaryAsString,
  parquetInferNtz,
  parquetInt96AsTimestamp,
  parquetMergeSchema,
  parquetNanosAsLong,
} from '../../settings/definitions/formats';
import { caseSensitive } from '../../settings/definitions/language';
import type { Settings } from '../../settings/settings';
import type { Statement } from '../../statement';
import type { DataType, Field } from '../../types/data-type';
import * as types from '../../types/data-type';
import { sqlTypeName } from '../../types/type-names';
import { sameType } from '../../types/type-traits';
import type { DataFile, FormatOptions } from '../format';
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

/** What two names must share to name one column. */
export function nameKey(settings: Settings): (name: string) => string {
  return settings.get(caseSensitive) ? (name) => name : (name) => name.toLowerCase();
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
        if (stored.nanos) return settings.get(parquetNanosAsLong) ? types.BIGINT : refuse('a TIMESTAMP in nanoseconds');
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

/** Columns keep their order, and new ones come last. Only a decimal's precision may differ. */
function mergeFields(
  known: readonly Field[],
  added: readonly Field[],
  path: string,
  keyOf: (name: string) => string,
): Field[] {
  const mergeTypes = (left: DataType, right: DataType, column: string): DataType => {
    if (left.kind === 'array' && right.kind === 'array') {
      return types.arrayOf(mergeTypes(left.element, right.element, column));
    }
    if (left.kind === 'map' && right.kind === 'map') {
      return types.mapOf(mergeTypes(left.key, right.key, column), mergeTypes(left.value, right.value, column));
    }
    if (left.kind === 'struct' && right.kind === 'struct') {
      return types.structOf(mergeFields(left.fields, right.fields, path, keyOf));
    }
    if (left.kind === 'decimal' && right.kind === 'decimal' && left.scale === right.scale) {
      return left.precision >= right.precision ? left : right;
    }
    if (sameType(left, right)) return left;
    throw new SqlError('CANNOT_MERGE_SCHEMAS', { path, column, left: sqlTypeName(left), right: sqlTypeName(right) });
  };

  const merged = [...known];
  const positions = new Map(known.map((field, position) => [keyOf(field.name), position]));
  for (const field of added) {
    const position = positions.get(keyOf(field.name));
    if (position === undefined) merged.push(field);
    else merged[position] = { ...merged[position], type: mergeTypes(merged[position].type, field.type, field.name) };
  }
  return merged;
}
