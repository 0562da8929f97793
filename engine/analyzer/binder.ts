import type { Binder } from '../functions/call-context';
import type { Statement } from '../statement';

export function createBinder(_statement: Statement): Binder {
  throw new Error('Not built yet');
}
