import type { SqlError } from '../../engine/base/errors/sql-error';
import { TStatus, TStatusCode } from '../../thrift-idl/generated/TCLIService_types';

/** Never SUCCESS_WITH_INFO, which PyHive takes for an error. */
export const SUCCESS = new TStatus({ statusCode: TStatusCode.SUCCESS_STATUS });

/** Always ERROR, for a bad handle too: Cube notices no other code. */
export function errorStatus(error: SqlError): TStatus {
  return new TStatus({
    statusCode: TStatusCode.ERROR_STATUS,
    sqlState: error.sqlState,
    errorCode: 0,
    errorMessage: error.message,
    infoMessages: hiveWording(error),
  });
}

/** PyHive's SQLAlchemy dialect knows a missing table only by Hive's words for it. */
function hiveWording({ message }: SqlError): string[] | undefined {
  const name = /^\[TABLE_OR_VIEW_NOT_FOUND\][^`]*(`[^`]+`(?:\.`[^`]+`)*)/.exec(message)?.[1];
  return name === undefined ? undefined : [`SemanticException Table not found ${name.replaceAll('`', '')}`];
}
