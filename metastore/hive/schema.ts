import type { HiveColumn, HiveTable } from '../../thrift-idl/generated/HiveMetastore_types';
import type { Table, TableColumn } from '../catalog';
import type { Dialect, SparkField } from './dialect';
import type { Parameters } from './parameters';

export type Schema = Pick<Table, 'columns' | 'partitionColumns' | 'buckets'>;

const SCHEMA = 'spark.sql.sources.schema';
const BUCKET_COUNT = `${SCHEMA}.numBuckets`;
const PARTITION_COLUMNS = [`${SCHEMA}.numPartCols`, `${SCHEMA}.partCol.`] as const;
const BUCKET_COLUMNS = [`${SCHEMA}.numBucketCols`, `${SCHEMA}.bucketCol.`] as const;
const SORT_COLUMNS = [`${SCHEMA}.numSortCols`, `${SCHEMA}.sortCol.`] as const;
const BACKFILL = 'skep.backfill';

const MAX_COMMENT_LENGTH = 255;
const MAX_TYPE_LENGTH = 4000;

/**
 * Hive folds names to lower case and lacks some types, so Spark keeps the true schema in properties. For a Hive table
 * it is used only if it agrees with Hive's schema, which another program may have altered.
 */
export function readSchema(stored: HiveTable, parameters: Parameters, isHive: boolean, dialect: Dialect): Schema {
  const all = sparkFields(parameters).map((field) => columnOfField(field, dialect));
  const partitionColumns = parameters.getList(...PARTITION_COLUMNS).map((name) => {
    const column = all.find((each) => each.name === name);
    if (!column) throw new Error(`its partition column ${name} is not in its schema`);
    return column;
  });
  const columns = all.filter((column) => !partitionColumns.includes(column));
  if (all.length > 0 && !isHive) return { columns, partitionColumns, buckets: sparkBuckets(parameters) };

  const choose = (spark: TableColumn[], hive: readonly HiveColumn[]): TableColumn[] => {
    if (outlineOf(hiveColumns(spark, dialect)) === outlineOf(hive)) return spark;
    return hive.map(({ name = '', type = '', comment }) => ({
      name,
      type: dialect.fromHive(type),
      comment: comment ?? undefined,
    }));
  };
  const { bucketCount, bucketColumns, sortColumns } = stored.storage ?? {};
  const sorted = sortColumns?.every(({ order }) => order === 1) ? sortColumns.map(({ name }) => name) : [];
  const hiveBuckets = { count: bucketCount ?? 0, columns: bucketColumns ?? [], sortColumns: sorted };
  return {
    columns: choose(columns, stored.storage?.columns ?? []),
    partitionColumns: choose(partitionColumns, stored.partitionKeys ?? []),
    buckets: hiveBuckets.count > 0 && hiveBuckets.columns.length > 0 ? hiveBuckets : undefined,
  };
}

export function writeSchema(parameters: Parameters, schema: Schema, dialect: Dialect): void {
  const { columns, partitionColumns, buckets } = schema;
  const before = new Map(sparkFields(parameters).map((field) => [field.name, field]));
  const fields = [...columns, ...partitionColumns].map((each) => fieldOfColumn(each, before.get(each.name), dialect));
  parameters.putLong(SCHEMA, JSON.stringify({ type: 'struct', fields }));
  parameters.putList(
    ...PARTITION_COLUMNS,
    partitionColumns.map(({ name }) => name),
  );
  parameters.put(BUCKET_COUNT, buckets?.count);
  parameters.putList(...BUCKET_COLUMNS, buckets?.columns ?? []);
  parameters.putList(...SORT_COLUMNS, buckets?.sortColumns ?? []);
}

export const hasSparkSchema = (parameters: Parameters): boolean => parameters.getLong(SCHEMA) !== undefined;

/** Finds a column whose default Spark fills in where a file lacks it. Skep does that only for columns that it added. */
export function findForeignDefault(parameters: Parameters): string | undefined {
  return sparkFields(parameters).find(
    ({ metadata = {} }) => !(BACKFILL in metadata) && !/^(CAST\()?NULL\b/i.test(metadata.EXISTS_DEFAULT ?? 'NULL'),
  )?.name;
}

export function hiveColumns(columns: readonly TableColumn[], dialect: Dialect): HiveColumn[] {
  return columns.map(({ name, type, comment }) => ({
    name: name.toLowerCase(),
    type: dialect.toHive(type),
    comment: comment?.slice(0, MAX_COMMENT_LENGTH),
  }));
}

/** Whether Hive has the column's type, and accepts its name and those of its fields. */
export function suitsHive({ name = '', type = '' }: HiveColumn): boolean {
  const isPlain = /^\w+$/.test(name) && /^[\w<>(),:]+$/.test(type) && type.length <= MAX_TYPE_LENGTH;
  return isPlain && !/\b(timestamp_ntz|interval|void)\b(?!:)/.test(type);
}

const outlineOf = (columns: readonly HiveColumn[]): string =>
  JSON.stringify(columns.map(({ name, type }) => [name, type])).toLowerCase();

function sparkFields(parameters: Parameters): SparkField[] {
  const json = parameters.getLong(SCHEMA);
  return json === undefined ? [] : (JSON.parse(json) as { fields: SparkField[] }).fields;
}

function sparkBuckets(parameters: Parameters): Table['buckets'] {
  if (!parameters.has(BUCKET_COUNT)) return undefined;
  return {
    count: Number(parameters.get(BUCKET_COUNT)),
    columns: parameters.getList(...BUCKET_COLUMNS),
    sortColumns: parameters.getList(...SORT_COLUMNS),
  };
}

function columnOfField(field: SparkField, dialect: Dialect): TableColumn {
  const { comment, CURRENT_DEFAULT, [BACKFILL]: backfill } = field.metadata ?? {};
  return {
    name: field.name,
    type: dialect.fromSpark(field),
    comment,
    default: CURRENT_DEFAULT,
    backfill: backfill === undefined ? undefined : (JSON.parse(backfill) as TableColumn['backfill']),
  };
}

/** A column whose type is unchanged keeps all that Spark recorded about it. */
function fieldOfColumn(column: TableColumn, before: SparkField | undefined, dialect: Dialect): SparkField {
  const { name, type, comment, backfill } = column;
  const field =
    before && dialect.fromSpark(before) === type ? before : { name, type: dialect.toSpark(type), nullable: true };
  const zone = type === 'TIMESTAMP' ? 'Z' : '';
  const filled = backfill && `CAST(${dialect.quoteText(backfill.value + zone)} AS ${type})`;
  const metadata = {
    ...field.metadata,
    comment,
    CURRENT_DEFAULT: column.default,
    EXISTS_DEFAULT: filled ?? (column.default === undefined ? undefined : 'NULL'),
    [BACKFILL]: backfill && JSON.stringify(backfill),
  };
  return { ...field, metadata };
}
