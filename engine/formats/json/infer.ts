import { SqlError } from '../../base/errors/sql-error';
import { maxColumns } from '../../base/settings/definitions/limits';
import type { DataType, Field } from '../../base/types/data-type';
import * as types from '../../base/types/data-type';
import { isTimestamp, sameType } from '../../base/types/type-traits';
import { decimalTypeOfText, widerInferredNumber } from '../text-files/inferred-numbers';
import { plainDecimals } from '../text-files/locale';
import { integerParser } from '../text-files/numbers';
import { malformedRecord } from '../text-files/parse-mode';
import type { JsonOptions } from './options';
import type { Container, MemberSink } from './records';
import type { JsonValue } from './syntax';
import { JsonNumber, JsonObject, JsonSyntaxError, parseJson } from './syntax';

/** The types seen so far at one path in the records. It is updated in place, so a record allocates no new types. */
type Shape = Leaf | { readonly kind: 'elements'; element: Shape } | Members;
type Leaf = DataType;
interface Members {
  readonly kind: 'members';
  readonly members: Map<string, Shape>;
}

const parseLong = integerParser('bigint');

/** Spark's inference: every value is seen, fields are sorted by name, and types that conflict become STRING. */
export class JsonInference {
  readonly #root: Members = { kind: 'members', members: new Map() };
  readonly #timestampTypeOf: (text: string) => DataType | undefined;
  #fieldCount = 0;
  readonly #plainDecimal: (text: string) => string;

  constructor(private readonly options: JsonOptions) {
    const { datetimes, inferTimestamp, timestampType } = options;
    const candidates =
      timestampType.kind === 'timestamp_ntz' ? [types.TIMESTAMP_NTZ, types.TIMESTAMP] : [types.TIMESTAMP];
    const tests = inferTimestamp ? candidates.map((type) => ({ type, fits: datetimes.recognizer(type.kind) })) : [];
    this.#timestampTypeOf = (text) => tests.find(({ fits }) => fits(text))?.type;
    this.#plainDecimal = plainDecimals(options.locale);
  }

  /** Takes in one record of a file. */
  add(record: string, path?: string, parsed?: JsonValue): void {
    let cause: string | undefined;
    try {
      const json = parsed ?? parseJson(record, this.options.dialect);
      const rows = (Array.isArray(json) ? json : [json]).filter((row) => row !== null);
      if (rows.every((row) => row instanceof JsonObject)) rows.forEach((row) => this.#widen(this.#root, row));
      else cause = 'it is not an object';
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error;
      if (record.trim() !== '') cause = error.message;
    }
    if (cause === undefined) return;
    if (this.options.mode === 'FAILFAST') throw malformedRecord(record, cause, path);
    if (this.options.mode === 'PERMISSIVE') this.#root.members.set(this.options.corruptColumn, types.STRING);
  }

  /** Takes in a record a member at a time. */
  largeRecord(): MemberSink {
    return eachAlone('object', (json) => this.#widen(this.#root, json));
  }

  /** The columns of all records so far. */
  fields(): Field[] {
    return this.#fieldsOf(this.#root);
  }

  /** The type of a single value, or `undefined` where nothing in it has one, as in `{}`. */
  typeOfValue(json: JsonValue): DataType | undefined {
    return this.#typeOf(this.#widen(types.VOID, json));
  }

  #widen(shape: Shape, json: JsonValue): Shape {
    if (json === null || json === '' || shape.kind === 'string') return shape;
    if (json instanceof JsonObject) {
      const object: Shape = shape.kind === 'void' ? { kind: 'members', members: new Map() } : shape;
      if (object.kind !== 'members') return types.STRING;
      json.names.forEach((name, index) => {
        const known = object.members.get(name);
        if (!known && ++this.#fieldCount > this.options.maxFields) {
          throw new SqlError('LIMIT_EXCEEDED.COLUMNS', { limit: this.options.maxFields, key: maxColumns.key });
        }
        const widened = this.#widen(known ?? types.VOID, json.values[index]);
        if (widened !== known) object.members.set(name, widened);
      });
      return object;
    }
    if (Array.isArray(json)) {
      const array: Shape = shape.kind === 'void' ? { kind: 'elements', element: types.VOID } : shape;
      if (array.kind !== 'elements') return types.STRING;
      for (const element of json) array.element = this.#widen(array.element, element);
      return array;
    }
    if (shape.kind === 'members' || shape.kind === 'elements') return types.STRING;
    const leaf = this.#leafOf(json);
    if (shape.kind === 'void' || sameType(shape, leaf)) return leaf;
    return isTimestamp(shape) && isTimestamp(leaf)
      ? types.TIMESTAMP
      : (widerInferredNumber(shape, leaf) ?? types.STRING);
  }

  #leafOf(json: string | boolean | JsonNumber): Leaf {
    const { prefersDecimal, primitivesAsString } = this.options;
    if (typeof json === 'string') {
      const decimal = prefersDecimal ? decimalTypeOfText(this.#plainDecimal(json)) : undefined;
      return decimal ?? this.#timestampTypeOf(json) ?? types.STRING;
    }
    if (primitivesAsString) return types.STRING;
    if (!(json instanceof JsonNumber)) return types.BOOLEAN;
    if (json.isInteger && (json.text.length < 19 || parseLong(json.text) !== undefined)) return types.BIGINT;
    return (json.isInteger || prefersDecimal ? decimalTypeOfText(json.text) : undefined) ?? types.DOUBLE;
  }

  #typeOf(shape: Shape): DataType | undefined {
    switch (shape.kind) {
      case 'void':
        return this.options.dropFieldIfAllNull ? undefined : types.STRING;
      case 'elements': {
        const element = this.#typeOf(shape.element);
        return element && types.arrayOf(element);
      }
      case 'members': {
        const fields = this.#fieldsOf(shape);
        return fields.length > 0 ? types.structOf(fields) : undefined;
      }
      default:
        return shape;
    }
  }

  #fieldsOf({ members }: Members): Field[] {
    return [...members]
      .sort(([left], [right]) => (left < right ? -1 : 1))
      .flatMap(([name, shape]) => {
        const type = name === '' ? undefined : this.#typeOf(shape);
        return type ? [{ name, type }] : [];
      });
  }
}

/** Passes on each member as a container of its own, which infers the same types as the whole would. */
function eachAlone(kind: Container, put: (json: JsonValue) => void): MemberSink {
  const add = (name: string, json: JsonValue): void => {
    if (kind === 'array') return put([json]);
    const object = new JsonObject();
    object.names.push(name);
    object.values.push(json);
    put(object);
  };
  return { add, open: (name, inner) => eachAlone(inner, (json) => add(name, json)), close: () => undefined };
}
