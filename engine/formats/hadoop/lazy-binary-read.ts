import type { DataType } from '../../base/types/data-type';
import { MICROS_PER_SECOND } from '../../base/types/datetime/calendar';
import { fromHybridDate, fromHybridInstant } from '../../base/types/datetime/hybrid-calendar';
import { machineZone } from '../../base/types/datetime/session-zone';
import { childTypes, isNested } from '../../base/types/type-traits';
import type { Value } from '../../base/types/value';
import { ByteReader, damaged, longOfWords } from '../binary-files/byte-reader';
import type { ColumnBuilder } from '../binary-files/column-builder';
import { addStoredDecimal, fittedDecimal } from '../binary-files/small-decimals';

type Decoder = (input: ByteReader) => Value;

/** In a column an empty cell is NULL, so an empty string is this byte, which is not UTF-8. */
export const EMPTY_STRING_BYTE = 0xbf;

export const notOfType = (): Error =>
  new Error("it is damaged, or was not written with the table's SerDe and column types");

/** Adds the value that the input holds. A small decimal goes to the column without becoming a bigint. */
export function valueAdder(builder: ColumnBuilder, input: ByteReader): () => void {
  const { type } = builder;
  if (type.kind === 'decimal') {
    return () => {
      const scale = readInt(input);
      addStoredDecimal(builder, type, input, readInt(input), scale);
    };
  }
  const decode = bodyDecoder(type);
  return () => builder.add(decode(input));
}

/** Each eight fields follow a byte that says which of them are not NULL. Fields past the end of the data are NULL. */
export function structDecoder(types: readonly DataType[]): (input: ByteReader) => Value[] {
  const decoders = types.map(valueDecoder);
  return (input) => {
    let present = 0;
    return decoders.map((decode, position) => {
      if (position % 8 === 0) present = input.remaining > 0 ? input.byte() : 0;
      return present & (1 << (position % 8)) ? decode(input) : null;
    });
  };
}

function valueDecoder(type: DataType): Decoder {
  const decode = bodyDecoder(type);
  if (!isNested(type) && type.kind !== 'string' && type.kind !== 'binary') return decode;
  const body = new ByteReader();
  return (input) => {
    const start = input.skip(isNested(type) ? input.int32() : input.hadoopNumber());
    return decode(body.reset(input.bytes, start, input.position));
  };
}

/** Strings and nested values take all of the input. */
function bodyDecoder(type: DataType): Decoder {
  switch (type.kind) {
    case 'boolean':
      return (input) => input.byte() !== 0;
    case 'tinyint':
      return (input) => input.bytes.readInt8(input.skip(1));
    case 'smallint':
      return (input) => input.bytes.readInt16BE(input.skip(2));
    case 'int':
      return readInt;
    case 'bigint':
      return (input) => longOfWords(input.hadoopWords(), input.high);
    case 'float':
      return (input) => input.bytes.readFloatBE(input.skip(4));
    case 'double':
      return (input) => input.bytes.readDoubleBE(input.skip(8));
    case 'string': {
      const length = type.limit?.length ?? Infinity;
      return (input) => {
        const text = input.bytes.toString('utf8', input.skip(input.remaining), input.end);
        return text.length > length ? [...text].slice(0, length).join('') : text;
      };
    }
    case 'binary':
      return (input) => input.take(input.remaining);
    case 'date':
      return (input) => fromHybridDate(readInt(input));
    case 'timestamp': {
      const zone = machineZone();
      return (input) => fromHybridInstant(readTimestamp(input), zone);
    }
    case 'decimal':
      return (input) => {
        const scale = readInt(input);
        return fittedDecimal(input.twosComplement(readInt(input)), scale, type);
      };
    case 'struct':
      return structDecoder(childTypes(type));
    case 'array':
      return listDecoder([type.element]);
    case 'map': {
      const decode = listDecoder([type.key, type.value]);
      return (input) =>
        decode(input).flatMap((key, index, all) => (index % 2 === 0 && key !== null ? [[key, all[index + 1]]] : []));
    }
    default:
      return () => null;
  }
}

/** A count, a bit for each value, and the values that are not NULL. Each element has one value of each type. */
function listDecoder(types: readonly DataType[]): (input: ByteReader) => Value[] {
  const decoders = types.map(valueDecoder);
  return (input) => {
    const length = readInt(input) * types.length;
    const bits = input.skip(length < 0 ? -1 : Math.ceil(length / 8));
    const values: Value[] = [];
    for (let index = 0; index < length; index++) {
      values.push(input.bytes[bits + (index >> 3)] & (1 << (index & 7)) ? decoders[index % types.length](input) : null);
    }
    return values;
  };
}

function readInt(input: ByteReader): number {
  const low = input.hadoopWords();
  if (input.high !== low >> 31) throw notOfType();
  return low;
}

/**
 * 31 bits of the seconds, under a flag for what follows: the nanoseconds with their digits reversed, which are negative
 * if the higher bits of the seconds follow too.
 */
function readTimestamp(input: ByteReader): bigint {
  const first = input.int32();
  const second = first < 0 ? readInt(input) : 0;
  const seconds = (first & 0x7fffffff) + (second < 0 ? readInt(input) * 2 ** 31 : 0);
  const nanos = reverseNineDigits(second < 0 ? ~second : second);
  if (Math.abs(seconds) > 9.2e12) throw damaged('a timestamp is out of range');
  return BigInt(seconds) * MICROS_PER_SECOND + BigInt(Math.floor(nanos / 1000));
}

export function reverseNineDigits(value: number): number {
  let reversed = 0;
  for (let rest = value, weight = 1e8; rest > 0 && weight >= 1; rest = Math.floor(rest / 10), weight /= 10) {
    reversed += (rest % 10) * weight;
  }
  return reversed;
}
