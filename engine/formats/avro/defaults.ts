import { ByteWriter } from '../binary-files/byte-writer';
import type { AvroField, AvroType } from './schema';
import { invalidSchema, isJsonObject } from './schema';

/** A field's default in Avro's binary form, so that it can be decoded like a stored value. */
export function encodedDefault(field: AvroField, source: string): Buffer {
  const output = new ByteWriter();
  if (!write(output, field.type, field.default))
    throw invalidSchema(source, `the default of ${field.name} is not of its type`);
  return output.written;
}

/** Tells whether the value is of this type. */
function write(output: ByteWriter, type: AvroType, json: unknown): boolean {
  switch (type.kind) {
    case 'null':
      return json === null;
    case 'boolean':
      output.byte(Number(json));
      return typeof json === 'boolean';
    case 'int':
    case 'long':
      if (!Number.isInteger(json)) return false;
      // Parsing the JSON rounds the largest long up to 2^63.
      output.zigzag((json as number) >= 2 ** 63 ? 2n ** 63n - 1n : (json as number));
      return true;
    case 'float':
    case 'double':
      output.floating(Number(json), type.kind, 'LE');
      return typeof json === 'number' || json === 'NaN' || json === 'Infinity' || json === '-Infinity';
    case 'enum':
      output.zigzag(type.symbols.indexOf(String(json)));
      return type.symbols.includes(String(json));
    case 'string':
    case 'bytes':
    case 'fixed': {
      const bytes = Buffer.from(String(json), type.kind === 'string' ? 'utf8' : 'latin1');
      if (type.kind !== 'fixed') output.zigzag(bytes.length);
      output.append(bytes);
      return typeof json === 'string' && (type.kind !== 'fixed' || bytes.length === type.size);
    }
    case 'array':
    case 'map': {
      if (type.kind === 'array' ? !Array.isArray(json) : !isJsonObject(json)) return false;
      const fits = Object.entries(json as object).every(([key, value]) => {
        output.zigzag(1);
        if (type.kind === 'map') write(output, { kind: 'string', properties: {} }, key);
        return write(output, type.element, value);
      });
      output.zigzag(0);
      return fits;
    }
    case 'record':
      return (
        isJsonObject(json) &&
        type.fields.every((field) =>
          write(output, field.type, Object.hasOwn(json, field.name) ? json[field.name] : field.default),
        )
      );
    case 'union': {
      const start = output.length;
      return type.branches.some((branch, index) => {
        output.length = start;
        output.zigzag(index);
        return write(output, branch, json);
      });
    }
  }
}
