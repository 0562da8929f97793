import { requireClientCodeAllowed } from '../base/client-code';
import { SqlError } from '../base/errors/sql-error';
import { parquetLegacyFormat, parquetTimestampType } from '../base/settings/definitions/formats';
import { Settings } from '../base/settings/settings';
import { quoteName } from '../base/types/type-names';
import type { CatalogStatement } from '../catalog/statement';
import { shortProviderName } from '../formats/data-sources';
import { parsePartitionFolder } from '../store/partition-names';
import type { PartitionFolder, TableShape } from '../writer/table-shape';
import { encodingOfShape, hasForeignBuckets, usesSerde } from '../writer/table-shape';
import { readArrow, rowsOf } from './arrow-batches';
import type { SparkRelation } from './connect/messages';
import type { SparkSession } from './spark-session';
import { uniqueName } from './spark-session';
import { columnList, propertyList, sparkUri, stringLiteral } from './spark-sql';
import { untrimmedCsv } from './text-defaults';

const SCRATCH_DATABASE = 'skep_scratch';
const PARTITIONS_PER_COMMAND = 500;
/** Table properties that are a catalog's bookkeeping, or that Spark lets no one set. */
const RESERVED =
  /^(spark\.sql\.|(external|owner|provider|location|comment|numfiles|numrows|totalsize|rawdatasize|transient_lastddltime)$)/i;

/**
 * An external table in Spark's own catalog that lasts for one statement. Only through a table does Spark use Hive's
 * SerDes, write buckets, or convert values as INSERT does.
 */
export class MirrorTable {
  readonly #name = `${SCRATCH_DATABASE}.${uniqueName()}`;

  private constructor(
    private readonly shape: TableShape,
    private readonly spark: SparkSession,
    private readonly statement: CatalogStatement,
  ) {}

  static async create(shape: TableShape, spark: SparkSession, statement: CatalogStatement): Promise<MirrorTable> {
    if (usesSerde(shape) && !spark.hasHive) throw new SqlError('SPARK_LACKS_HIVE', { feature: 'A Hive table' });
    if (encodingOfShape(shape).needsJava) {
      requireClientCodeAllowed('A Java SerDe', statement.host);
      // Spark's Hive client has a class path of its own, which uploaded jars are not on.
      for (const jar of statement.session.addedJars) await spark.addJarByPath(jar, statement);
    }
    const mirror = new MirrorTable(shape, spark, statement);
    await spark.runOnce(`CREATE DATABASE IF NOT EXISTS ${SCRATCH_DATABASE}`, statement);
    statement.onEnd(() => void spark.cleanUp(`DROP TABLE IF EXISTS ${mirror.#name}`));
    await spark.run(`CREATE TABLE ${mirror.#name} ${definitionOf(shape)}`, statement);
    return mirror;
  }

  get rows(): SparkRelation {
    return { sql: { text: `SELECT * FROM ${this.#name}` } };
  }

  async addPartitions(partitions: readonly PartitionFolder[]): Promise<void> {
    for (let start = 0; start < partitions.length; start += PARTITIONS_PER_COMMAND) {
      const clauses = partitions
        .slice(start, start + PARTITIONS_PER_COMMAND)
        .map(
          ({ values, location }) => `${this.#partitionClause(values)} LOCATION ${stringLiteral(sparkUri(location))}`,
        );
      await this.spark.run(`ALTER TABLE ${this.#name} ADD ${clauses.join(' ')}`, this.statement);
    }
  }

  /** `staticValues` are those of the leading partition columns. */
  async insert(query: string, overwrite: boolean, staticValues: readonly string[] = []): Promise<void> {
    if (hasForeignBuckets(this.shape))
      throw new SqlError('UNSUPPORTED_FEATURE', {
        feature: 'writing through Spark to a table with bucketing_version=2',
      });
    const partition = staticValues.length > 0 ? this.#partitionClause(staticValues) : '';
    const text = `INSERT ${overwrite ? 'OVERWRITE' : 'INTO'} TABLE ${this.#name} ${partition} ${query}`;
    await this.spark.run(text, this.statement.with({ settings: writeSettings(this.shape, this.statement.settings) }));
  }

  /** Adds the partitions that the folders name. */
  repair(): Promise<void> {
    return this.spark.run(`MSCK REPAIR TABLE ${this.#name}`, this.statement);
  }

  /** The values of each partition. */
  async partitions(): Promise<string[][]> {
    const found: string[][] = [];
    if (this.shape.partitionFields.length === 0) return found;
    const plan = { root: { sql: { text: `SHOW PARTITIONS ${this.#name}` } } };
    for await (const { batch } of this.spark.connection.execute(plan, this.statement.signal)) {
      for (const [name] of batch ? readArrow(batch.data).flatMap(rowsOf) : [])
        found.push((name as string).split('/').map((folder) => parsePartitionFolder(folder)?.value ?? ''));
    }
    return found;
  }

  #partitionClause(values: readonly string[]): string {
    const parts = this.shape.partitionFields.map(
      ({ name }, at) => quoteName(name) + (at < values.length ? ` = ${stringLiteral(values[at])}` : ''),
    );
    return `PARTITION (${parts.join(', ')})`;
  }
}

/** Has Spark write a Hive table's Parquet in the forms that Hive reads, as the embedded engine does. */
function writeSettings(shape: TableShape, given: Settings): Settings {
  if (!usesSerde(shape) || !shape.storage.serde?.endsWith('.ParquetHiveSerDe')) return given;
  const settings = new Settings(given);
  settings.set(parquetLegacyFormat.key, 'true');
  settings.set(parquetTimestampType.key, given.text(parquetTimestampType.key) ?? 'INT96');
  return settings;
}

function definitionOf(shape: TableShape): string {
  const { dataSource, fields, partitionFields, storage, buckets } = shape;
  const names = (list: readonly string[]): string => `(${list.map(quoteName).join(', ')})`;
  const optional = (keyword: string, properties: Iterable<readonly [string, string]>): string => {
    const list = propertyList([...properties].filter(([key]) => key.toLowerCase() !== 'path'));
    return list && `${keyword} (${list})`;
  };
  const clauses = [`(${columnList([...fields, ...partitionFields])})`];
  if (dataSource === undefined) {
    const { serde, inputFormat, outputFormat } = storage;
    if (serde)
      clauses.push(`ROW FORMAT SERDE ${stringLiteral(serde)}`, optional('WITH SERDEPROPERTIES', storage.properties));
    const classes =
      inputFormat &&
      outputFormat &&
      `INPUTFORMAT ${stringLiteral(inputFormat)} OUTPUTFORMAT ${stringLiteral(outputFormat)}`;
    clauses.push(
      `STORED AS ${classes || 'TEXTFILE'}`,
      optional(
        'TBLPROPERTIES',
        [...shape.properties].filter(([key]) => !RESERVED.test(key)),
      ),
    );
  } else {
    const format = shortProviderName(dataSource);
    const defaults = format === 'csv' ? untrimmedCsv(encodingOfShape(shape)) : [];
    clauses.push(`USING ${quoteName(format)}`, optional('OPTIONS', [...defaults, ...storage.properties]));
  }
  if (partitionFields.length > 0) clauses.push(`PARTITIONED BY ${names(partitionFields.map(({ name }) => name))}`);
  if (buckets) {
    const sorted = buckets.sortColumns.length > 0 ? `SORTED BY ${names(buckets.sortColumns)}` : '';
    clauses.push(`CLUSTERED BY ${names(buckets.columns)} ${sorted} INTO ${buckets.count} BUCKETS`);
  }
  return [...clauses, `LOCATION ${stringLiteral(sparkUri(storage.location ?? ''))}`].join(' ');
}
