import type { CatalogError } from '../../../metastore/catalog';
import { SqlError } from './sql-error';

/** The error that a client sees for a rule that the catalog enforced. */
export function sqlErrorOfCatalog({ subject, reason, parts }: CatalogError): SqlError {
  switch (subject) {
    case 'metastore':
      if (reason === 'refused') return new SqlError('HIVE_METASTORE_REFUSED', { cause: parts[1] });
      if (reason === 'unsupported') {
        return new SqlError('UNSUPPORTED_IN_HIVE_METASTORE', { subject: parts[0], cause: parts[1] });
      }
      return new SqlError('METASTORE_UNAVAILABLE', { path: parts[0], cause: parts[1] });
    case 'database':
      if (reason === 'missing') return new SqlError('SCHEMA_NOT_FOUND', { name: parts[0] });
      return new SqlError(reason === 'exists' ? 'SCHEMA_ALREADY_EXISTS' : 'SCHEMA_NOT_EMPTY', { name: parts[0] });
    case 'table':
      if (reason === 'changed') return new SqlError('CONCURRENT_ALTER', { name: parts });
      return new SqlError(reason === 'exists' ? 'TABLE_OR_VIEW_ALREADY_EXISTS' : 'TABLE_OR_VIEW_NOT_FOUND', {
        name: parts,
      });
    case 'partition':
      return new SqlError(reason === 'exists' ? 'PARTITIONS_ALREADY_EXIST' : 'PARTITIONS_NOT_FOUND', {
        table: parts.slice(0, 2),
        partitions: [parts.slice(2).join('/')],
      });
  }
}
