import { mkdirSync } from 'node:fs';
import { userInfo } from 'node:os';
import path from 'node:path';
import type { Table } from 'apache-arrow';
import { resolveTableFunction } from '../../engine/analyzer/relations/generators';
import { findSetting } from '../../engine/base/settings/table';
import { requireRelation } from '../../engine/catalog/lookup';
import { findTemporaryView } from '../../engine/catalog/names';
import { dropTemporaryView } from '../../engine/commands/define/views';
import type { ColumnOrValue } from '../../engine/dataframe/column';
import { asValue } from '../../engine/dataframe/column';
import { DataFrame } from '../../engine/dataframe/dataframe';
import { Frame } from '../../engine/dataframe/frame';
import { UDFRegistration } from '../../engine/dataframe/functions/user-functions';
import { rowsFrame, sqlFrame } from '../../engine/dataframe/io/catalog-frames';
import { localFrame, relationFrame } from '../../engine/dataframe/io/local-data';
import type { Options, OptionValue } from '../../engine/dataframe/io/options';
import { optionTexts } from '../../engine/dataframe/io/options';
import { DataFrameReader } from '../../engine/dataframe/io/reader';
import { loadArrowWith } from '../../engine/dataframe/io/to-arrow';
import { Runner } from '../../engine/dataframe/runner';
import { literalOf, NOWHERE, tableName } from '../../engine/dataframe/syntax';
import { callAt } from '../../engine/parser/expressions/nodes';
import { Engine } from '../../engine/runtime/engine';
import { entriesOf, invalidArgument } from '../../engine/values/arguments';
import type { Schema } from '../../engine/values/data-types';
import type { InputValue, LocalData } from '../../engine/values/row';
import { loadSettings } from '../load-settings';
import { serverFiles } from '../server-files';

export interface ContextOptions {
  /** Where relative paths start, and where the metastore and the warehouse are unless configured. By default the current folder. */
  readonly folder?: string;
  /** These win over `hive-site.xml` and `spark-defaults.conf`. */
  readonly settings?: Options;
  /** As the server's `--master`, such as `local[4]`. */
  readonly master?: string;
}

/** Values for `?` in order, or for `:name` by name. */
export type SqlParameters = readonly ColumnOrValue[] | Readonly<Record<string, ColumnOrValue>>;

/** An engine in the program's own process, with one session. */
export class SQLContext {
  /** For `module.mjs`. @internal */
  static readonly loadArrowWith = loadArrowWith;

  readonly udf: UDFRegistration;
  readonly #runner: Runner;

  /** @internal */
  constructor(runner: Runner) {
    this.#runner = runner;
    this.udf = new UDFRegistration(runner.session);
  }

  static async open({ folder = '.', settings = {}, master }: ContextOptions = {}): Promise<SQLContext> {
    const launch = { conf: optionTexts(settings), hiveconf: [], dedicated: optionTexts({ 'spark.master': master }) };
    const loaded = await loadSettings(launch, serverFiles.conf, process.env);
    mkdirSync(folder, { recursive: true });
    const engine = await Engine.open(path.resolve(folder), loaded);
    return new this(new Runner(engine.openSession(userInfo().username)));
  }

  get read(): DataFrameReader {
    return new DataFrameReader(this.#runner);
  }

  /** Runs a command at once. A query is checked now, and runs with each action on its DataFrame. */
  async sql(text: string, parameters: SqlParameters = []): Promise<DataFrame> {
    if (typeof text !== 'string') throw invalidArgument('sql', 'a string', text);
    if (typeof parameters !== 'object') throw invalidArgument('sql', 'parameters in an array or an object', parameters);
    const entries = Array.isArray(parameters)
      ? [...parameters.entries()]
      : entriesOf(parameters as Record<string, unknown>);
    const values = entries.map(([key, value]) => [key as string | number, asValue(value)] as const);
    return this.#frame(await this.#runner.run((statement) => sqlFrame(text, values, statement)));
  }

  table(name: string): DataFrame {
    return this.read.table(name);
  }

  /** One BIGINT column, `id`, which counts from `start` to before `end`. A single argument is the end. */
  range(start: number | bigint, end?: number | bigint, step?: number | bigint): DataFrame {
    if (end === undefined && step !== undefined) throw invalidArgument('range', 'an end before its step', end);
    const given = [start, end, step].filter((bound) => bound !== undefined);
    const fraction = given.find((bound) => typeof bound !== 'bigint' && !Number.isSafeInteger(bound));
    if (fraction !== undefined) throw invalidArgument('range', 'whole numbers', fraction);
    const call = callAt('range', given.map(literalOf), NOWHERE);
    return this.#frame(new Frame((context) => resolveTableFunction(call, context)));
  }

  /** Each item is an object, an array, a `Row` or a single value. Types are inferred unless a schema gives them. */
  createDataFrame(data: LocalData<InputValue>, schema?: Schema | readonly string[]): DataFrame {
    return this.#frame(localFrame(data, schema));
  }

  fromArrow(table: Table): DataFrame {
    if (!Array.isArray(table?.batches)) throw invalidArgument('fromArrow', 'a Table of apache-arrow', table);
    return this.#frame(
      relationFrame(async () => (await import('../../engine/dataframe/io/arrow-relation')).arrowRelation(table)),
    );
  }

  /** The tables and views as they are now, in the columns `namespace`, `tableName` and `isTemporary`. */
  async tables(database?: string): Promise<DataFrame> {
    const syntax = { kind: 'showTables', database: database === undefined ? undefined : tableName(database) } as const;
    return this.#frame(rowsFrame(await this.#runner.command(syntax)));
  }

  async tableNames(database?: string): Promise<string[]> {
    return (await this.tables(database)).map((row) => row.getAs<string>('tableName')).collect();
  }

  /** Removes a temporary view, if there is one. A stored table or view of that name stays. */
  async dropTempTable(name: string): Promise<void> {
    await this.#runner.run(async (statement) => {
      const view = findTemporaryView(tableName(name).parts, statement.session.temporaryViews, statement.globalViews);
      if (view) await dropTemporaryView(await statement.access.openTemporaryView(view, 'drop'), statement);
    });
  }

  /** Keeps a table in memory from its next use on. */
  async cacheTable(name: string): Promise<void> {
    await this.#runner.command({ kind: 'cacheTable', name: tableName(name), lazy: true, options: new Map() });
  }

  async uncacheTable(name: string): Promise<void> {
    await this.#runner.command({ kind: 'uncacheTable', name: tableName(name), ifExists: false });
  }

  isCached(name: string): Promise<boolean> {
    return this.#runner.run(async (statement) =>
      statement.cache.has(await requireRelation(tableName(name), 'describe', statement)),
    );
  }

  async clearCache(): Promise<void> {
    await this.#runner.command({ kind: 'clearCache' });
  }

  setConf(key: string, value: OptionValue): void {
    const { settings, variables } = this.#runner.session;
    for (const [, text] of optionTexts({ [key]: value })) settings.set(key, text);
    variables.delete(key);
  }

  /** What was set, or else the fallback, or else the setting's default. */
  getConf(key: string, fallback?: string): string | undefined {
    return this.#runner.session.settings.text(key) ?? fallback ?? findSetting(key)?.default;
  }

  /** @deprecated Use `read.load`. */
  load(path: string, source?: string): DataFrame;
  /** @deprecated Use `read.format(source).options(options).load()`. */
  load(source: string, options: Options): DataFrame;
  load(first: string, second?: string | Options): DataFrame {
    if (typeof second === 'object') return this.read.format(first).options(second).load();
    return (second === undefined ? this.read : this.read.format(second)).load(first);
  }

  /** @deprecated Use `read.json`. */
  jsonFile(path: string): DataFrame {
    return this.read.json(path);
  }

  /** @deprecated Use `read.json`. */
  jsonRDD(texts: LocalData<string>): DataFrame {
    return this.read.json(texts);
  }

  /** @deprecated Use `sql`. */
  hql(text: string): Promise<DataFrame> {
    return this.sql(text);
  }

  /** @deprecated Use `read.parquet`. */
  parquetFile(...paths: string[]): DataFrame {
    return this.read.parquet(...paths);
  }

  /** Makes the actions that are running fail with OPERATION_CANCELED. */
  cancelAll(): void {
    this.#runner.cancelAll();
  }

  /** Stops what is running, and frees the engine. */
  close(): Promise<void> {
    return this.#runner.close();
  }

  #frame(frame: Frame): DataFrame {
    return new DataFrame(this.#runner, frame);
  }
}

/** The same as `SQLContext`, which has the metastore and HiveQL too. */
export class HiveContext extends SQLContext {}
