import type { Row } from '../../base/types/value';
import type { Encoding } from '../../formats/encoding';
import type { DataFile } from '../../store/data-file';

/** The files of a relation, as one statement sees them. */
export interface FileSet {
  /** The positions of the fields whose values come from partitions, and not from files. */
  readonly partitionPositions: readonly number[];
  /** A relation without partition columns has one. */
  readonly partitions: readonly FilePartition[];
}

export interface FilePartition {
  /** One for each of `partitionPositions`. */
  readonly values: Row;
  encoding(): Encoding;
  /** Not called for a partition that is pruned. */
  files(): Promise<readonly DataFile[]>;
}
