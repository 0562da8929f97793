import type { Field } from '../base/types/data-type';
import type { CatalogStatement } from '../catalog/statement';
import type { FormatOptions } from '../formats/format';
import type { Plan } from '../plan/plan';
import type { StagedFile } from './file-layout';
import type { PartitionFolder, TableShape } from './table-shape';

export interface RemoteWrite {
  readonly shape: TableShape;
  /** The partitions that have the static values now. */
  readonly partitions: readonly PartitionFolder[];
  /** Gives the table's data columns, then its dynamic partition columns. */
  readonly rows: Plan;
  /** The values of the leading partition columns. */
  readonly staticValues: readonly string[];
  readonly overwrite: boolean;
}

/** The work on files that a Spark cluster can do for one statement. */
export interface SparkFiles {
  /** Writes the rows into a staging folder. It gives nothing where the embedded engine should write them. */
  stage(rows: Plan, shape: TableShape, folder: string): Promise<StagedFile[] | undefined>;
  /** Writes a table on another file system, and gives the values of the partitions that it then has. */
  writeTable(write: RemoteWrite): Promise<string[][]>;
  /** The values of the partitions that the folders of a table on another file system name. */
  findPartitions(shape: TableShape): Promise<string[][]>;
  /** Whether a folder on another file system holds any file. */
  holdsFiles(location: string): Promise<boolean>;
  /** The columns of files on another file system. */
  inspect(
    format: string,
    paths: readonly string[],
    options: FormatOptions,
    declared: readonly Field[] | undefined,
  ): Promise<{ fields: Field[]; partitionColumns: string[] }>;
}

/** A statement that can open and write tables. */
export interface TableStatement extends CatalogStatement {
  /** Absent unless this statement may send work to Spark. */
  readonly sparkFiles: SparkFiles | undefined;
}
