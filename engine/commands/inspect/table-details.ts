import type {
  Buckets,
  Partition,
  Properties,
  Statistics,
  Storage,
  Table,
  ViewDefinition,
} from '../../../metastore/catalog';
import { redactAll, redactLogins } from '../../base/settings/secrets';
import type { Settings } from '../../base/settings/settings';
import { quoteName, quoteNameIfNeeded } from '../../base/types/type-names';
import { namesOf } from '../../catalog/column-names';
import { sortedEntries } from '../../catalog/fields';
import { CATALOG_NAME } from '../../catalog/names';
import type { TemporaryView } from '../../catalog/temporary-view';
import { pathUri } from '../../store/paths';

/** A labelled line of DESCRIBE EXTENDED or SHOW TABLE EXTENDED. Tools parse these, so labels and order are Spark's. */
export type Detail = readonly [label: string, value: string];

/** Leaves out those that have no value. */
function details(values: Readonly<Record<string, string | undefined>>): Detail[] {
  return Object.entries(values).flatMap(([label, value]) => (value === undefined ? [] : [[label, value] as const]));
}

export function tableDetails(table: Table, settings: Settings): Detail[] {
  return [
    ...details({
      Catalog: CATALOG_NAME,
      Database: table.database,
      Table: table.name,
      Owner: table.owner,
      'Created Time': javaDate(table.createdMs),
      'Last Access': 'UNKNOWN',
      'Created By': 'Skep',
      Type: table.kind.toUpperCase(),
      Provider: table.provider,
    }),
    ...bucketDetails(table.buckets),
    ...details({ Comment: table.comment }),
    ...viewDetails(table.view),
    ...details({
      'Table Properties': propertyList(table.properties, '[]', settings),
      Statistics: statisticsText(table.statistics),
    }),
    ...storageDetails(table.storage, settings),
    ...details({ 'Partition Provider': table.partitionColumns.length > 0 ? 'Catalog' : undefined }),
  ];
}

export function partitionColumnDetails({ partitionColumns }: Table): Detail[] {
  return partitionColumns.length > 0 ? [['Partition Columns', nameList(namesOf(partitionColumns))]] : [];
}

export function temporaryViewDetails({ name, comment, source }: TemporaryView): Detail[] {
  return [
    ...details({ Table: name, Type: 'VIEW', Comment: comment }),
    ...viewDetails('view' in source ? source.view : undefined),
  ];
}

export function partitionDetails(table: Table, partition: Partition, settings: Settings): Detail[] {
  const values = table.partitionColumns.map(({ name }, index) => `${name}=${partition.values[index]}`);
  return [
    ['Partition Values', `[${values.join(', ')}]`],
    ...storageDetails(partition.storage, settings),
    ...details({
      'Partition Parameters': propertyList(partition.properties, '{}', settings),
      'Created Time': javaDate(partition.createdMs),
      'Last Access': 'UNKNOWN',
      'Partition Statistics': statisticsText(partition.statistics),
    }),
  ];
}

export function bucketDetails(buckets: Buckets | undefined): Detail[] {
  if (!buckets) return [];
  return details({
    'Num Buckets': String(buckets.count),
    'Bucket Columns': nameList(buckets.columns),
    'Sort Columns': nameList(buckets.sortColumns),
  });
}

export function storageDetails(storage: Storage, settings: Settings): Detail[] {
  return details({
    Location: storage.location && redactLogins(pathUri(storage.location)),
    'Serde Library': storage.serde,
    InputFormat: storage.inputFormat,
    OutputFormat: storage.outputFormat,
    'Storage Properties': propertyList(storage.properties, '[]', settings),
  });
}

function viewDetails(view: ViewDefinition | undefined): Detail[] {
  if (!view) return [];
  return details({
    'View Text': view.text,
    'View Original Text': view.text,
    'View Catalog and Namespace': `${CATALOG_NAME}.${quoteNameIfNeeded(view.database)}`,
    'View Query Output Columns': `[${view.queryColumns.join(', ')}]`,
  });
}

const nameList = (names: readonly string[]): string => `[${names.map(quoteName).join(', ')}]`;

function propertyList(properties: Properties, [open, close]: string, settings: Settings): string | undefined {
  const entries = redactAll(sortedEntries(properties), settings).map(([key, value]) => `${key}=${value}`);
  return entries.length > 0 ? open + entries.join(', ') + close : undefined;
}

function statisticsText(statistics: Statistics | undefined): string | undefined {
  return statistics && `${statistics.bytes} bytes${statistics.rows === undefined ? '' : `, ${statistics.rows} rows`}`;
}

/** As Java prints a date: `Tue Mar 03 09:41:07 UTC 2015`. */
function javaDate(milliseconds: number): string {
  const [weekday, day, month, year, time] = new Date(milliseconds).toUTCString().split(/,? /);
  return `${weekday} ${month} ${day} ${time} UTC ${year}`;
}
