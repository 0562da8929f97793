import type { Table } from '../../metastore/catalog';
import type { Statement } from '../statement';
import type { Field } from '../types/data-type';
import type { FormatOptions } from './format';
import type { Relation } from './relation';

/** A stored table that is not a view. */
export function relationOfTable(_table: Table, _statement: Statement): Relation {
  throw new Error('Not built yet');
}

/** What `USING provider OPTIONS (…)` names. Without fields, they are inferred. */
export function openSource(
  _provider: string,
  _options: FormatOptions,
  _fields: readonly Field[] | undefined,
  _statement: Statement,
): Promise<Relation> {
  throw new Error('Not built yet');
}

/** Whether `name.\`path\`` reads files. */
export function isFileProvider(_name: string): boolean {
  return false;
}
