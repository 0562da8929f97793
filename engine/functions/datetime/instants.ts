import { DATE, TIMESTAMP } from '../../base/types/data-type';
import type { CallLowering } from '../../plan/call-context';
import { accepting } from '../../plan/parameters';
import type { Operand } from '../../sql/sql';

/** Spark casts a date to a TIMESTAMP here. Keeping the date saves converting to the session's zone and back. */
export const timestampOrDate = accepting<bigint | number>(TIMESTAMP, DATE);

export function instantOf(time: Operand<bigint | number>, call: CallLowering): Operand<bigint> {
  return time.type.kind === 'date' ? call.cast(time, TIMESTAMP, call.mode) : (time as Operand<bigint>);
}
