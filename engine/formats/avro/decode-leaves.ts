import { FIRST_AGREED_SECOND, FIRST_GREGORIAN_DAY } from '../../base/types/datetime/hybrid-calendar';
import { INTEGER_BITS } from '../../base/types/numbers/integers';
import { isAnsiInterval, isFloating, isIntegral, isTimestamp } from '../../base/types/type-traits';
import type { ByteReader } from '../binary-files/byte-reader';
import { damaged, longOfWords, numberOfWords } from '../binary-files/byte-reader';
import type { ColumnBuilder } from '../binary-files/column-builder';
import { addStoredDecimal } from '../binary-files/small-decimals';
import type { EarlyTimes } from '../writer-calendar';
import type { AvroType } from './schema';
import type { Decoder } from './skip';
import { choiceDecoder } from './skip';
import { decimalOf, timestampUnit } from './type-mapping';

/** Decodes a stored type that is not nested into the builder's type, if Avro or Spark allow that. */
export function leafDecoder(stored: AvroType, builder: ColumnBuilder, early: EarlyTimes): Decoder | undefined {
  const { type } = builder;
  switch (stored.kind) {
    case 'boolean':
      return type.kind === 'boolean' ? (input) => builder.addNumber(input.byte() === 1 ? 1 : 0) : undefined;
    case 'int':
    case 'long':
      return integerDecoder(stored, builder, early);
    case 'float':
      return isFloating(type) ? (input) => builder.addNumber(input.bytes.readFloatLE(input.skip(4))) : undefined;
    case 'double':
      return type.kind === 'double' ? (input) => builder.addWords(input.int32LE(), input.int32LE()) : undefined;
    case 'enum': {
      const symbols = stored.symbols.map((symbol) => Buffer.from(symbol));
      return type.kind === 'string'
        ? choiceDecoder(symbols.map((symbol) => () => builder.addBytes(symbol, 0, symbol.length)))
        : undefined;
    }
    case 'string':
    case 'bytes':
    case 'fixed': {
      const sizeOf = stored.kind === 'fixed' ? () => stored.size : (input: ByteReader) => input.zigzag();
      const decimal = decimalOf(stored);
      if (decimal && type.kind === 'decimal') {
        return (input) => addStoredDecimal(builder, type, input, sizeOf(input), decimal.scale);
      }
      if (type.kind !== 'binary' && (type.kind !== 'string' || decimal)) return undefined;
      return (input) => {
        const size = sizeOf(input);
        builder.addBytes(input.bytes, input.skip(size), size);
      };
    }
    default:
      return undefined;
  }
}

function integerDecoder(stored: AvroType, builder: ColumnBuilder, early: EarlyTimes): Decoder | undefined {
  const { type } = builder;
  if (type.kind === 'bigint' || (type.kind === 'day_time_interval' && stored.kind === 'long')) {
    return (input) => builder.addWords(input.zigzagWords(), input.high);
  }
  if (isFloating(type)) return (input) => builder.addNumber(input.zigzag());
  if (stored.kind === 'long')
    return isTimestamp(type) ? timestampDecoder(timestampUnit(stored), builder, early) : undefined;
  if (!isIntegral(type) && type.kind !== 'date' && (!isAnsiInterval(type) || type.kind === 'day_time_interval'))
    return undefined;
  const limit = 2 ** ((isIntegral(type) ? INTEGER_BITS[type.kind] : 32) - 1);
  const firstPlain = type.kind === 'date' ? FIRST_GREGORIAN_DAY : -limit;
  return (input) => {
    const value = input.zigzag();
    if (value < -limit || value >= limit)
      throw new Error(`it holds ${value} in a column of the type ${type.kind.toUpperCase()}`);
    builder.addNumber(value < firstPlain ? early.date(value) : value);
  };
}

function timestampDecoder(unit: number | undefined, builder: ColumnBuilder, early: EarlyTimes): Decoder | undefined {
  if (unit === undefined) return undefined;
  const firstPlain = builder.type.kind === 'timestamp' ? FIRST_AGREED_SECOND * 1e6 : -Infinity;
  return (input) => {
    const low = input.zigzagWords();
    const near = numberOfWords(low, input.high) * unit;
    if (near >= firstPlain && Number.isSafeInteger(near)) return builder.addNumber(near);
    if (Math.abs(near) > 2 ** 63) throw damaged('a timestamp is out of range');
    const micros = longOfWords(low, input.high) * BigInt(unit);
    builder.add(near < firstPlain ? early.instant(micros) : micros);
  };
}
