import type { Table, TableName } from '../../metastore/catalog';
import { SqlError } from '../base/errors/sql-error';
import { fullNameOf } from '../catalog/names';

export function invalidDefinition(table: TableName, cause: string): SqlError {
  return new SqlError('INVALID_TABLE_DEFINITION', { name: fullNameOf(table), cause });
}

export function unsupportedOperation(table: TableName, operation: string): SqlError {
  return new SqlError('UNSUPPORTED_FEATURE.TABLE_OPERATION', { name: fullNameOf(table), operation });
}

/** For an operation that the table's provider lacks. */
export function missingOperation(table: Table, operation: string): SqlError {
  return table.storage.location === undefined ? keepsNoFiles(table) : unsupportedOperation(table, operation);
}

export const keepsNoFiles = (table: TableName): SqlError => unsupportedOperation(table, 'this, as it keeps no files');
