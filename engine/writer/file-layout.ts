import type { Buckets } from '../../metastore/catalog';
import type { Field } from '../base/types/data-type';
import type { Encoding } from '../formats/encoding';
import type { TableShape } from './table-shape';

/** How a query's rows become files. Its columns are `fields`, then the dynamic partition columns. */
export interface FileLayout {
  readonly fields: readonly Field[];
  readonly buckets?: Buckets;
  /** Called with the dynamic partition values of all files, before their encodings are requested. */
  prepare?(dynamicValues: readonly (readonly string[])[]): Promise<void>;
  encodingOf(dynamicValues: readonly string[]): Encoding;
  /** The same as a table, for Spark to write. Absent where some partitions have other formats. */
  readonly shape?: TableShape;
}

export interface StagedFile {
  readonly path: string;
  /** The name that it is to have in its table. */
  readonly name: string;
  readonly dynamicValues: readonly string[];
}
