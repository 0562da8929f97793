import type { Partition, Table } from '../../metastore/catalog';
import type { Plan } from '../plan/plan';

export interface TableWrite {
  readonly table: Table;
  /** Gives the table's data columns, then its dynamic partition columns, in their stored types. */
  readonly rows: Plan;
  /** The values of the leading partition columns. */
  readonly staticValues: readonly string[];
  /** Whether the table is in the catalog already, and so may have partitions there. */
  readonly isRecorded: boolean;
  readonly overwrite: boolean;
}

export interface WriteAmong extends TableWrite {
  /** The partitions that have the static values now. */
  readonly existing: readonly Partition[];
}
