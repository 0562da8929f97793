import type { Buckets, Properties, Storage } from '../../metastore/catalog';
import type { Field } from '../base/types/data-type';
import { encodingOfProvider } from '../formats/data-sources';
import type { Encoding } from '../formats/encoding';
import { lowerCaseKeys } from '../formats/format-options';
import { encodingOfHiveStorage } from '../formats/hive-encodings';
import { hasVersion2Buckets } from './buckets';

/** How a table's rows are stored. */
export interface TableShape {
  /** The data source that reads and writes the files, such as `parquet`. Absent where the storage's SerDe does. */
  readonly dataSource?: string;
  readonly fields: readonly Field[];
  readonly partitionFields: readonly Field[];
  readonly storage: Storage;
  readonly properties: Properties;
  readonly buckets?: Buckets;
}

export interface PartitionFolder {
  readonly values: readonly string[];
  readonly location: string;
}

export const usesSerde = ({ dataSource }: TableShape): boolean => dataSource === undefined;

/** Spark would put such a table's rows into other buckets than Hive looks in. */
export const hasForeignBuckets = (shape: TableShape): boolean =>
  shape.buckets !== undefined && usesSerde(shape) && hasVersion2Buckets(shape.properties);

export function encodingOfShape({ dataSource, storage, properties }: TableShape): Encoding {
  return dataSource === undefined
    ? encodingOfHiveStorage(storage, properties)
    : encodingOfProvider(dataSource, lowerCaseKeys(storage.properties));
}
