import { SqlError } from '../../errors/sql-error';
import type { Statement } from '../../statement';

/** The path of a LOCATION clause. As in Spark, a relative one starts at the folder of what holds the object. */
export function resolveLocation(text: string, parent: string | undefined, { engine }: Statement): string {
  if (text === '') throw new SqlError('INVALID_EMPTY_LOCATION', {});
  return engine.warehouse.resolvePath(text, parent);
}
