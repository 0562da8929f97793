import { statSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import type { HiveStorage, HiveTable } from '../../thrift-idl/generated/HiveMetastore_types';
import type { Storage, Table, ViewDefinition } from '../catalog';
import type { Dialect } from './dialect';
import { Parameters, toWire, unsupported } from './parameters';
import { findForeignDefault, hasSparkSchema, hiveColumns, readSchema, suitsHive, writeSchema } from './schema';
import { isStatistic, readStatistics, writeStatistics } from './statistics';
import { locationOf, readStorage, uriOf, writeStorage } from './storage';

export const HIVE_PROVIDER = 'hive';
/** The metastore sets it anew when it is absent. */
export const LAST_CHANGE = 'transient_lastDdlTime';

const PROVIDER = 'spark.sql.sources.provider';
const PARTITION_PROVIDER = 'spark.sql.partitionProvider';
/**
 * Hive's creation time is in seconds, too coarse to tell a table from its replacement. Spark keeps keys with this
 * prefix.
 */
const CREATED_MS = 'spark.sql.sources.skepCreatedMs';
/** Hive 4 records a managed table that is not transactional as an external one with these two properties. */
const [TRANSLATED, PURGE] = ['TRANSLATED_TO_EXTERNAL', 'external.table.purge'];
const VIEW_NAMESPACE = ['view.catalogAndNamespace.numParts', 'view.catalogAndNamespace.part.'] as const;
const VIEW_COLUMNS = ['view.query.out.numCols', 'view.query.out.col.'] as const;
const VIEW_SETTINGS = 'view.sqlConfig.';

const TABLE_TYPES = { managed: 'MANAGED_TABLE', external: 'EXTERNAL_TABLE', view: 'VIRTUAL_VIEW' } as const;

/** The placeholder columns that Spark records for a table that Hive cannot read. */
const PLACEHOLDER_COLUMNS = [{ name: 'col', type: 'array<string>', comment: 'from deserializer' }];
const PLACEHOLDER_CLASSES = {
  serde: 'org.apache.hadoop.hive.serde2.lazy.LazySimpleSerDe',
  inputFormat: 'org.apache.hadoop.mapred.SequenceFileInputFormat',
  outputFormat: 'org.apache.hadoop.hive.ql.io.HiveSequenceFileOutputFormat',
};

const isReserved = (key: string): boolean =>
  /^(EXTERNAL$|TRANSLATED_TO_EXTERNAL$|spark\.sql\.|view\.(catalogAndNamespace|query\.out|sqlConfig|default)\.|view\.referredTemp)/.test(
    key,
  );
const isUsers = (key: string): boolean =>
  !isReserved(key) && !isStatistic(key) && key !== 'comment' && key !== LAST_CHANGE;
const isTrue = (value: string | undefined): boolean => value?.toUpperCase() === 'TRUE';
const isTranslated = (parameters: Parameters): boolean => parameters.has(TRANSLATED) && isTrue(parameters.get(PURGE));
const isPathOption = (key: string): boolean => key.toLowerCase() === 'path';
const subjectOf = ({ database, name }: HiveTable): string => `the table ${database}.${name}`;

/** Throws for a table that Skep would misread. */
export function readTable(stored: HiveTable, dialect: Dialect): Table {
  let table: Table;
  try {
    const parameters = Parameters.of(stored.parameters);
    const outline = readOutline(stored);
    const schema = readSchema(stored, parameters, outline.provider === HIVE_PROVIDER, dialect);
    const statistics = readStatistics(parameters, [...schema.columns, ...schema.partitionColumns]);
    const view = outline.kind === 'view' ? readView(stored, parameters) : undefined;
    table = { ...outline, ...schema, statistics, view };
  } catch (error) {
    throw unsupported(subjectOf(stored), `its definition cannot be read (${(error as Error).message})`);
  }
  checkUsable(stored, table);
  return table;
}

/** For a listing, in which one table that cannot be used must not hide the rest. Such a table shows no columns. */
export function readListedTable(stored: HiveTable, dialect: Dialect): Table {
  try {
    return readTable(stored, dialect);
  } catch {
    return readOutline(stored);
  }
}

/** The record of a new table, or `stored` with the changes that `table` has. */
export function writeTable(table: Table, stored: HiveTable | undefined, dialect: Dialect): HiveTable {
  const reserved = [...table.properties.keys()].find(isReserved);
  if (reserved !== undefined) throw unsupported(`the property ${reserved}`, 'Spark or Hive reserves that name');
  const before = stored && readTable(stored, dialect);
  const changed = (...members: (keyof Table)[]): boolean =>
    !before || members.some((member) => !isDeepStrictEqual(before[member], table[member]));

  const parameters = Parameters.of(stored?.parameters);
  const staysTranslated = table.kind === 'managed' && isTranslated(parameters);
  parameters.deleteWhere((key) => (isUsers(key) && !(staysTranslated && key === PURGE)) || key === LAST_CHANGE);
  if (!staysTranslated) parameters.delete(TRANSLATED);
  // While this property is TRUE, the metastore moves the folder of a renamed table.
  if (staysTranslated && changed('database', 'name')) parameters.set(TRANSLATED, 'FALSE');
  const kind = staysTranslated ? 'external' : table.kind;
  if (changed('statistics', 'storage')) {
    writeStatistics(parameters, table.statistics, [...table.columns, ...table.partitionColumns]);
  }
  for (const [key, value] of table.properties) parameters.set(key, value);
  parameters.put('comment', table.comment);
  parameters.put('EXTERNAL', kind === 'external' ? 'TRUE' : undefined);
  if (changed('createdMs')) parameters.put(CREATED_MS, table.createdMs);
  if (changed('columns', 'partitionColumns', 'buckets')) writeSchema(parameters, table, dialect);
  if (table.view && changed('view')) writeView(parameters, table.view);
  if (table.provider !== undefined && table.provider !== HIVE_PROVIDER) {
    parameters.set(PROVIDER, table.provider);
    if (table.partitionColumns.length > 0) parameters.set(PARTITION_PROVIDER, 'catalog');
  }

  const record: HiveTable = {
    partitionKeys: hiveColumns(table.partitionColumns, dialect),
    ...stored,
    ...(changed('view') && { viewOriginalText: table.view?.text, viewExpandedText: table.view?.text }),
    database: table.database,
    name: table.name,
    owner: table.owner,
    tableType: TABLE_TYPES[kind],
    storage: changed('columns', 'storage', 'buckets') ? storageOf(table, stored?.storage, dialect) : stored?.storage,
    parameters: toWire(parameters),
  };
  checkUsable(record, table);
  return record;
}

function readOutline(stored: HiveTable): Table {
  const parameters = Parameters.of(stored.parameters);
  // Only what is plainly managed is ever deleted.
  const isManaged =
    isTranslated(parameters) || (stored.tableType === TABLE_TYPES.managed && !isTrue(parameters.get('EXTERNAL')));
  const kind = stored.tableType === TABLE_TYPES.view ? 'view' : isManaged ? 'managed' : 'external';
  const provider = parameters.get(PROVIDER) ?? HIVE_PROVIDER;
  const storage = provider === HIVE_PROVIDER ? readStorage(stored.storage) : readSourceStorage(stored.storage);
  return {
    database: stored.database,
    name: stored.name,
    kind,
    columns: [],
    partitionColumns: [],
    ...(kind === 'view' ? { storage: { properties: new Map() } } : { provider, storage }),
    comment: parameters.get('comment'),
    owner: stored.owner ?? '',
    createdMs: Number(parameters.get(CREATED_MS)) || (stored.createTime ?? 0) * 1000,
    properties: parameters.where((key) => isUsers(key) && !(isTranslated(parameters) && key === PURGE)),
  };
}

/** A data source's folder is its option `path`. Hive's own location may be a placeholder. */
function readSourceStorage(stored: HiveStorage | undefined): Storage {
  const options = Parameters.of(stored?.serde?.parameters);
  const [uri] = options.where(isPathOption).values();
  const properties = options.where((key) => !isPathOption(key) && key !== 'serialization.format');
  return { location: uri && locationOf(uri), properties };
}

function checkUsable(stored: HiveTable, table: Table): void {
  const parameters = Parameters.of(stored.parameters);
  const refuse = (cause: string): never => {
    throw unsupported(subjectOf(stored), cause);
  };
  const isSource = table.kind !== 'view' && table.provider !== HIVE_PROVIDER;
  const [handler] = parameters.where((key) => key === 'storage_handler' || key === 'metadata_location').keys();
  const defaulted = findForeignDefault(parameters);
  if ([...parameters].some(([key, value]) => /^transactional$/i.test(key) && /^true$/i.test(value))) {
    refuse('it is transactional (ACID)');
  }
  if (!Object.values<unknown>(TABLE_TYPES).includes(stored.tableType)) refuse(`it is a ${stored.tableType}`);
  if (handler !== undefined) refuse(`its property ${handler} shows that it is more than a folder of files`);
  if (stored.storage?.storedAsSubdirectories) refuse('it is skewed and stored as directories');
  if (table.columns.length === 0 || (isSource && !hasSparkSchema(parameters))) refuse('its columns are not recorded');
  if (isSource && table.partitionColumns.length > 0 && parameters.get(PARTITION_PROVIDER) !== 'catalog') {
    refuse('its partitions are not recorded; run MSCK REPAIR TABLE in Spark');
  }
  if (defaulted !== undefined) refuse(`another program gave its column ${defaulted} a DEFAULT`);
}

function storageOf(table: Table, stored: HiveStorage | undefined, dialect: Dialect): HiveStorage {
  const { provider, storage, buckets } = table;
  const columns = hiveColumns(table.columns, dialect);
  if (provider === HIVE_PROVIDER) {
    const bucketing = buckets && {
      bucketCount: buckets.count,
      bucketColumns: buckets.columns.map((name) => name.toLowerCase()),
      sortColumns: buckets.sortColumns.map((name) => ({ name: name.toLowerCase(), order: 1 })),
    };
    return { ...writeStorage(storage, stored), ...(!stored && bucketing), columns };
  }
  const shown = columns.every(suitsHive) ? columns : PLACEHOLDER_COLUMNS;
  if (provider === undefined) return { ...writeStorage(storage, stored), columns: shown };

  const properties = new Map(storage.properties);
  if (storage.location !== undefined) properties.set('path', uriOf(storage.location));
  // The metastore makes a folder of any location that it is given.
  const location = storage.location !== undefined && canBeFolder(storage.location) ? storage.location : undefined;
  const classes = location !== undefined && shown === columns ? dialect.hiveClassesOf(provider) : undefined;
  return {
    ...writeStorage({ ...(classes ?? PLACEHOLDER_CLASSES), location, properties }, stored),
    columns: classes ? columns : PLACEHOLDER_COLUMNS,
  };
}

function canBeFolder(location: string): boolean {
  return statSync(location, { throwIfNoEntry: false })?.isDirectory() ?? !/[*?[{]/.test(location);
}

function readView(stored: HiveTable, parameters: Parameters): ViewDefinition {
  return {
    text: stored.viewExpandedText ?? stored.viewOriginalText ?? '',
    database: parameters.getList(...VIEW_NAMESPACE).at(1) ?? parameters.get('view.default.database') ?? stored.database,
    queryColumns: parameters.getList(...VIEW_COLUMNS),
    settings: parameters.under(VIEW_SETTINGS),
  };
}

function writeView(parameters: Parameters, view: ViewDefinition): void {
  parameters.putList(...VIEW_NAMESPACE, ['spark_catalog', view.database]);
  parameters.putList(...VIEW_COLUMNS, view.queryColumns);
  parameters.deleteWhere((key) => key.startsWith(VIEW_SETTINGS));
  for (const [key, value] of view.settings) parameters.set(VIEW_SETTINGS + key, value);
}
