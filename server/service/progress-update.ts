import { TJobExecutionStatus, TProgressUpdateResp } from '../../thrift-idl/generated/TCLIService_types';
import { int64 } from '../../thrift-idl/int64';
import type { Operation } from '../sessions/operation';

/** Beeline fails the statement unless each line of its progress table has nine cells. */
const line = (...cells: string[]): string[] => Array.from({ length: 9 }, (_, index) => cells.at(index) ?? '');

/** Beeline draws a progress bar for any status but NOT_AVAILABLE, which is what a statement that has ended gets. */
export function progressUpdate({ isActive, progress, pool, state, handle, startedMs }: Operation): TProgressUpdateResp {
  return new TProgressUpdateResp({
    headerNames: line('STATEMENT', 'POOL', 'STATUS'),
    rows: isActive ? [line(handle.id.slice(0, 8), pool ?? '', state.toUpperCase())] : [],
    progressedPercentage: isActive ? (progress ?? 0) : 1,
    status: isActive ? TJobExecutionStatus.IN_PROGRESS : TJobExecutionStatus.NOT_AVAILABLE,
    footerSummary: state.toUpperCase(),
    startTime: int64(startedMs),
  });
}
