import { SqlError } from '../../engine/base/errors/sql-error';
import { longPollingTimeout, queryTimeout } from '../../engine/base/settings/definitions/server';
import type { Field } from '../../engine/base/types/data-type';
import { STRING } from '../../engine/base/types/data-type';
import { streamOfRows } from '../../engine/plan/rows-stream';
import type { TRowSet } from '../../thrift-idl/generated/TCLIService_types';
import {
  TFetchOrientation,
  TOperationState,
  TOperationType,
  TProtocolVersion,
} from '../../thrift-idl/generated/TCLIService_types';
import { int64 } from '../../thrift-idl/int64';
import type { Direction, PageRequest } from '../results/cursor';
import { Cursor } from '../results/cursor';
import { layoutOf } from '../results/row-set';
import { describeFields } from '../results/wire-types';
import { runScheduled } from '../scheduler/run-scheduled';
import type { Operation, OperationState } from '../sessions/operation';
import type { Handlers } from './call';
import { mapOf } from './call';
import { finishInCall, handleOf } from './opened-operation';
import { progressUpdate } from './progress-update';
import { fetchSizeOf } from './session-calls';

const FETCH_LOG = 1;
const LOG_FIELDS: readonly Field[] = [{ name: 'operation_log', type: STRING }];

const DIRECTIONS = new Map<TFetchOrientation, Direction>([
  [TFetchOrientation.FETCH_NEXT, 'next'],
  [TFetchOrientation.FETCH_FIRST, 'first'],
  [TFetchOrientation.FETCH_PRIOR, 'prior'],
]);

const WIRE_STATES: Record<OperationState, TOperationState> = {
  // Superset does not know PENDING.
  queued: TOperationState.RUNNING_STATE,
  running: TOperationState.RUNNING_STATE,
  finished: TOperationState.FINISHED_STATE,
  failed: TOperationState.ERROR_STATE,
  canceled: TOperationState.CANCELED_STATE,
  timedOut: TOperationState.TIMEDOUT_STATE,
};

export const operationCalls = {
  async ExecuteStatement(request, call) {
    const session = call.sessions.session(request.sessionHandle, call.peer);
    const limits = [session.settings.get(queryTimeout), (request.queryTimeout?.toNumber(true) ?? 0) * 1000];
    const operation = call.sessions.start(session, {
      text: request.statement,
      timeoutMs: Math.min(...limits.filter((limit) => limit > 0)),
      run: (running) => runScheduled(running, mapOf(request.confOverlay), call.scheduler),
    });
    if (!request.runAsync) await finishInCall(operation, call);
    return handleOf(operation, TOperationType.EXECUTE_STATEMENT);
  },

  async GetOperationStatus({ operationHandle, getProgressUpdate }, { sessions, peer }) {
    const operation = sessions.operation(operationHandle, peer);
    await operation.wait(operation.session.settings.get(longPollingTimeout));
    operation.logProgress();
    const { error, startedMs, endedMs } = operation;
    return {
      operationState: wireStateOf(operation),
      hasResultSet: true,
      operationStarted: int64(startedMs),
      operationCompleted: int64(endedMs ?? 0),
      progressUpdateResponse: getProgressUpdate ? progressUpdate(operation) : undefined,
      ...(error && { sqlState: error.sqlState, errorCode: 0, errorMessage: error.message }),
    };
  },

  async CancelOperation({ operationHandle }, { sessions, peer }) {
    sessions.operation(operationHandle, peer).cancel();
    return {};
  },

  async CloseOperation({ operationHandle }, { sessions, peer }) {
    await sessions.closeOperation(sessions.operation(operationHandle, peer));
    return {};
  },

  async GetResultSetMetadata({ operationHandle }, { sessions, peer }) {
    const operation = sessions.operation(operationHandle, peer);
    return { schema: describeFields(await operation.fields(), operation.session.protocol) };
  },

  async FetchResults({ operationHandle, orientation, maxRows, fetchType }, { sessions, peer }) {
    const operation = sessions.operation(operationHandle, peer);
    const direction = DIRECTIONS.get(orientation);
    if (!direction) {
      throw new SqlError('UNSUPPORTED_FEATURE', {
        feature: TFetchOrientation[orientation] ?? 'this fetch orientation',
      });
    }
    const layout = layoutOf(operation.session.protocol);
    const wanted = maxRows.toNumber(true);
    const request = {
      direction,
      maxRows: wanted > 0 ? Math.min(wanted, 2 ** 31) : fetchSizeOf(operation.session.settings),
      cellOverhead: layout.cellOverhead,
    };
    const results =
      fetchType === FETCH_LOG
        ? await fetchLog(operation, request)
        : layout.rowSet(await operation.fetch(request), await operation.fields());
    // Always false, as in Spark. Clients stop at the first empty page, and several miscount after a `true`.
    return { hasMoreRows: false, results };
  },

  async GetQueryId({ operationHandle }, { sessions, peer }) {
    return { queryId: sessions.operation(operationHandle, peer).handle.id };
  },
} satisfies Partial<Handlers>;

function wireStateOf({ state, session }: Operation): TOperationState {
  // Older clients do not know TIMEDOUT, and would poll for ever.
  const unknownToClient = state === 'timedOut' && session.protocol < TProtocolVersion.HIVE_CLI_SERVICE_PROTOCOL_V10;
  return unknownToClient ? TOperationState.ERROR_STATE : WIRE_STATES[state];
}

async function fetchLog(operation: Operation, request: PageRequest): Promise<TRowSet> {
  const rows = operation.log.read(request.maxRows, request.direction === 'first').map((line) => [line]);
  const page = await new Cursor(streamOfRows(LOG_FIELDS, rows)).fetch({ ...request, direction: 'next' });
  return layoutOf(operation.session.protocol).rowSet(page, LOG_FIELDS);
}
