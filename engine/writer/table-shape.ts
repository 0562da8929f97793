import type { Buckets, Properties, Storage, Table } from '../../metastore/catalog';
import type { Field } from '../base/types/data-type';
import { fieldsOf } from '../catalog/fields';
import { encodingOfProvider } from '../formats/data-sources';
import type { Encoding } from '../formats/encoding';
import { lowerCaseKeys } from '../formats/format-options';
import { encodingOfHiveStorage } from '../formats/hive-encodings';
import { hasVersion2Buckets } from './buckets';

/** How a table's rows are stored. */
export interface TableShape {
  readonly provider: string;
  readonly fields: readonly Field[];
  readonly partitionFields: readonly Field[];
  readonly storage: Storage;
  readonly properties: Properties;
  readonly buckets?: Buckets;
}

export function shapeOf({ provider = '', columns, partitionColumns, storage, properties, buckets }: Table): TableShape {
  return {
    provider,
    fields: fieldsOf(columns),
    partitionFields: fieldsOf(partitionColumns),
    storage,
    properties,
    buckets,
  };
}

export const isHiveShape = ({ provider }: TableShape): boolean => provider.toLowerCase() === 'hive';

/** Spark would put such a table's rows into other buckets than Hive looks in. */
export const hasForeignBuckets = (shape: TableShape): boolean =>
  shape.buckets !== undefined && isHiveShape(shape) && hasVersion2Buckets(shape.properties);

export function encodingOfShape(shape: TableShape): Encoding {
  const { provider, storage, properties } = shape;
  return isHiveShape(shape)
    ? encodingOfHiveStorage(storage, properties)
    : encodingOfProvider(provider, lowerCaseKeys(storage.properties));
}
