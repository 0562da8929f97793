import { SqlError } from '../../base/errors/sql-error';
import type { DataType } from '../../base/types/data-type';
import { floorDivide, floorModulo, MICROS_PER_SECOND } from '../../base/types/datetime/calendar';
import { childTypes, isNested } from '../../base/types/type-traits';
import type { MapValue, Value } from '../../base/types/value';
import type { ByteWriter } from '../binary-files/byte-writer';
import { twosComplement } from '../binary-files/byte-writer';
import { hybridWriter } from '../writer-calendar';
import { EMPTY_STRING_BYTE, reverseNineDigits } from './lazy-binary-read';

const SERDE = 'LazyBinaryColumnarSerDe';
const FAMILY = 'A LazyBinary SerDe';

export type Encoder<V extends Value = Value> = (output: ByteWriter, value: V) => void;

/** Writes a cell of LazyBinaryColumnarSerDe, in which NULL is no bytes at all. */
export function binaryCellEncoder(type: DataType): Encoder {
  const encode = bodyEncoder(type) as Encoder;
  return (output, value) => {
    if (value === null) return;
    const start = output.length;
    encode(output, value);
    if (output.length > start) return;
    if (type.kind === 'string' && !type.limit) return output.byte(EMPTY_STRING_BYTE);
    const empty =
      type.kind === 'string'
        ? 'an empty VARCHAR, which it would read as NULL; a STRING column can'
        : 'an empty BINARY, which it would read as NULL';
    throw new SqlError('CANNOT_STORE_VALUE', { format: SERDE, value: empty });
  };
}

export function structEncoder(types: readonly DataType[]): Encoder<readonly Value[]> {
  const encoders = types.map(valueEncoder);
  return (output, values) => {
    encoders.forEach((encode, position) => {
      if (position % 8 === 0) output.byte(presenceBits(values, position));
      if (values[position] !== null) encode(output, values[position]);
    });
  };
}

function presenceBits(values: readonly Value[], start: number): number {
  return values
    .slice(start, start + 8)
    .reduce((bits: number, value, bit) => (value === null ? bits : bits | (1 << bit)), 0);
}

function valueEncoder(type: DataType): Encoder {
  const encode = bodyEncoder(type) as Encoder;
  if (type.kind === 'string' || type.kind === 'binary') {
    return (output, value) => {
      output.hadoopNumber(Buffer.byteLength(value as string | Uint8Array));
      encode(output, value);
    };
  }
  if (!isNested(type)) return encode;
  return (output, value) => {
    const at = output.reserve(4);
    encode(output, value);
    output.bytes.writeInt32BE(output.length - at - 4, at);
  };
}

function bodyEncoder(type: DataType): Encoder<never> {
  switch (type.kind) {
    case 'boolean':
    case 'tinyint':
      return (output, value: boolean | number) => output.byte(Number(value));
    case 'smallint':
      return (output, value: number) => {
        output.byte(value >> 8);
        output.byte(value);
      };
    case 'float':
    case 'double':
      return (output, value: number) => output.floating(value, type.kind, 'BE');
    case 'string':
      return (output, value: string) => void output.text(value);
    case 'binary':
      return (output, value: Uint8Array) => output.append(value);
    case 'date': {
      const early = hybridWriter(FAMILY);
      return (output, value: number) => output.hadoopNumber(early.date(value));
    }
    case 'timestamp': {
      const early = hybridWriter(FAMILY);
      return (output, value: bigint) => writeTimestamp(output, early.instant(value));
    }
    case 'decimal':
      return (output, value: bigint) => {
        const bytes = twosComplement(value);
        output.hadoopNumber(type.scale);
        output.hadoopNumber(bytes.length);
        output.append(bytes);
      };
    case 'struct':
      return structEncoder(childTypes(type));
    case 'array':
      return listEncoder([type.element]);
    case 'map': {
      const encode = listEncoder([type.key, type.value]);
      return (output, entries: MapValue) => encode(output, entries.flat());
    }
    default:
      return (output, value: number | bigint) => output.hadoopNumber(value);
  }
}

function listEncoder(types: readonly DataType[]): Encoder<readonly Value[]> {
  const encoders = types.map(valueEncoder);
  return (output, values) => {
    output.hadoopNumber(values.length / types.length);
    for (let start = 0; start < values.length; start += 8) output.byte(presenceBits(values, start));
    values.forEach((value, index) => value !== null && encoders[index % types.length](output, value));
  };
}

export function writeTimestamp(output: ByteWriter, instant: bigint): void {
  const whole = floorDivide(instant, MICROS_PER_SECOND);
  const reversed = reverseNineDigits(Number(instant - whole * MICROS_PER_SECOND) * 1000);
  const [low, high] = [floorModulo(Number(whole), 2 ** 31), Math.floor(Number(whole) / 2 ** 31)];
  if (reversed === 0 && high === 0) return output.int32(low);
  output.int32(low | (1 << 31));
  output.hadoopNumber(high === 0 ? reversed : ~reversed);
  if (high !== 0) output.hadoopNumber(high);
}
