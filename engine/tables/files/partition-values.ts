import { sessionTimeZone } from '../../base/settings/definitions/datetime';
import { readSideCharPadding } from '../../base/settings/definitions/storage';
import type { Settings } from '../../base/settings/settings';
import { valueCaster } from '../../base/types/casts/cast-value';
import type { DataType } from '../../base/types/data-type';
import * as types from '../../base/types/data-type';
import { withoutLengthLimits } from '../../base/types/type-traits';
import type { Value } from '../../base/types/value';
import { DEFAULT_PARTITION } from '../../store/partition-names';

/** Reads a partition column's values from their text. Text that is no such value is NULL. */
export function partitionValueParser(type: DataType, settings: Settings): (text: string) => Value {
  if (type.kind === 'void') return () => null;
  const options = { mode: 'legacy', timeZone: settings.get(sessionTimeZone) } as const;
  const cast = valueCaster(types.STRING, withoutLengthLimits(type), options);
  // Pruning must see a CHAR as the rows show it.
  const limit =
    type.kind === 'string' && type.limit?.kind === 'char' && settings.get(readSideCharPadding) && type.limit;
  const parse = limit ? (text: string) => text + ' '.repeat(Math.max(0, limit.length - [...text].length)) : cast;
  return (text) => (text === DEFAULT_PARTITION ? null : parse(text));
}

/** The type that Spark gives a partition column with these values in its folders' names. */
export function inferPartitionType(texts: Iterable<string>, settings: Settings): DataType {
  return [...texts].map((text) => typeOfText(text, settings)).reduce(widerType, types.VOID);
}

function typeOfText(text: string, settings: Settings): DataType {
  const parsesAs = (type: DataType): boolean => partitionValueParser(type, settings)(text) !== null;
  if (text === DEFAULT_PARTITION) return types.VOID;
  if (/^[+-]?\d+$/.test(text)) return integerType(BigInt(text));
  if (/^[+-]?(NaN|Infinity|(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?[dDfF]?)$/.test(text)) return types.DOUBLE;
  if (/^\d{4}-\d\d-\d\d$/.test(text) && parsesAs(types.DATE)) return types.DATE;
  if (/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d)?$/.test(text) && parsesAs(types.TIMESTAMP)) return types.TIMESTAMP;
  return types.STRING;
}

function integerType(value: bigint): DataType {
  if (BigInt.asIntN(32, value) === value) return types.INT;
  if (BigInt.asIntN(64, value) === value) return types.BIGINT;
  const digits = String(value).replace('-', '').length;
  return digits <= types.MAX_DECIMAL_PRECISION ? types.decimalType(digits, 0) : types.DOUBLE;
}

/** Each type widens to those after it. BIGINT and DOUBLE share no chain, since that would lose digits. */
const WIDENINGS: readonly (readonly types.TypeKind[])[] = [
  ['int', 'bigint', 'decimal'],
  ['int', 'double'],
  ['date', 'timestamp'],
];

function widerType(left: DataType, right: DataType): DataType {
  if (left.kind === 'void' || right.kind === 'void') return left.kind === 'void' ? right : left;
  const chain = WIDENINGS.find((kinds) => kinds.includes(left.kind) && kinds.includes(right.kind));
  if (!chain) return types.STRING;
  if (left.kind === 'decimal' || right.kind === 'decimal') {
    return types.decimalType(Math.max(digitsOf(left), digitsOf(right)), 0);
  }
  return chain.indexOf(left.kind) > chain.indexOf(right.kind) ? left : right;
}

const digitsOf = (type: DataType): number => (type.kind === 'decimal' ? type.precision : type.kind === 'int' ? 10 : 20);
