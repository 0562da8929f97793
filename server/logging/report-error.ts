import { presentError } from '../../engine/base/errors/present';
import { SqlError } from '../../engine/base/errors/sql-error';
import type { Log } from './log';

/** Gives the error that a client may see, and logs the stack of one that is our own fault. */
export function reportError(error: unknown, log: Log, during: string): SqlError {
  const presented = error instanceof SqlError ? error : presentError(error, '');
  if (presented.condition === 'INTERNAL_ERROR') log.error(`Internal error in ${during}`, presented.cause ?? presented);
  return presented;
}
