import { SqlError } from '../../base/errors/sql-error';
import { isRemote } from '../../store/paths';
import { resolveAnyPath } from '../../tables/remote';
import type { TableStatement } from '../../writer/statement';

/** The path of a LOCATION clause. As in Spark, a relative one starts at the folder of what holds the object. */
export function resolveLocation(text: string, parent: string | undefined, { warehouse }: TableStatement): string {
  if (text === '') throw new SqlError('INVALID_EMPTY_LOCATION', {});
  return warehouse.resolvePath(text, parent);
}

/** The same for a table, which may lie on another file system if there is a Spark to read it. */
export function resolveTableLocation(text: string, parent: string | undefined, statement: TableStatement): string {
  return isRemote(text) ? resolveAnyPath(text, statement) : resolveLocation(text, parent, statement);
}

/** A partition lies on another file system only if its table does. */
export function resolvePartitionLocation(text: string, table: string | undefined, statement: TableStatement): string {
  if (table === undefined || !isRemote(table)) return resolveLocation(text, table, statement);
  if (isRemote(text)) return resolveAnyPath(text, statement);
  throw new SqlError('INVALID_PATH', {
    path: text,
    cause: `the table is at ${table}, so this must be a whole URI too`,
  });
}
