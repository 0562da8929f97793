import type { DataType, Field } from '../base/types/data-type';
import { isNested } from '../base/types/type-traits';
import { jsonTypeName } from '../parser/spark-json';

/** A schema as Spark's `printSchema` draws it. dbt reads a table's columns from this. */
export function schemaTree(fields: readonly Field[]): string {
  return `root\n${fieldLines(fields, ' |')}`;
}

function fieldLines(fields: readonly Field[], indent: string): string {
  return fields.map(({ name, type, notNull }) => lines(name, type, ` (nullable = ${!notNull})`, indent)).join('');
}

function lines(label: string, type: DataType, note: string, indent: string): string {
  const name = isNested(type) || type.kind === 'string' ? type.kind : jsonTypeName(type);
  const line = `${indent}-- ${label}: ${name}${note}\n`;
  const inner = `${indent}    |`;
  if (type.kind === 'struct') return line + fieldLines(type.fields, inner);
  if (type.kind === 'array') return line + lines('element', type.element, ' (containsNull = true)', inner);
  if (type.kind !== 'map') return line;
  return line + lines('key', type.key, '', inner) + lines('value', type.value, ' (valueContainsNull = true)', inner);
}
