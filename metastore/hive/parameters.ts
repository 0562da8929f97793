import type { Properties } from '../catalog';
import { CatalogError } from '../catalog';

/** A map of strings as the generated code has it. */
export type WireMap = Record<string, string>;

/** The longest value that every metastore's database holds. */
const MAX_VALUE_LENGTH = 4000;

export const unsupported = (subject: string, cause: string): CatalogError =>
  new CatalogError('unsupported', 'metastore', [subject, cause]);

/** The free-form properties of a record, in which Spark keeps what Hive has no field for. */
export class Parameters extends Map<string, string> {
  static of(wire: WireMap | undefined): Parameters {
    return new Parameters(Object.entries(wire ?? {}));
  }

  where(accept: (key: string) => boolean): Map<string, string> {
    return new Map([...this].filter(([key]) => accept(key)));
  }

  deleteWhere(accept: (key: string) => boolean): void {
    for (const key of this.where(accept).keys()) this.delete(key);
  }

  /** Those whose keys have the prefix, without it. */
  under(prefix: string): Map<string, string> {
    const found = [...this.where((key) => key.startsWith(prefix))];
    return new Map(found.map(([key, value]) => [key.slice(prefix.length), value]));
  }

  /** An undefined value removes the key. */
  put(key: string, value: string | number | undefined): void {
    if (value === undefined) this.delete(key);
    else this.set(key, String(value));
  }

  /** A list is its length under one key, and its items under a prefix and their positions. */
  getList(countKey: string, prefix: string): string[] {
    const items: string[] = [];
    while (items.length < Number(this.get(countKey) ?? 0)) {
      const item = this.get(prefix + items.length);
      if (item === undefined) throw new Error(`the property ${prefix}${items.length} is missing`);
      items.push(item);
    }
    return items;
  }

  putList(countKey: string, prefix: string, items: readonly string[]): void {
    this.deleteWhere((key) => key.startsWith(prefix));
    this.put(countKey, items.length || undefined);
    items.forEach((item, position) => this.set(prefix + position, item));
  }

  /** A value that is kept in parts if it is long. */
  getLong(key: string): string | undefined {
    return this.get(key) ?? (this.getList(`${key}.numParts`, `${key}.part.`).join('') || undefined);
  }

  putLong(key: string, value: string): void {
    const parts = value.match(new RegExp(`.{1,${MAX_VALUE_LENGTH}}`, 'gsu')) ?? [];
    this.put(key, parts.length > 1 ? undefined : value);
    this.putList(`${key}.numParts`, `${key}.part.`, parts.length > 1 ? parts : []);
  }
}

export function toWire(properties: Properties): WireMap {
  // The generated code keeps maps in plain objects, where these two keys would be lost or cause an error.
  const key = ['__proto__', 'hasOwnProperty'].find((each) => properties.has(each));
  if (key !== undefined) throw unsupported(`the property ${key}`, 'its Thrift library reserves that name');
  return Object.fromEntries(properties);
}
