import { createHash } from 'node:crypto';
import type { Field } from '../../base/types/data-type';
import type { Row } from '../../base/types/value';
import type { FormatOptions } from '../../formats/format';
import { hideSecrets } from '../../parser/statement-secrets';
import type { Execution } from '../../plan/execution';
import type { Relation, ScanRequest, SourceLayout } from '../../plan/relation';
import type { DataStatement } from '../../plan/statement';
import { fieldName } from '../../sql/physical-type';
import type { Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';
import type { RemoteColumn } from './columns';
import { describeSource, matchColumns } from './columns';
import { FilterTranslator } from './filters';
import { quoteIdentifier } from './literals';
import type { JdbcOptions } from './options';
import { jdbcOptions } from './options';
import { partitionConditions } from './partitions';
import { Snapshot } from './snapshot';
import { valueReader } from './values';
import { committedWrites } from './write';

interface RemoteScan {
  readonly snapshot: Snapshot;
  readonly columns: readonly RemoteColumn[];
  /** One for each partition. */
  readonly queries: readonly string[];
}

/** A table or query in PostgreSQL. */
export class JdbcRelation implements Relation {
  readonly description: string;
  private readonly options: JdbcOptions;

  constructor(
    private readonly given: FormatOptions,
    readonly fields: readonly Field[],
  ) {
    this.options = jdbcOptions(given);
    this.description = `jdbc ${shown(this.options.source)}`;
  }

  /** Asks the database for its columns, and holds the declared ones to them. */
  static async open(
    given: FormatOptions,
    declared: readonly Field[] | undefined,
    statement: DataStatement,
  ): Promise<JdbcRelation> {
    const options = jdbcOptions(given);
    const connection = await (await Snapshot.of(options.database, statement)).connect();
    const columns = await describeSource(connection, options, statement.settings);
    partitionConditions(options.partitioning, columns, statement.settings);
    matchColumns(declared ?? [], columns, statement.settings);
    return new JdbcRelation(given, declared ?? columns.map(({ name, type }) => ({ name, type })));
  }

  async scan(request: ScanRequest, execution: Execution): Promise<Sql> {
    const { snapshot, columns, queries } = await this.#plan(request, execution.statement);
    const { parseArray } = await snapshot.connect();
    const readers = columns.map((column) => valueReader(column, parseArray));
    const { fetchRows } = this.options;
    async function* batches(): AsyncGenerator<Row[]> {
      for await (const rows of snapshot.read(queries, fetchRows)) {
        yield rows.map((row) => row.map((text, position) => (text === null ? null : readers[position](text))));
      }
    }
    const rows = await execution.feed(
      columns.map(({ type }) => type),
      { [Symbol.asyncIterator]: batches },
    );
    const items = request.wanted.map((position, index) => sql`${fieldName(index)} AS ${fieldName(position)}`);
    return items.length > 0 ? sql`SELECT ${items} FROM (${rows})` : rows;
  }

  layoutForInsert(): SourceLayout {
    return { provider: 'jdbc', storage: { properties: this.given }, partitionNames: [] };
  }

  /** What others write to the database cannot be seen from here. */
  async version(): Promise<string> {
    const { database, prefix, source } = this.options;
    return createHash('sha256')
      .update(JSON.stringify([database.key, prefix, source, committedWrites]))
      .digest('hex');
  }

  async explain(request: ScanRequest, statement: DataStatement): Promise<ReadonlyMap<string, string>> {
    const { queries } = await this.#plan(request, statement);
    return new Map([
      ['Partitions', String(queries.length)],
      ['Query', shown(queries[0])],
    ]);
  }

  /** The columns are described anew within the snapshot, since the table may have changed since it was opened. */
  async #plan(request: ScanRequest, statement: DataStatement): Promise<RemoteScan> {
    const { options } = this;
    const { settings } = statement;
    const snapshot = await Snapshot.of(options.database, statement);
    const connection = await snapshot.connectToScan();
    const described = await describeSource(connection, options, settings);
    const all = matchColumns(this.fields, described, settings);
    const byId = new Map(request.columns.map(({ id }, position) => [id, all[position]]));
    const isUtf8 = (await connection.query('SHOW server_encoding')).rows[0][0] === 'UTF8';
    const translator = new FilterTranslator(({ id }) => byId.get(id), isUtf8);
    const filters = options.pushesFilters ? request.filters.flatMap((each) => translator.translate(each) ?? []) : [];

    const columns = request.wanted.map((position) => all[position]);
    const list = columns.map(({ name }) => quoteIdentifier(name)).join(', ') || 'NULL';
    // The user's SQL may end in a comment, so ours goes on a line of its own.
    const select = (conditions: readonly string[]): string =>
      `${options.prefix}\nSELECT ${list} FROM ${options.source}\n${conditions.length > 0 ? 'WHERE ' : ''}${conditions.join(' AND ')}`;
    const partitions = partitionConditions(options.partitioning, described, settings);
    const queries = partitions.length > 0 ? partitions.map((each) => select([...filters, each])) : [select(filters)];
    return { snapshot, columns, queries };
  }
}

const shown = (text: string): string => hideSecrets(text.trim()).replaceAll('\n', ' ');
