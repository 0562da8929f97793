import { findColumn, requireColumn } from '../../catalog/column-names';
import { SqlError } from '../../errors/sql-error';
import { parseSchema } from '../../parser/parse';
import type { Plan } from '../../plan/plan';
import type { Statement } from '../../statement';
import type { Field } from '../../types/data-type';
import { sqlTypeName } from '../../types/type-names';
import type { Row, Value } from '../../types/value';
import type { Participant, Transaction } from '../relation';
import type { RemoteColumn } from './columns';
import { createdType, describeSource, matchColumns } from './columns';
import { Connection, quoteIdentifier } from './connection';
import type { JdbcOptions } from './options';
import { invalidOptions } from './options';
import { valueWriter } from './values';

const COPY_ESCAPES = new Map(Object.entries({ '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' }));

const CASCADING_KEYS = `
  SELECT conrelid::regclass FROM pg_catalog.pg_constraint
  WHERE confrelid = $1::regclass AND conrelid <> confrelid AND confdeltype IN ('c', 'n', 'd')`;

/** How many writes this process has committed, to any database: one table can go by many names. */
export let committedWrites = 0;

/** All that one statement writes to one database, as one transaction there. */
export class JdbcWrite implements Participant {
  private constructor(
    private readonly connection: Connection,
    private readonly statement: Statement,
  ) {}

  static join({ database, source }: JdbcOptions, transaction: Transaction): Promise<JdbcWrite> {
    if (source.startsWith('(')) throw invalidOptions('it is written only where dbtable names a table');
    const { statement } = transaction;
    return transaction.enlist(`jdbc ${database.key}`, async () => {
      const connection = await Connection.open(database, statement);
      return new JdbcWrite(await connection.orClose(() => connection.query('BEGIN')), statement);
    });
  }

  /** The table's columns, if the database has it. */
  async findTable(options: JdbcOptions): Promise<RemoteColumn[] | undefined> {
    const [[found]] = (await this.connection.query('SELECT to_regclass($1)', [options.source])).rows;
    return found === null ? undefined : describeSource(this.connection, options, this.statement.settings);
  }

  /** Gives the new table's columns as they will be read, which is not always as they were written. */
  async createTable(options: JdbcOptions, fields: readonly Field[]): Promise<RemoteColumn[]> {
    const { settings } = this.statement;
    const chosen = options.createTableColumnTypes ? parseSchema(options.createTableColumnTypes, settings) : [];
    for (const { name } of chosen) requireColumn(fields, name, settings);
    const definitions = fields.map((field) => {
      const { type } = findColumn(chosen, field.name, settings) ?? field;
      const created = createdType(type);
      if (created) return `${quoteIdentifier(field.name)} ${created}`;
      throw new SqlError('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE', {
        format: 'jdbc',
        column: field.name,
        type: sqlTypeName(type),
      });
    });
    await this.connection.query(
      `CREATE TABLE ${options.source} (${definitions.join(', ')}) ${options.createTableOptions}`,
    );
    return describeSource(this.connection, options, settings);
  }

  async insert(options: JdbcOptions, fields: readonly Field[], rows: Plan, overwrite: boolean): Promise<void> {
    const { connection, statement } = this;
    const { settings, engine } = statement;
    const columns = matchColumns(fields, await describeSource(connection, options, settings), settings);
    // From here on the name is as PostgreSQL quotes it, and no longer the user's text.
    const table = String((await connection.query('SELECT $1::regclass', [options.source])).rows[0][0]);
    if (overwrite) await this.#empty(table);

    const command = `COPY ${table} (${columns.map(({ name }) => quoteIdentifier(name)).join(', ')}) FROM STDIN`;
    const types = columns.map(({ type }) => type);
    await connection.query('SAVEPOINT before_rows');
    await engine.executor.attempt(statement, async (execution) => {
      await connection.query('ROLLBACK TO before_rows');
      await connection.copyIn(command, copyText(execution.batches(await execution.lower(rows), types), columns));
    });
  }

  async commit(): Promise<void> {
    await this.connection.query('COMMIT').finally(() => committedWrites++);
  }

  close(): void {
    this.connection.close();
  }

  /**
   * Spark drops the table, and loses its indexes and grants. TRUNCATE would wait for ever for this statement's own
   * read of it. With DELETE, readers go on seeing the old rows, and the lock makes writers take turns.
   */
  async #empty(table: string): Promise<void> {
    const [dependent] = (await this.connection.query(CASCADING_KEYS, [table])).rows.flat();
    if (dependent) throw new SqlError('FAILED_JDBC.CASCADING_OVERWRITE', { table, dependent });
    await this.connection.query(`LOCK TABLE ${table} IN EXCLUSIVE MODE`);
    await this.connection.query(`DELETE FROM ${table}`);
  }
}

async function* copyText(batches: AsyncIterable<Row[]>, columns: readonly RemoteColumn[]): AsyncGenerator<string> {
  const writers = columns.map(({ type, remoteType }) =>
    remoteType === 'bit' && type.kind === 'binary'
      ? (digits: Value) => Buffer.from(digits as Uint8Array).toString()
      : valueWriter(type),
  );
  const cell = (value: Value, position: number): string =>
    value === null
      ? '\\N'
      : writers[position](value).replace(/[\\\t\n\r]/g, (character) => COPY_ESCAPES.get(character) ?? '');
  for await (const rows of batches) yield rows.map((row) => `${row.map(cell).join('\t')}\n`).join('');
}
