import { createHash } from 'node:crypto';
import path from 'node:path';
import type { Table } from '../../metastore/catalog';
import { fieldsOf } from '../catalog/fields';
import { valueCaster } from '../types/casts/cast-value';
import type { DataType } from '../types/data-type';
import { STRING } from '../types/data-type';
import { isNested } from '../types/type-traits';
import type { Value } from '../types/value';
import type { DataFile } from './format';

/** What a column that was added with a DEFAULT reads as in the files that are older than it. */
export interface Backfill {
  readonly value: Value;
  covers(file: DataFile): boolean;
}

const AS_STORED = { mode: 'ansi', timeZone: 'UTC' } as const;

/** Whether a value of the type comes back the same from its text. */
export const canBackfill = (type: DataType): boolean => !isNested(type) && type.kind !== 'binary';

export const backfillText = (value: Value, type: DataType): string =>
  valueCaster(type, STRING, AS_STORED)(value) as string;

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
    const value = valueCaster(STRING, fieldsOf([column])[0].type, AS_STORED)(column.backfill.value);
    backfills.set(position, { value, covers: (file) => files.has(fingerprintOf(file)) });
  }
  return backfills;
}
