import { createHash } from 'node:crypto';
import path from 'node:path';
import type { StoredValue, Table } from '../../../metastore/catalog';
import { valueCaster } from '../../base/types/casts/cast-value';
import type { DataType, StructType } from '../../base/types/data-type';
import { STRING, structOf } from '../../base/types/data-type';
import { isNested } from '../../base/types/type-traits';
import type { Row, Value } from '../../base/types/value';
import { fieldsOf } from '../../catalog/fields';
import type { DataFile } from '../../store/data-file';

/** What a column that was added with a DEFAULT reads as in the files that are older than it. */
export interface Backfill {
  readonly value: Value;
  /** Whether it also fills the records of later CSV and JSON files that lack the column. */
  readonly fillsRecords: boolean;
  covers(file: DataFile): boolean;
}

const AS_STORED = { mode: 'ansi', timeZone: 'UTC' } as const;

/** A value as the catalog keeps it: text, with BINARY in Base64, or a list of the parts of a nested one. */
export function storedValue(value: Value, type: DataType): StoredValue {
  if (value === null) return null;
  if (isNested(type)) return (value as Row).map((part, index) => storedValue(part, partType(type, index)));
  if (type.kind === 'binary') return Buffer.from(value as Uint8Array).toString('base64');
  return valueCaster(type, STRING, AS_STORED)(value) as string;
}

function valueOfStored(stored: StoredValue, type: DataType): Value {
  if (stored === null) return null;
  if (typeof stored !== 'string') return stored.map((part, index) => valueOfStored(part, partType(type, index)));
  return type.kind === 'binary' ? Buffer.from(stored, 'base64') : valueCaster(STRING, type, AS_STORED)(stored);
}

function partType(type: DataType, index: number): DataType {
  if (type.kind === 'map') return structOf([type.key, type.value].map((each) => ({ name: '', type: each })));
  return type.kind === 'array' ? type.element : (type as StructType).fields[index].type;
}

/** A file is known by its name and size, which last when a table is renamed, moved or copied. Its time does not. */
export function fingerprintOf(file: DataFile): string {
  return createHash('sha256')
    .update(`${path.basename(file.path)}/${file.size}`)
    .digest('base64')
    .slice(0, 11);
}

/** By the positions of their columns. */
export function backfillsOf({ columns }: Table): Map<number, Backfill> {
  const backfills = new Map<number, Backfill>();
  for (const [position, column] of columns.entries()) {
    if (!column.backfill) continue;
    const files = new Set(column.backfill.files);
    const value = valueOfStored(column.backfill.value, fieldsOf([column])[0].type);
    backfills.set(position, {
      value,
      fillsRecords: column.backfill.fillsRecords === true,
      covers: (file) => files.has(fingerprintOf(file)),
    });
  }
  return backfills;
}
