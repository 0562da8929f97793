import type { DataType, IntegralType } from './data-type';
import { arrayOf, mapOf, STRING, structOf } from './data-type';

export function isIntegral(type: DataType): type is IntegralType {
  return type.kind === 'int' || type.kind === 'bigint' || type.kind === 'smallint' || type.kind === 'tinyint';
}

export const isFloating = ({ kind }: DataType): boolean => kind === 'double' || kind === 'float';
export const isNumeric = (type: DataType): boolean => isIntegral(type) || isFloating(type) || type.kind === 'decimal';
export const isTimestamp = ({ kind }: DataType): boolean => kind === 'timestamp' || kind === 'timestamp_ntz';
export const isDatetime = (type: DataType): boolean => type.kind === 'date' || isTimestamp(type);
export const isNested = ({ kind }: DataType): boolean => kind === 'array' || kind === 'map' || kind === 'struct';

export function isAnsiInterval({ kind }: DataType): boolean {
  return kind === 'year_month_interval' || kind === 'day_time_interval';
}

export function childTypes(type: DataType): readonly DataType[] {
  if (type.kind === 'array') return [type.element];
  if (type.kind === 'map') return [type.key, type.value];
  return type.kind === 'struct' ? type.fields.map((field) => field.type) : [];
}

/** The element of an array, or the struct of a map's key and value. */
export function listElementType(type: DataType): DataType {
  return type.kind === 'array' ? type.element : structOf(childTypes(type).map((part) => ({ name: '', type: part })));
}

/** Whether the type, or any type nested in it, passes the test. */
export function containsType(type: DataType, test: (type: DataType) => boolean): boolean {
  return test(type) || childTypes(type).some((child) => containsType(child, test));
}

/** Rebuilds a type with each of its non-nested types replaced. */
export function mapLeafTypes(type: DataType, replace: (leaf: DataType) => DataType): DataType {
  if (type.kind === 'array') return arrayOf(mapLeafTypes(type.element, replace));
  if (type.kind === 'map') return mapOf(mapLeafTypes(type.key, replace), mapLeafTypes(type.value, replace));
  if (type.kind !== 'struct') return replace(type);
  return structOf(type.fields.map((field) => ({ ...field, type: mapLeafTypes(field.type, replace) })));
}

/** The type that a query sees: CHAR and VARCHAR become STRING at any depth. */
export function withoutLengthLimits(type: DataType): DataType {
  return mapLeafTypes(type, (leaf) => (leaf.kind === 'string' ? STRING : leaf));
}

export function isOrderable(type: DataType): boolean {
  return !containsType(type, ({ kind }) => kind === 'map' || kind === 'calendar_interval');
}

type NameTest = (left: string, right: string) => boolean;

function matches(left: DataType, right: DataType, sameName: NameTest): boolean {
  if (left === right) return true;
  if (left.kind === 'decimal' && right.kind === 'decimal') {
    return left.precision === right.precision && left.scale === right.scale;
  }
  if (left.kind !== right.kind) return false;
  if ('start' in left && 'start' in right) return left.start === right.start && left.end === right.end;
  const [ours, theirs] = [childTypes(left), childTypes(right)];
  if (ours.length !== theirs.length) return false;
  if (left.kind === 'struct' && right.kind === 'struct') {
    if (!left.fields.every((field, index) => sameName(field.name, right.fields[index].name))) return false;
  }
  return ours.every((child, index) => matches(child, theirs[index], sameName));
}

/** Equality but for comments, nullability and string lengths. */
export const sameType = (left: DataType, right: DataType): boolean => matches(left, right, (a, b) => a === b);

/** Like `sameType`, with field names compared regardless of case. */
export function sameTypeIgnoringCase(left: DataType, right: DataType): boolean {
  return matches(left, right, (a, b) => a.toLowerCase() === b.toLowerCase());
}

/** Like `sameType`, with field names ignored. */
export const sameStructure = (left: DataType, right: DataType): boolean => matches(left, right, () => true);
