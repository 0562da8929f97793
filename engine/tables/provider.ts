import type { Table } from '../../metastore/catalog';
import type { Change } from '../store/change';

export interface TableCreation {
  readonly table: Table;
  /** Creates the table with no rows, and drops the one that it replaces. */
  readonly change: Change;
}
