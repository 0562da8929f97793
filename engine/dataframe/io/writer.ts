import { defaultSource } from '../../base/settings/definitions/catalog';
import { checkPath, invalidArgument } from '../../values/arguments';
import type { Frame } from '../frame';
import type { Runner } from '../runner';
import { tableName } from '../syntax';
import type { Options } from './options';
import { SourceBuilder } from './options';
import type { Save } from './save';
import { insertInto, saveAsTable, saveToSource } from './save';

/** What a write does where its target exists. */
export const SaveMode = {
  ErrorIfExists: 'error',
  Append: 'append',
  Overwrite: 'overwrite',
  Ignore: 'ignore',
} as const;

export type SaveMode = (typeof SaveMode)[keyof typeof SaveMode];

const MODES = new Map<string, SaveMode>([
  ...Object.values(SaveMode).map((mode) => [mode, mode] as const),
  ['errorifexists', 'error'],
  ['default', 'error'],
]);

/** `DataFrame.write`. Each write to files or a table happens whole or not at all. */
export class DataFrameWriter extends SourceBuilder {
  readonly #runner: Runner;
  readonly #frame: Frame;
  #mode: SaveMode = 'error';
  #partitionBy: readonly string[] = [];
  #buckets?: { readonly count: number; readonly columns: readonly string[] };
  #sortBy: readonly string[] = [];

  /** @internal */
  constructor(runner: Runner, frame: Frame) {
    super();
    this.#runner = runner;
    this.#frame = frame;
  }

  mode(mode: SaveMode | 'errorifexists'): this {
    const known = MODES.get(String(mode).toLowerCase());
    if (!known) throw invalidArgument('mode', 'error, append, overwrite or ignore', mode);
    this.#mode = known;
    return this;
  }

  /** Makes a folder for each value of these columns. */
  partitionBy(...columns: string[]): this {
    this.#partitionBy = columns;
    return this;
  }

  /** For `saveAsTable` only. */
  bucketBy(count: number, ...columns: string[]): this {
    if (!Number.isInteger(count) || count < 1 || columns.length === 0) {
      throw invalidArgument('bucketBy', 'a number of buckets and some columns', [count, ...columns]);
    }
    this.#buckets = { count, columns };
    return this;
  }

  /** Orders the rows of each bucket. */
  sortBy(...columns: string[]): this {
    this.#sortBy = columns;
    return this;
  }

  /** Writes a folder of files, or to what the options name. */
  async save(path?: string): Promise<void> {
    if (path !== undefined) this.option('path', checkPath(path, 'save'));
    const save = this.#describe();
    await this.#runner.run((statement) => saveToSource(save, statement));
  }

  /** Makes a table, which is external if the option `path` is set. Appending matches columns by name. */
  async saveAsTable(name: string): Promise<void> {
    const save = this.#describe();
    await this.#runner.run((statement) => saveAsTable(tableName(name), save, statement));
  }

  /** Inserts into a table that exists, matching columns by position. */
  async insertInto(name: string): Promise<void> {
    const save = this.#describe();
    await this.#runner.run((statement) => insertInto(tableName(name), save, statement));
  }

  parquet(path: string): Promise<void> {
    return this.format('parquet').save(path);
  }

  orc(path: string): Promise<void> {
    return this.format('orc').save(path);
  }

  json(path: string): Promise<void> {
    return this.format('json').save(path);
  }

  csv(path: string): Promise<void> {
    return this.format('csv').save(path);
  }

  text(path: string): Promise<void> {
    return this.format('text').save(path);
  }

  jdbc(url: string, table: string, properties: Options = {}): Promise<void> {
    return this.format('jdbc').options(properties).options({ url, dbtable: table }).save();
  }

  #describe(): Save {
    if (this.#sortBy.length > 0 && !this.#buckets) throw invalidArgument('sortBy', 'bucketBy', this.#buckets);
    return {
      query: this.#frame.query,
      mode: this.#mode,
      provider: this.provider ?? this.#runner.session.settings.get(defaultSource),
      isProviderGiven: this.provider !== undefined,
      options: new Map(this.settings),
      partitionBy: this.#partitionBy,
      buckets: this.#buckets && { ...this.#buckets, sortColumns: this.#sortBy },
    };
  }
}
