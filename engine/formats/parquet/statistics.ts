import { isNearRangeEnd } from '../../sql/range-ends';
import type { ThriftStruct } from './compact-thrift';
import { structAt, structsAt } from './compact-thrift';
import { BOUNDS, CHUNK, COLUMN, CONVERTED, ELEMENT, FILE, IS_SIGNED, LOGICAL, PHYSICAL, ROW_GROUP } from './thrift-ids';

/** A column that is not nested, with the statistics of each of its chunks. */
interface Leaf {
  readonly element: ThriftStruct;
  /** The position of the file's column that it is, or is a part of. */
  readonly column: number;
  readonly statistics: readonly ThriftStruct[];
  readonly chunkCount: number;
}

function leavesOf(metadata: ThriftStruct): Leaf[] {
  const rowGroups = structsAt(metadata, FILE.rowGroups).map((rowGroup) => structsAt(rowGroup, ROW_GROUP.columns));
  const leaves: Leaf[] = [];
  let [column, pending] = [-1, 0];
  for (const element of structsAt(metadata, FILE.schema).slice(1)) {
    if (pending === 0) column++;
    else pending--;
    const children = (element.get(ELEMENT.children) ?? 0) as number;
    pending += children;
    if (children > 0) continue;
    const statistics = rowGroups.flatMap(
      (chunks) => structAt(structAt(chunks.at(leaves.length), CHUNK.metadata), COLUMN.statistics) ?? [],
    );
    leaves.push({ element, column, statistics, chunkCount: rowGroups.length });
  }
  return leaves;
}

function isAnnotated(element: ThriftStruct, logical: number, converted: number): boolean {
  return element.get(ELEMENT.convertedType) === converted || !!structAt(element, ELEMENT.logicalType)?.has(logical);
}

const holdsTimes = (element: ThriftStruct): boolean =>
  isAnnotated(element, LOGICAL.date, CONVERTED.date) ||
  isAnnotated(element, LOGICAL.timestamp, CONVERTED.timestampMicros);

function isExtreme(bound: unknown): boolean {
  if (!Buffer.isBuffer(bound)) return false;
  if (bound.length === 4) return isNearRangeEnd(bound.readInt32LE(), { kind: 'date' });
  return bound.length === 8 && isNearRangeEnd(bound.readBigInt64LE(), { kind: 'timestamp' });
}

/** Whether statistics fail to rule out a date or timestamp at the end of its range, as PostgreSQL's `infinity` is. */
function reachesRangeEnd({ element, statistics, chunkCount }: Leaf): boolean {
  if (!holdsTimes(element)) return false;
  return (
    statistics.length < chunkCount ||
    statistics.some((each) => Object.values(BOUNDS).some((id) => isExtreme(each.get(id))))
  );
}

function isUnsigned(element: ThriftStruct): boolean {
  return (
    CONVERTED.unsigned.includes(element.get(ELEMENT.convertedType) as number) ||
    structAt(structAt(element, ELEMENT.logicalType), LOGICAL.integer)?.get(IS_SIGNED) === false
  );
}

/** Whether a chunk's least and greatest value may not be its bounds. The rules are those of parquet-mr and Arrow. */
function mayMislead(statistics: ThriftStruct, element: ThriftStruct, writer: string): boolean {
  const bounds = Object.values(BOUNDS).flatMap((id) => (statistics.get(id) as Buffer | undefined) ?? []);
  if (bounds.length === 0) return false;
  // The old fields were filled by comparing signed bytes or numbers, whatever the column's type.
  const isOld = !statistics.has(BOUNDS.min) || !statistics.has(BOUNDS.max);
  switch (element.get(ELEMENT.type)) {
    case PHYSICAL.int96:
      // It has no defined order.
      return isOld || bounds.some((bound) => !bound.equals(bounds[0]));
    case PHYSICAL.float:
      return bounds.some((bound) => bound.length !== 4 || Number.isNaN(bound.readFloatLE()));
    case PHYSICAL.double:
      return bounds.some((bound) => bound.length !== 8 || Number.isNaN(bound.readDoubleLE()));
    case PHYSICAL.bytes:
    case PHYSICAL.fixedBytes:
      // Until Arrow 4, the C++ writer compared decimals wrongly in the new fields too.
      return isOld || (isAnnotated(element, LOGICAL.decimal, CONVERTED.decimal) && writer.startsWith('parquet-cpp '));
    default:
      return isOld && isUnsigned(element);
  }
}

/** Checks a footer's statistics. `untrustedColumns` are those whose statistics a reader must not use. */
export function checkStatistics(metadata: ThriftStruct): { reachesRangeEnd: boolean; untrustedColumns: number[] } {
  const leaves = leavesOf(metadata);
  const writer = String(metadata.get(FILE.createdBy) ?? '');
  const untrusted = leaves.filter((leaf) => leaf.statistics.some((each) => mayMislead(each, leaf.element, writer)));
  return { reachesRangeEnd: leaves.some(reachesRangeEnd), untrustedColumns: untrusted.map(({ column }) => column) };
}
