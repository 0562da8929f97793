import type { DataType } from '../../../base/types/data-type';
import type { Value } from '../../../base/types/value';
import { murmur3 } from '../../misc/murmur3';

const STRING_SEED = 42;
const [JAVA_TRUE, JAVA_FALSE] = [1231, 1237];

const ofLong = (value: bigint): number => Number(BigInt.asIntN(32, value ^ (value >> 32n)));

function ofFloating(value: number, kind: 'float' | 'double'): number {
  const bytes = new DataView(new ArrayBuffer(8));
  if (Number.isNaN(value)) return kind === 'float' ? 0x7fc00000 : 0x7ff80000;
  if (kind === 'float') bytes.setFloat32(0, value);
  else bytes.setFloat64(0, value);
  return bytes.getInt32(0) ^ bytes.getInt32(4);
}

/** Java's `hashCode` of the object that Spark holds a value in, or `undefined` where that is not known here. */
export function hashCode(value: Value, { kind }: DataType): number | undefined {
  if (kind === 'decimal') return undefined;
  if (kind === 'float' || kind === 'double') return ofFloating(value as number, kind);
  if (typeof value === 'string') return murmur3(Buffer.from(value), STRING_SEED);
  if (typeof value === 'boolean') return value ? JAVA_TRUE : JAVA_FALSE;
  return typeof value === 'bigint' ? ofLong(value) : (value as number);
}
