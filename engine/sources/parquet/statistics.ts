import { isNearRangeEnd } from '../../executors/duckdb/range-ends';
import type { ThriftStruct } from './compact-thrift';
import { structsAt } from './compact-thrift';

// Field ids and enumerations of parquet.thrift.
const ELEMENT = { children: 5, convertedType: 6, logicalType: 10 };
const CONVERTED = { date: 6, timestampMicros: 10 };
const LOGICAL = { date: 6, timestamp: 8 };
const CHUNK_METADATA = 3;
const STATISTICS = 12;
/** The least and the greatest value, each in an old field and a new one. */
const BOUNDS = [1, 2, 5, 6];

function holdsTimes(element: ThriftStruct): boolean {
  const logical = element.get(ELEMENT.logicalType) as ThriftStruct | undefined;
  return (
    Object.values(LOGICAL).some((id) => logical?.has(id)) ||
    Object.values(CONVERTED).includes(element.get(ELEMENT.convertedType) as number)
  );
}

function isExtreme(bound: unknown): boolean {
  if (!Buffer.isBuffer(bound)) return false;
  if (bound.length === 4) return isNearRangeEnd(bound.readInt32LE(), { kind: 'date' });
  return bound.length === 8 && isNearRangeEnd(bound.readBigInt64LE(), { kind: 'timestamp' });
}

/** Whether a file's statistics show a date or timestamp at the end of its range, as PostgreSQL's `infinity` is. */
export function reachesRangeEnd(schema: readonly ThriftStruct[], rowGroups: readonly ThriftStruct[]): boolean {
  const isTime = schema.filter((element) => !element.get(ELEMENT.children)).map(holdsTimes);
  return rowGroups.some((rowGroup) =>
    structsAt(rowGroup, 1).some((chunk, leaf) => {
      const statistics = (chunk.get(CHUNK_METADATA) as ThriftStruct | undefined)?.get(STATISTICS);
      return isTime[leaf] && BOUNDS.some((id) => isExtreme((statistics as ThriftStruct | undefined)?.get(id)));
    }),
  );
}
