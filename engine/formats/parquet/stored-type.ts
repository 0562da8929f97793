import type { ThriftStruct } from './compact-thrift';
import { CONVERTED as CONVERTED_IDS, ELEMENT, UNITS } from './thrift-ids';

/** A column as a Parquet file holds it, with the several layouts of lists and maps already told apart. */
export type StoredType =
  | { readonly kind: 'boolean' | 'float' | 'double' | 'date' | 'int96' | 'null' }
  /** `json` is text that DuckDB gives a type of its own, and `bytes` has no annotation at all. */
  | { readonly kind: 'text' | 'json' | 'bytes' | 'binary' }
  | { readonly kind: 'integer'; readonly bits: number; readonly signed: boolean }
  | { readonly kind: 'decimal'; readonly precision: number; readonly scale: number }
  | { readonly kind: 'timestamp'; readonly unit: 'ms' | 'us' | 'ns'; readonly utc: boolean }
  | { readonly kind: 'unsupported'; readonly name: string }
  | { readonly kind: 'list'; readonly element: StoredType }
  | { readonly kind: 'map'; readonly key: StoredType; readonly value: StoredType }
  /** DuckDB gives a repeated group of one field as just that field, which is what `isBare` says. */
  | { readonly kind: 'group'; readonly fields: readonly StoredField[]; readonly isBare: boolean };

export interface StoredField {
  readonly name: string;
  readonly type: StoredType;
  readonly id?: number;
}

// The enumerations of parquet.thrift, by value.
const PHYSICAL = 'BOOLEAN INT32 INT64 INT96 FLOAT DOUBLE BYTE_ARRAY FIXED_LEN_BYTE_ARRAY'.split(' ');
const CONVERTED = `STRING MAP MAP_KEY_VALUE LIST ENUM DECIMAL DATE TIME TIME TIMESTAMP TIMESTAMP
  UINT_8 UINT_16 UINT_32 UINT_64 INT_8 INT_16 INT_32 INT_64 JSON BSON INTERVAL`.split(/\s+/);
const LOGICAL = `- STRING MAP LIST ENUM DECIMAL DATE TIME TIMESTAMP - INTEGER NULL JSON BSON UUID
  FLOAT16 VARIANT GEOMETRY GEOGRAPHY`.split(/\s+/);
const REPEATED = 2;

/** Annotations newer than Spark's Parquet library, which therefore sees the bare physical type. */
const UNKNOWN_TO_SPARK = new Set(['GEOMETRY', 'GEOGRAPHY']);

interface SchemaNode {
  readonly name: string;
  readonly repeated: boolean;
  readonly annotation?: string;
  readonly element: ThriftStruct;
  /** The parameters of the logical type. */
  readonly details?: ThriftStruct;
  readonly children: readonly SchemaNode[];
}

/** The columns of a footer's schema, which lists its tree of `SchemaElement`s depth first. */
export function storedFields(elements: readonly ThriftStruct[]): StoredField[] {
  let next = 0;
  const readNode = (): SchemaNode => {
    const element = elements[next++];
    const [[logicalId, details] = []] = (element.get(10) ?? []) as Iterable<[number, ThriftStruct]>;
    const annotation = LOGICAL[logicalId ?? -1] ?? CONVERTED[element.get(6) as number];
    const children: SchemaNode[] = [];
    while (children.length < ((element.get(5) ?? 0) as number)) children.push(readNode());
    const name = String(element.get(4));
    return { name, repeated: element.get(3) === REPEATED, annotation, element, details, children };
  };
  return readNode().children.map(fieldOf);
}

function fieldOf(node: SchemaNode): StoredField {
  const type = typeOf(node);
  const id = node.element.get(ELEMENT.id) as number | undefined;
  return { name: node.name, type: node.repeated ? { kind: 'list', element: type } : type, id };
}

function typeOf(node: SchemaNode): StoredType {
  const { annotation, children } = node;
  if (children.length === 0) return leafType(node);
  const [inner] = children;
  if (/^(LIST|MAP)/.test(annotation ?? '') && (children.length > 1 || !inner.repeated)) {
    return { kind: 'unsupported', name: `a malformed ${annotation}` };
  }
  if (annotation === 'LIST') {
    // Older writers left out the middle level, which Parquet's rules of compatibility tell by shape and by name.
    const isWrapper = inner.children.length === 1 && inner.name !== 'array' && inner.name !== `${node.name}_tuple`;
    return { kind: 'list', element: isWrapper ? fieldOf(inner.children[0]).type : typeOf(inner) };
  }
  if (annotation === 'MAP' || annotation === 'MAP_KEY_VALUE') {
    if (inner.children.length !== 2) return { kind: 'unsupported', name: 'a MAP without values' };
    return { kind: 'map', key: fieldOf(inner.children[0]).type, value: fieldOf(inner.children[1]).type };
  }
  if (annotation === 'VARIANT') return { kind: 'unsupported', name: annotation };
  return { kind: 'group', fields: children.map(fieldOf), isBare: node.repeated && children.length === 1 };
}

function leafType({ annotation, element, details }: SchemaNode): StoredType {
  const physical = PHYSICAL[element.get(1) as number];
  switch (UNKNOWN_TO_SPARK.has(annotation ?? '') ? undefined : annotation) {
    case undefined:
      return plainType(physical);
    case 'NULL':
      return { kind: 'null' };
    case 'STRING':
    case 'ENUM':
      return { kind: 'text' };
    case 'JSON':
      return { kind: 'json' };
    case 'BSON':
      return { kind: 'binary' };
    case 'DATE':
      return { kind: 'date' };
    case 'DECIMAL': {
      const precision = (details?.get(2) ?? element.get(8)) as number;
      const scale = (details?.get(1) ?? element.get(7) ?? 0) as number;
      return precision <= 38
        ? { kind: 'decimal', precision, scale }
        : { kind: 'unsupported', name: `DECIMAL(${precision})` };
    }
    case 'TIMESTAMP': {
      const unit = details?.get(2) as ThriftStruct | undefined;
      const isMillis = unit
        ? unit.has(UNITS.millis)
        : CONVERTED_IDS.timestampMillis === element.get(ELEMENT.convertedType);
      return {
        kind: 'timestamp',
        unit: isMillis ? 'ms' : unit?.has(UNITS.nanos) ? 'ns' : 'us',
        utc: details?.get(1) !== false,
      };
    }
    case 'INTEGER':
      return { kind: 'integer', bits: details?.get(1) as number, signed: details?.get(2) === true };
    default: {
      const [, unsigned, bits] = /^(U?)INT_(\d+)$/.exec(annotation ?? '') ?? [];
      if (bits) return { kind: 'integer', bits: Number(bits), signed: !unsigned };
      return { kind: 'unsupported', name: `${physical} (${annotation})` };
    }
  }
}

function plainType(physical: string | undefined): StoredType {
  switch (physical) {
    case 'INT32':
    case 'INT64':
      return { kind: 'integer', bits: physical === 'INT32' ? 32 : 64, signed: true };
    case 'BYTE_ARRAY':
      return { kind: 'bytes' };
    case 'FIXED_LEN_BYTE_ARRAY':
      return { kind: 'binary' };
    case 'BOOLEAN':
    case 'FLOAT':
    case 'DOUBLE':
    case 'INT96':
      return { kind: physical.toLowerCase() as Lowercase<typeof physical> };
    default:
      return { kind: 'unsupported', name: 'an empty group' };
  }
}
