import { randomUUID } from 'node:crypto';
import type { Encoding } from '../formats/encoding';

/** Spark's file names. Spark reads a bucket's number from the end of a name, and Hive from its start. */
export function fileStem(job: string, { hiveStorage }: Encoding, bucket?: number, sequence = 0): string {
  const counter = `c${String(sequence).padStart(3, '0')}`;
  if (bucket === undefined) return `part-00000-${job}-${counter}`;
  const number = String(bucket).padStart(5, '0');
  return `${hiveStorage ? `${number}_0_` : ''}part-00000-${job}_${number}.${counter}`;
}

/** A UUID of version 7, so that files list, and rows come back, in the order in which they were written. */
export function timeOrderedId(): string {
  const time = Date.now().toString(16).padStart(12, '0');
  return `${time.slice(0, 8)}-${time.slice(8)}-7${randomUUID().slice(15)}`;
}
