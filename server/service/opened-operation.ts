import type { TOperationType } from '../../thrift-idl/generated/TCLIService_types';
import { TOperationHandle } from '../../thrift-idl/generated/TCLIService_types';
import type { Operation } from '../sessions/operation';
import type { Call } from './call';

/** As in Spark, every operation has a result set, so clients that read the handle and the status agree. */
export function handleOf(operation: Operation, operationType: TOperationType): { operationHandle: TOperationHandle } {
  return {
    operationHandle: new TOperationHandle({ operationId: operation.handle, operationType, hasResultSet: true }),
  };
}

/** Waits for an operation whose client has no handle yet, and so can neither cancel it nor close it if it fails. */
export async function finishInCall(operation: Operation, { sessions, peer }: Call): Promise<void> {
  const cancel = (): void => operation.cancel();
  if (peer.gone.aborted) cancel();
  peer.gone.addEventListener('abort', cancel);
  await operation.ended;
  peer.gone.removeEventListener('abort', cancel);
  if (operation.error || peer.gone.aborted) await sessions.closeOperation(operation);
  if (operation.error) throw operation.error;
}
