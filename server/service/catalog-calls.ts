import type { RowsOutcome } from '../../engine/plan/result';
import { streamOfRows } from '../../engine/plan/rows-stream';
import type { Session } from '../../engine/runtime/session';
import type { TSessionHandle } from '../../thrift-idl/generated/TCLIService_types';
import { TOperationType } from '../../thrift-idl/generated/TCLIService_types';
import type { Call, Handlers } from './call';
import { listColumns } from './listings/columns';
import { CATALOGS, CROSS_REFERENCES, PRIMARY_KEYS, TABLE_TYPES } from './listings/fixed';
import { listFunctions } from './listings/functions';
import { listSchemas, listTables } from './listings/tables';
import { TYPE_INFO } from './listings/type-info';
import { finishInCall, handleOf } from './opened-operation';

/** A call that answers with rows. They are there when it returns, since Hue fetches them without asking for a status. */
function listing<Request extends { sessionHandle: TSessionHandle }>(
  name: string,
  type: TOperationType,
  list: RowsOutcome | ((request: Request, session: Session) => Promise<RowsOutcome>),
): (request: Request, call: Call) => Promise<ReturnType<typeof handleOf>> {
  return async (request, call) => {
    const session = call.sessions.session(request.sessionHandle, call.peer);
    const operation = call.sessions.start(session, {
      text: name,
      isCatalogCall: true,
      async run() {
        const { fields, rows } = typeof list === 'function' ? await list(request, session.sql) : list;
        const stream = streamOfRows(fields, rows);
        return { fields, next: () => stream.next(), close: () => stream.close() };
      },
    });
    await finishInCall(operation, call);
    return handleOf(operation, type);
  };
}

export const catalogCalls = {
  GetCatalogs: listing('GetCatalogs', TOperationType.GET_CATALOGS, CATALOGS),
  GetSchemas: listing('GetSchemas', TOperationType.GET_SCHEMAS, listSchemas),
  GetTables: listing('GetTables', TOperationType.GET_TABLES, listTables),
  GetTableTypes: listing('GetTableTypes', TOperationType.GET_TABLE_TYPES, TABLE_TYPES),
  GetColumns: listing('GetColumns', TOperationType.GET_COLUMNS, listColumns),
  GetFunctions: listing('GetFunctions', TOperationType.GET_FUNCTIONS, listFunctions),
  GetTypeInfo: listing('GetTypeInfo', TOperationType.GET_TYPE_INFO, TYPE_INFO),
  // The protocol has no operation types for these two, and Hive gives them this one.
  GetPrimaryKeys: listing('GetPrimaryKeys', TOperationType.GET_FUNCTIONS, PRIMARY_KEYS),
  GetCrossReference: listing('GetCrossReference', TOperationType.GET_FUNCTIONS, CROSS_REFERENCES),
} satisfies Partial<Handlers>;
