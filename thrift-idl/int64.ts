import Int64 from 'node-int64';

/** `new Int64(number)` goes through `new Buffer`, whose deprecation check takes a stack trace on each call. */
export function int64(value: number): Int64 {
  const bytes = Buffer.allocUnsafe(8);
  bytes.writeBigInt64BE(BigInt(value));
  return new Int64(bytes);
}
