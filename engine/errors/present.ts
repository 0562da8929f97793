import { CatalogError } from '../../metastore/catalog';
import { sqlErrorOfCatalog } from '../catalog/catalog-errors';
import { SqlError } from './sql-error';

/** Turns anything thrown into the error that a client sees. An unexpected one is kept as its `cause`, for the log. */
export function presentError(error: unknown, _text: string): SqlError {
  if (error instanceof SqlError) return error;
  if (error instanceof CatalogError) return sqlErrorOfCatalog(error);
  return Object.assign(new SqlError('INTERNAL_ERROR', { cause: String(error) }), { cause: error });
}
