import { SqlError } from '../../base/errors/sql-error';

const PRIMITIVES = ['null', 'boolean', 'int', 'long', 'float', 'double', 'bytes', 'string'] as const;

export type JsonObject = Readonly<Record<string, unknown>>;

/** An Avro type with its names resolved. A record may contain itself. */
export type AvroType = { readonly name?: string; readonly properties: JsonObject } & (
  | { readonly kind: (typeof PRIMITIVES)[number] }
  | { readonly kind: 'fixed'; readonly size: number }
  | { readonly kind: 'enum'; readonly symbols: readonly string[] }
  | { readonly kind: 'array' | 'map'; readonly element: AvroType }
  | { readonly kind: 'union'; readonly branches: readonly AvroType[] }
  | { readonly kind: 'record'; readonly fields: readonly AvroField[] }
);

export type AvroRecord = Extract<AvroType, { kind: 'record' }>;

export interface AvroField {
  readonly name: string;
  readonly type: AvroType;
  readonly aliases: readonly unknown[];
  /** As JSON. */
  readonly default?: unknown;
  readonly doc?: string;
}

export interface AvroSchema {
  readonly text: string;
  /** A file or an option, for errors. */
  readonly source: string;
  readonly record: AvroRecord;
}

export const invalidSchema = (source: string, problem: string): SqlError =>
  new SqlError('INVALID_AVRO_SCHEMA', { source, problem });

export const branchesOf = (type: AvroType): readonly AvroType[] => (type.kind === 'union' ? type.branches : [type]);

export const nonNullBranches = (type: AvroType): AvroType[] => branchesOf(type).filter(({ kind }) => kind !== 'null');

export const isJsonObject = (json: unknown): json is JsonObject =>
  typeof json === 'object' && json !== null && !Array.isArray(json);

export function parseSchema(text: string, source: string): AvroSchema {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw invalidSchema(source, 'it is not JSON');
  }
  const record = new SchemaParser(source).type(json, '');
  if (record.kind !== 'record') throw invalidSchema(source, `a row must be a record, not ${record.kind}`);
  return { text, source, record };
}

class SchemaParser {
  readonly #named = new Map<string, AvroType>();

  constructor(private readonly source: string) {}

  type(json: unknown, namespace: string): AvroType {
    if (Array.isArray(json)) {
      if (json.some(Array.isArray)) throw invalidSchema(this.source, 'a union holds another');
      return { kind: 'union', branches: json.map((branch) => this.type(branch, namespace)), properties: {} };
    }
    const properties = isJsonObject(json) ? json : { type: json };
    const kind = this.#text(properties.type, 'a type');
    switch (kind) {
      case 'array':
      case 'map':
        return {
          kind,
          element: this.type(kind === 'array' ? properties.items : properties.values, namespace),
          properties,
        };
      case 'fixed': {
        const { size } = properties;
        if (typeof size !== 'number' || !Number.isInteger(size) || size < 0)
          throw invalidSchema(this.source, 'a fixed type has no size');
        return this.#define({ kind, size, properties }, namespace);
      }
      case 'enum': {
        const symbols = this.#list(properties.symbols, 'symbols').map((symbol) => this.#text(symbol, 'a symbol'));
        return this.#define({ kind, symbols, properties }, namespace);
      }
      case 'record':
      case 'error': {
        const fields: AvroField[] = [];
        const record = this.#define({ kind: 'record', fields, properties }, namespace);
        const inner = record.name.slice(0, Math.max(0, record.name.lastIndexOf('.')));
        for (const field of this.#list(properties.fields, 'fields'))
          fields.push(this.#field(isJsonObject(field) ? field : {}, inner));
        return record;
      }
    }
    const primitive = PRIMITIVES.find((candidate) => candidate === kind);
    const type = primitive
      ? { kind: primitive, properties }
      : (this.#named.get(`${namespace}.${kind}`) ?? this.#named.get(kind));
    if (!type) throw invalidSchema(this.source, `the type ${kind} is not defined`);
    return type;
  }

  #field(json: JsonObject, namespace: string): AvroField {
    return {
      name: this.#text(json.name, "a field's name"),
      type: this.type(json.type, namespace),
      aliases: Array.isArray(json.aliases) ? json.aliases : [],
      default: json.default,
      doc: typeof json.doc === 'string' ? json.doc : undefined,
    };
  }

  #define(unnamed: AvroType, enclosing: string): AvroType & { name: string } {
    const { name: given, namespace: own } = unnamed.properties;
    const [simple, namespace] = [this.#text(given, "a type's name"), typeof own === 'string' ? own : enclosing];
    const type = { ...unnamed, name: simple.includes('.') || namespace === '' ? simple : `${namespace}.${simple}` };
    this.#named.set(type.name, type);
    return type;
  }

  #text(json: unknown, role: string): string {
    if (typeof json !== 'string') throw invalidSchema(this.source, `${role} is missing`);
    return json;
  }

  #list(json: unknown, role: string): unknown[] {
    if (!Array.isArray(json)) throw invalidSchema(this.source, `a list of ${role} is missing`);
    return json;
  }
}
