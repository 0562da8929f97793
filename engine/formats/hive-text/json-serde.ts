import type { Settings } from '../../base/settings/settings';
import type { DataType, Field } from '../../base/types/data-type';
import type { MapValue, Row, Value } from '../../base/types/value';
import type { OptionReader } from '../format-options';
import type { JsonValue } from '../json/syntax';
import { JsonNumber, JsonObject, JsonSyntaxError, jsonText, parseJson, quoteJson, STRICT_JSON } from '../json/syntax';
import type { RecordSource } from '../text-files/parse-mode';
import { malformedRecord } from '../text-files/parse-mode';
import { hiveLeafFormatter, hiveLeafParser } from './hive-values';
import type { LineSerDe } from './line-format';
import { lineFormat } from './line-format';

const BARE_KINDS = new Set(['boolean', 'tinyint', 'smallint', 'int', 'bigint', 'float', 'double', 'decimal']);

/** Hive's JsonSerDe. Names match in any case, values are spelled as in Hive text, and a bad record is an error. */
export class JsonSerDe implements LineSerDe {
  constructor(
    private readonly fields: readonly Field[],
    private readonly options: OptionReader,
    private readonly settings: Settings,
  ) {}

  rowParser(wanted: readonly number[], { path }: RecordSource): (record: string) => Value[] {
    const read = this.#reader({ kind: 'struct', fields: wanted.map((position) => this.fields[position]) });
    return (record) => {
      try {
        return (
          (read(record.trim() === '' ? null : parseJson(record, STRICT_JSON)) as Value[] | null) ??
          wanted.map(() => null)
        );
      } catch (error) {
        throw error instanceof JsonSyntaxError ? malformedRecord(record, error.message, path) : error;
      }
    };
  }

  rowFormatter(): (row: Row) => string {
    return this.#writer({ kind: 'struct', fields: this.fields });
  }

  #reader(type: DataType): (json: JsonValue) => Value {
    const read = this.#presentReader(type);
    return (json) => {
      const value = json === null ? null : read(json);
      if (value === undefined) throw new JsonSyntaxError(`${jsonText(json).slice(0, 40)} is no ${type.kind}`);
      return value;
    };
  }

  #presentReader(type: DataType): (json: JsonValue) => Value | undefined {
    switch (type.kind) {
      case 'array': {
        const element = this.#reader(type.element);
        return (json) => (Array.isArray(json) ? json.map(element) : undefined);
      }
      case 'map': {
        const [key, value] = [this.#reader(type.key), this.#reader(type.value)];
        return (json) => {
          if (!(json instanceof JsonObject)) return undefined;
          const lastOfEach = new Map(json.names.map((name, index) => [name, json.values[index]]));
          return [...lastOfEach].map(([name, entry]) => [key(name), value(entry)]);
        };
      }
      case 'struct': {
        const fields = type.fields.map((field) => ({ name: field.name.toLowerCase(), read: this.#reader(field.type) }));
        return (json) => {
          if (!(json instanceof JsonObject)) return undefined;
          const names = json.names.map((name) => name.toLowerCase());
          return fields.map(({ name, read }) => read(json.values[names.lastIndexOf(name)] ?? null));
        };
      }
      default: {
        const parse = hiveLeafParser(type, this.options, this.settings);
        return (json) =>
          parse(typeof json === 'string' ? json : json instanceof JsonNumber ? json.text : jsonText(json));
      }
    }
  }

  #writer(type: DataType): (value: Value) => string {
    const write = this.#presentWriter(type);
    return (value) => (value === null ? 'null' : write(value));
  }

  #presentWriter(type: DataType): (value: Value) => string {
    switch (type.kind) {
      case 'array': {
        const element = this.#writer(type.element);
        return (value) => `[${(value as Value[]).map(element).join(',')}]`;
      }
      case 'map': {
        const [keyText, valueText] = [hiveLeafFormatter(type.key, this.settings), this.#writer(type.value)];
        return (map) =>
          `{${(map as MapValue).map(([key, value]) => `${quoteJson(keyText(key))}:${valueText(value)}`).join(',')}}`;
      }
      case 'struct': {
        const fields = type.fields.map((field) => ({ name: quoteJson(field.name), write: this.#writer(field.type) }));
        return (value) =>
          `{${fields.map(({ name, write }, position) => `${name}:${write((value as Value[])[position])}`).join(',')}}`;
      }
      default: {
        const format = hiveLeafFormatter(type, this.settings);
        const isBare = (value: Value): boolean =>
          BARE_KINDS.has(type.kind) && (typeof value !== 'number' || Number.isFinite(value));
        return (value) => (isBare(value) ? format(value) : quoteJson(format(value)));
      }
    }
  }
}

export const hiveJsonFormat = lineFormat('hive-json', JsonSerDe);
