import type { Table } from 'apache-arrow';
import type { Context } from '../analyzer/context';
import { sessionZone } from '../base/types/datetime/session-zone';
import { putTemporaryView } from '../commands/define/views';
import { parseExpression, parseSelectItem } from '../parser/parse';
import { checkCount, checkFraction, invalidArgument, parsed } from '../values/arguments';
import type { StructType } from '../values/data-types';
import { publicSchema } from '../values/data-types';
import { rowDecoder } from '../values/decode';
import type { Row } from '../values/row';
import type { ColumnOrName } from './column';
import { asColumn, call, Column, structOf } from './column';
import type { Frame, Step } from './frame';
import type { Resolved } from './frame';
import type { Aggregates } from './grouped-data';
import { GroupedData } from './grouped-data';
import { arrowTableOf } from './io/to-arrow';
import type { SaveMode } from './io/writer';
import { DataFrameWriter } from './io/writer';
import { DataFrameNaFunctions } from './na-functions';
import type { Grouping } from './operations/aggregate';
import { asKey, unpivot } from './operations/aggregate';
import * as columns from './operations/columns';
import type { SetOperation } from './operations/combine';
import { join, joinTypeOf, setOperation, unionByName } from './operations/combine';
import * as rows from './operations/rows';
import * as sampling from './operations/sampling';
import { statisticOf, summarize } from './operations/summary';
import type { Runner } from './runner';
import { Sequence } from './sequence';
import { showText } from './show';
import { DataFrameStatFunctions } from './stat-functions';
import { columnName, tableName } from './syntax';

export type JoinType =
  | 'inner'
  | 'cross'
  | 'outer'
  | `${'left' | 'right' | 'full'}${'' | 'outer' | '_outer'}`
  | `${'' | 'left' | 'left_'}${'semi' | 'anti'}`;

const SHOWN_WIDTH = 20;
const LARGEST_MEAN = 100;

/** A lazy query. Its transformations only describe another; those methods that return a promise do the work. */
export class DataFrame implements AsyncIterable<Row> {
  /** @internal */
  readonly runner: Runner;
  /** @internal */
  readonly frame: Frame;

  /** @internal */
  constructor(runner: Runner, frame: Frame) {
    this.runner = runner;
    this.frame = frame;
  }

  get write(): DataFrameWriter {
    return new DataFrameWriter(this.runner, this.frame);
  }

  /** @deprecated Use `write.format(source).mode(mode).save(path)`. */
  async save(path: string, source?: string, mode: SaveMode = 'error'): Promise<void> {
    await (source === undefined ? this.write : this.write.format(source)).mode(mode).save(path);
  }

  /** @deprecated Use `write.parquet`. */
  saveAsParquetFile(path: string): Promise<void> {
    return this.write.parquet(path);
  }

  /** @deprecated Use `write.mode(mode).saveAsTable(name)`. */
  async saveAsTable(name: string, mode: SaveMode = 'error'): Promise<void> {
    await this.write.mode(mode).saveAsTable(name);
  }

  get na(): DataFrameNaFunctions {
    return new DataFrameNaFunctions(this);
  }

  get stat(): DataFrameStatFunctions {
    return new DataFrameStatFunctions(this);
  }

  // Columns

  /** A column of this DataFrame, which a join tells from the other side's. `'*'` is all of them. */
  col(name: string): Column {
    return new Column(this.frame.bind(columnName(name)));
  }

  select(...selected: ColumnOrName[]): DataFrame {
    const items = selected.map(asColumn);
    return this.derive((input, context) => columns.select(input, items, context));
  }

  /** Selects expressions in SQL, such as `'price * 2 AS doubled'`. */
  selectExpr(...expressions: string[]): DataFrame {
    const items = expressions.map((each) =>
      parsed(each, (text) => parseSelectItem(text, this.runner.session.settings)),
    );
    return this.select(...items.map(({ expression, aliases }) => new Column(expression, aliases)));
  }

  /** Adds a column, or replaces the one of that name. */
  withColumn(name: string, column: Column): DataFrame {
    return this.withColumns({ [name]: column });
  }

  withColumns(added: Readonly<Record<string, Column>>): DataFrame {
    const entries = Object.entries(added).map(([name, column]): [string, Column] => [name, asColumn(column)]);
    return this.derive((input, context) => columns.withColumns(input, entries, context));
  }

  withColumnRenamed(from: string, to: string): DataFrame {
    return this.derive((input, context) => columns.rename(input, from, to, context));
  }

  drop(...dropped: ColumnOrName[]): DataFrame {
    for (const column of dropped) if (typeof column !== 'string') asColumn(column);
    return this.derive((input, context) => columns.drop(input, dropped, context));
  }

  /** Renames all columns. */
  toDF(...names: string[]): DataFrame {
    return names.length === 0 ? this : this.derive((input, context) => columns.renameAll(input, names, context));
  }

  /** Names the DataFrame, so that `'name.column'` finds its columns. */
  as(name: string): DataFrame {
    return this.derive((input) => columns.alias(input, name));
  }

  alias(name: string): DataFrame {
    return this.as(name);
  }

  // Rows

  /** Keeps the rows that pass a condition, which may be written in SQL. */
  filter(condition: Column | string): DataFrame {
    if (typeof condition !== 'string' && !(condition instanceof Column)) {
      throw invalidArgument('filter', "a Column such as col('age').gt(21), or its SQL", condition);
    }
    const { settings } = this.runner.session;
    const test =
      condition instanceof Column
        ? condition
        : new Column(parsed(condition, (text) => parseExpression(text, settings)));
    return this.derive((input, context) => rows.filter(input, test, context));
  }

  where(condition: Column | string): DataFrame {
    return this.filter(condition);
  }

  orderBy(...keys: ColumnOrName[]): DataFrame {
    const items = keys.map(asColumn);
    return this.derive((input, context) => rows.sort(input, items, context));
  }

  sort(...keys: ColumnOrName[]): DataFrame {
    return this.orderBy(...keys);
  }

  limit(count: number): DataFrame {
    checkCount(count, 'limit');
    return this.derive((input) => rows.limit(input, { count }));
  }

  offset(count: number): DataFrame {
    checkCount(count, 'offset');
    return this.derive((input) => rows.limit(input, { offset: count }));
  }

  distinct(): DataFrame {
    return this.derive(rows.distinct);
  }

  /** Keeps one row for each value of these columns, or of all. */
  dropDuplicates(...names: (string | readonly string[])[]): DataFrame {
    if (names.length === 0) return this.distinct();
    return this.derive((input, context) => rows.dropDuplicates(input, names.flat(), context));
  }

  /** Keeps each row by chance. A seed repeats Skep's sample, which is not Spark's. */
  sample(fraction: number, seed?: number): DataFrame;
  sample(withReplacement: boolean, fraction: number, seed?: number): DataFrame;
  sample(first: boolean | number, second?: number, third?: number): DataFrame {
    if (typeof first !== 'boolean') return this.sample(false, first, second as number);
    const [fraction, seed] = [second as number, sampling.seedOf(third, 'sample')];
    if (!first) checkFraction(fraction, 'sample');
    else if (!(fraction >= 0 && fraction <= LARGEST_MEAN))
      throw invalidArgument('sample', `a fraction from 0 to ${LARGEST_MEAN}`, fraction);
    return this.derive((input, context) =>
      first ? sampling.sampleWithReplacement(input, fraction, seed, context) : sampling.sample(input, fraction, seed),
    );
  }

  /** Assigns each row at random to exactly one part. */
  randomSplit(weights: readonly number[], seed?: number): DataFrame[] {
    const fixedSeed = sampling.seedOf(seed, 'randomSplit');
    const sumOfFirst = (count: number): number => weights.slice(0, count).reduce((sum, weight) => sum + weight, 0);
    const total = sumOfFirst(weights.length);
    if (!(total > 0 && total < Infinity) || weights.some((weight) => weight < 0)) {
      throw invalidArgument('randomSplit', 'weights from 0 up, of which one is above 0', weights);
    }
    return weights.map((_, index) => {
      const [from, to] = [sumOfFirst(index) / total, sumOfFirst(index + 1) / total];
      return this.derive((input, context) => sampling.split(input, from, to, fixedSeed, context));
    });
  }

  /** Changes nothing, as the embedded engine has no partitions to set. So too for `coalesce`. */
  repartition(..._partitioning: (number | ColumnOrName)[]): DataFrame {
    return this;
  }

  coalesce(_partitions: number): DataFrame {
    return this;
  }

  // Several DataFrames

  /** Joins on a condition, or on columns that both sides have, which then appear once. */
  join(other: DataFrame, on?: Column | string | readonly string[], type: JoinType = 'inner'): DataFrame {
    const shared = on instanceof Column || on === undefined ? undefined : [on].flat();
    const clauses = { ...joinTypeOf(type), on: on instanceof Column ? on.syntax : undefined, using: shared };
    return this.#combine(other, (left, right, context) => join(left, right, clauses, context));
  }

  crossJoin(other: DataFrame): DataFrame {
    return this.join(other, undefined, 'cross');
  }

  /** SQL's UNION ALL: columns go by position, and repeated rows stay. */
  union(other: DataFrame): DataFrame {
    return this.#setOperation(other, { operator: 'union', all: true });
  }

  unionAll(other: DataFrame): DataFrame {
    return this.union(other);
  }

  unionByName(other: DataFrame, allowMissingColumns = false): DataFrame {
    return this.#combine(other, (left, right, context) => unionByName(left, right, allowMissingColumns, context));
  }

  intersect(other: DataFrame): DataFrame {
    return this.#setOperation(other, { operator: 'intersect', all: false });
  }

  intersectAll(other: DataFrame): DataFrame {
    return this.#setOperation(other, { operator: 'intersect', all: true });
  }

  except(other: DataFrame): DataFrame {
    return this.#setOperation(other, { operator: 'except', all: false });
  }

  exceptAll(other: DataFrame): DataFrame {
    return this.#setOperation(other, { operator: 'except', all: true });
  }

  // Groups

  groupBy(...keys: ColumnOrName[]): GroupedData {
    return this.#group('set', keys);
  }

  rollup(...keys: ColumnOrName[]): GroupedData {
    return this.#group('rollup', keys);
  }

  cube(...keys: ColumnOrName[]): GroupedData {
    return this.#group('cube', keys);
  }

  /** Aggregates all rows into one. */
  agg(...aggregates: Aggregates[]): DataFrame {
    return this.groupBy().agg(...aggregates);
  }

  /** Makes a row of each of the `values` columns, holding the `ids`, that column's name and its value. */
  unpivot(
    ids: readonly ColumnOrName[],
    values: readonly ColumnOrName[],
    nameColumn: string,
    valueColumn: string,
  ): DataFrame {
    if (values.length === 0) throw invalidArgument('unpivot', 'at least one column of values', values);
    const names = { label: nameColumn, value: valueColumn };
    return this.derive((input, context) => unpivot(input, ids.map(asColumn), values.map(asColumn), names, context));
  }

  /** The count, mean, standard deviation, least and greatest value of these columns, or of all numbers and strings. */
  describe(...names: string[]): DataFrame {
    const statistics = ['count', 'mean', 'stddev', 'min', 'max'].map(statisticOf);
    return this.derive((input, context) => summarize(input, names.length > 0 ? names : undefined, statistics, context));
  }

  /** Like `describe`, with quartiles, or with just these statistics, such as `'max'` and `'90%'`. */
  summary(...labels: string[]): DataFrame {
    const usual = ['count', 'mean', 'stddev', 'min', '25%', '50%', '75%', 'max'];
    const statistics = (labels.length > 0 ? labels : usual).map(statisticOf);
    return this.derive((input, context) => summarize(input, undefined, statistics, context));
  }

  // Results

  async collect(): Promise<Row[]> {
    const result = await this.runner.collect(this.frame);
    return result.rows.map(rowDecoder(result.fields));
  }

  take(count: number): Promise<Row[]> {
    return this.limit(count).collect();
  }

  /** `undefined` where there is no row. */
  async first(): Promise<Row | undefined> {
    return (await this.take(1))[0];
  }

  head(): Promise<Row | undefined>;
  head(count: number): Promise<Row[]>;
  head(count?: number): Promise<Row | Row[] | undefined> {
    return count === undefined ? this.first() : this.take(count);
  }

  async count(): Promise<number> {
    const [row] = await this.agg(call('count', 1)).collect();
    return Number(row.get(0));
  }

  async isEmpty(): Promise<boolean> {
    return (await this.limit(1).count()) === 0;
  }

  /** The rows, computed as they are asked for. */
  get rdd(): Sequence<Row> {
    const { runner, frame } = this;
    return new Sequence(runner, async function* () {
      let decode: ReturnType<typeof rowDecoder> | undefined;
      for await (const batch of runner.batches(frame)) yield batch.rows.map((decode ??= rowDecoder(batch.fields)));
    });
  }

  [Symbol.asyncIterator](): AsyncIterator<Row> {
    return this.rdd[Symbol.asyncIterator]();
  }

  map<T>(change: (row: Row) => T): Sequence<T> {
    return this.rdd.map(change);
  }

  flatMap<T>(expand: (row: Row) => Iterable<T>): Sequence<T> {
    return this.rdd.flatMap(expand);
  }

  /** Each row as a JSON object. */
  toJSONLines(): Sequence<string> {
    return this.select(call('to_json', structOf([asColumn('*')]))).map((row) => row.getAs<string>(0));
  }

  toArrow(): Promise<Table> {
    return arrowTableOf(this.runner.batches(this.frame));
  }

  /** Prints the first rows. `truncate` is the most characters in a cell: 20 for true, and no limit for false. */
  async show(count = 20, truncate: boolean | number = true, vertical = false): Promise<void> {
    console.log(await this.showString(count, truncate, vertical));
  }

  /** What `show` prints. */
  async showString(count = 20, truncate: boolean | number = true, vertical = false): Promise<string> {
    const width = truncate === true ? SHOWN_WIDTH : checkCount(Number(truncate), 'show');
    const result = await this.runner.collect(this.limit(checkCount(count, 'show') + 1).frame);
    return showText(result, { count, width, vertical, zone: sessionZone(this.runner.session.settings) });
  }

  // The query itself

  async schema(): Promise<StructType> {
    return publicSchema(await this.runner.fields(this.frame));
  }

  async columns(): Promise<string[]> {
    return (await this.schema()).fieldNames;
  }

  /** The name and the type of each column. */
  async dtypes(): Promise<[name: string, type: string][]> {
    return (await this.schema()).fields.map(({ name, dataType }) => [name, dataType.simpleString]);
  }

  async printSchema(): Promise<void> {
    console.log((await this.schema()).treeString);
  }

  /** Prints the plan, as EXPLAIN does. `true` means `'extended'`. */
  async explain(mode: boolean | 'simple' | 'extended' | 'formatted' = 'simple'): Promise<void> {
    const layout = typeof mode === 'string' ? mode : mode ? 'extended' : 'simple';
    if (!['simple', 'extended', 'formatted'].includes(layout))
      throw invalidArgument('explain', 'simple, extended or formatted', mode);
    const statement = { kind: 'query', query: this.frame.query } as const;
    console.log((await this.runner.command({ kind: 'explain', mode: layout, statement })).rows[0][0]);
  }

  /** Keeps the rows in memory from the next action on. They are computed again when a table or file changes. */
  cache(): this {
    this.runner.session.engine.cache.add(this.frame.cacheKey);
    return this;
  }

  persist(): this {
    return this.cache();
  }

  unpersist(): Promise<void> {
    return this.runner.run(({ cache }) => cache.forget([this.frame.cacheKey]));
  }

  /** Lets SQL read this DataFrame under a name, until the context closes. */
  createOrReplaceTempView(name: string): Promise<void> {
    return this.#register(name, true);
  }

  /** Fails if the name is taken. */
  createTempView(name: string): Promise<void> {
    return this.#register(name, false);
  }

  /** The older name of `createOrReplaceTempView`. */
  registerTempTable(name: string): Promise<void> {
    return this.createOrReplaceTempView(name);
  }

  /** @internal */
  derive(step: Step): DataFrame {
    return new DataFrame(this.runner, this.frame.derive(step));
  }

  #group(kind: Grouping['kind'], keys: readonly ColumnOrName[]): GroupedData {
    return new GroupedData(this, { kind, keys: keys.map((key) => asKey(asColumn(key))) });
  }

  #setOperation(other: DataFrame, operation: SetOperation): DataFrame {
    return this.#combine(other, (left, right, context) => setOperation(left, right, operation, context));
  }

  #combine(other: DataFrame, step: (left: Resolved, right: Resolved, context: Context) => ReturnType<Step>): DataFrame {
    if (!(other instanceof DataFrame) || other.runner !== this.runner) {
      throw invalidArgument('A join or set operation', 'a DataFrame of the same context', other);
    }
    return this.derive(async (left, context) => step(left, await other.frame.resolve(context), context));
  }

  async #register(text: string, orReplace: boolean): Promise<void> {
    const { parts } = tableName(text);
    if (parts.length > 1) throw invalidArgument('A temporary view', 'a name with no database', text);
    const view = {
      name: parts[0].toLowerCase(),
      fields: await this.runner.fields(this.frame),
      source: { frame: this.frame.query },
    };
    await this.runner.run((statement) => putTemporaryView(view, 'temporary', orReplace, statement));
  }
}
