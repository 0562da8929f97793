import Int64 from 'node-int64';
import { TJobExecutionStatus, TProgressUpdateResp } from '../../thrift-idl/generated/TCLIService_types';
import type { Operation } from '../sessions/operation';

/** Beeline's progress table has room for exactly eight columns. */
const HEADERS = ['STATEMENT', 'POOL', 'STATUS', '', '', '', '', ''];

/** Beeline draws a progress bar for any status but NOT_AVAILABLE, which is what a statement that has ended gets. */
export function progressUpdate({ isActive, progress, pool, state, handle, startedMs }: Operation): TProgressUpdateResp {
  return new TProgressUpdateResp({
    headerNames: HEADERS,
    rows: isActive ? [[handle.id.slice(0, 8), pool ?? '', state.toUpperCase(), '', '', '', '', '']] : [],
    progressedPercentage: isActive ? (progress ?? 0) : 1,
    status: isActive ? TJobExecutionStatus.IN_PROGRESS : TJobExecutionStatus.NOT_AVAILABLE,
    footerSummary: state.toUpperCase(),
    startTime: new Int64(startedMs),
  });
}
