import type { DataType, Field } from '../../base/types/data-type';
import { arrayOf, decimalType, mapOf, MAX_DECIMAL_PRECISION, structOf, TIMESTAMP } from '../../base/types/data-type';
import { catalogTypeName } from '../../base/types/type-names';
import { childTypes } from '../../base/types/type-traits';
import { parseDataType } from '../../parser/parse';
import { damaged } from '../binary-files/byte-reader';
import type { TypeMessage } from './messages';
import { TYPE_KINDS } from './messages';

type StoredKind = (typeof TYPE_KINDS)[number];

/** A column of a file, at any depth. */
export interface StoredColumn {
  readonly id: number;
  readonly name: string;
  readonly kind: StoredKind;
  readonly children: readonly StoredColumn[];
  readonly message: TypeMessage;
}

/** Spark stores the types that ORC lacks as integers, and names them in this attribute. */
const SPARK_TYPE = 'spark.sql.catalyst.type';
const STORED_AS = new Map<string, StoredKind>([
  ['timestamp_ntz', 'bigint'],
  ['day_time_interval', 'bigint'],
  ['year_month_interval', 'int'],
]);

/** Hive 0.11 had decimals of any size, which later versions read as this. */
const UNSIZED_DECIMAL = decimalType(38, 10);
const MAX_DEPTH = 500;

export function storedColumns(types: readonly TypeMessage[]): readonly StoredColumn[] {
  let next = 0;
  const columnAt = (id: number, name: string, depth: number): StoredColumn => {
    const message = types.at(id);
    if (!message || id !== next++ || depth > MAX_DEPTH) throw damaged('its types do not form a tree');
    const kind = TYPE_KINDS.at(message.kind);
    if (!kind) throw new Error(`the column \`${name}\` has type number ${message.kind}, which Skep does not know`);
    const { subtypes, fieldNames } = message;
    const arity = { array: 1, map: 2, struct: fieldNames.length, union: subtypes.length }[kind as string] ?? 0;
    if (subtypes.length !== arity) throw damaged('its types do not form a tree');
    const children = subtypes.map((child, index) => columnAt(child, fieldNames.at(index) ?? name, depth + 1));
    return { id, name, kind, children, message };
  };
  const root = columnAt(0, '', 0);
  if (root.kind !== 'struct') throw new Error(`its rows are not structs but values of the type ${root.kind}`);
  return root.children;
}

export const sparkField = (column: StoredColumn): Field => ({ name: column.name, type: sparkType(column) });

export function sparkType({ name, kind, children, message }: StoredColumn): DataType {
  switch (kind) {
    case 'array':
      return arrayOf(sparkType(children[0]));
    case 'map':
      return mapOf(sparkType(children[0]), sparkType(children[1]));
    case 'struct':
      return structOf(children.map(sparkField));
    case 'union':
      throw new Error(`the column \`${name}\` is a UNIONTYPE, for which Spark SQL has no type`);
    case 'decimal': {
      const { precision = 0, scale = 0 } = message;
      if (precision === 0) return UNSIZED_DECIMAL;
      if (precision > MAX_DECIMAL_PRECISION || scale > precision)
        throw damaged(`it has a DECIMAL(${precision},${scale})`);
      return decimalType(precision, scale);
    }
    case 'char':
    case 'varchar':
      return { kind: 'string', limit: { kind, length: message.maximumLength || 256 } };
    case 'instant':
      return TIMESTAMP;
    case 'int':
    case 'bigint': {
      const named = message.attributes.find(({ key }) => key === SPARK_TYPE);
      const type = named && /^(interval|timestamp_ntz)\b/.test(named.value) ? parseDataType(named.value) : undefined;
      return type && STORED_AS.get(type.kind) === kind ? type : { kind };
    }
    default:
      return { kind };
  }
}

export function typeMessages(fields: readonly Field[]): TypeMessage[] {
  const messages: TypeMessage[] = [];
  const add = (type: DataType): number => {
    const storedAs = STORED_AS.get(type.kind);
    const subtypes: number[] = [];
    const id = messages.length;
    messages.push({
      ...(type.kind === 'decimal' && { precision: type.precision, scale: type.scale }),
      kind: TYPE_KINDS.indexOf(storedAs ?? (type.kind as StoredKind)),
      subtypes,
      fieldNames: type.kind === 'struct' ? type.fields.map((field) => field.name) : [],
      attributes: storedAs ? [{ key: SPARK_TYPE, value: catalogTypeName(type) }] : [],
    });
    for (const child of childTypes(type)) subtypes.push(add(child));
    return id;
  };
  add(structOf(fields));
  return messages;
}
