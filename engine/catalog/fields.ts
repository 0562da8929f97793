import type { Table, TableColumn } from '../../metastore/catalog';
import type { DataType, Field } from '../base/types/data-type';
import { quoteNameIfNeeded, sqlTypeName } from '../base/types/type-names';
import { parseDataType } from '../parser/parse';
import type { Column } from '../plan/expression';

const MAX_CACHED_TYPES = 10_000;
const parsedTypes = new Map<string, DataType>();

function typeOf(text: string): DataType {
  let type = parsedTypes.get(text);
  if (!type) {
    if (parsedTypes.size >= MAX_CACHED_TYPES) parsedTypes.clear();
    parsedTypes.set(text, (type = parseDataType(text)));
  }
  return type;
}

export function fieldsOf(columns: readonly TableColumn[]): Field[] {
  return columns.map(({ name, type, notNull, comment }) => ({ name, type: typeOf(type), notNull, comment }));
}

/** The data columns, then the partition columns. */
export const allFieldsOf = (table: Table): Field[] => fieldsOf([...table.columns, ...table.partitionColumns]);

export function columnsOf(fields: readonly Field[]): TableColumn[] {
  return fields.map(({ name, type, notNull, comment }) => ({ name, type: storedTypeName(type), notNull, comment }));
}

/** Like `sqlTypeName`, with the comments of nested fields. */
export function storedTypeName(type: DataType): string {
  if (type.kind === 'array') return `ARRAY<${storedTypeName(type.element)}>`;
  if (type.kind === 'map') return `MAP<${storedTypeName(type.key)}, ${storedTypeName(type.value)}>`;
  if (type.kind !== 'struct') return sqlTypeName(type);
  const fields = type.fields.map(
    (field) => `${quoteNameIfNeeded(field.name)}: ${storedTypeName(field.type)}${commentClause(field.comment)}`,
  );
  return `STRUCT<${fields.join(', ')}>`;
}

/** A string literal that parses back to the text. */
export const quoteText = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

export function commentClause(comment: string | undefined): string {
  return comment === undefined ? '' : ` COMMENT ${quoteText(comment)}`;
}

/** A query's column as a table or view stores it: one that is passed on unchanged keeps its comment and its length. */
export function fieldOfColumn({ name, type, origin }: Column): Field {
  return { name, type: origin?.type ?? type, comment: origin?.comment };
}

/** The entries in the order of their keys. */
export function sortedEntries<Value>(entries: Iterable<[string, Value]>): [string, Value][] {
  return [...entries].sort(([left], [right]) => (left < right ? -1 : Number(left > right)));
}
