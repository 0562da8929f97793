import { SqlError } from '../../base/errors/sql-error';
import type { Field } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { findColumn, requireColumn } from '../../catalog/column-names';
import { parseSchema } from '../../parser/parse';
import type { Plan } from '../../plan/plan';
import type { DataStatement } from '../../plan/statement';
import type { Participant, WriteTransaction } from '../../writer/write-transaction';
import type { RemoteColumn } from './columns';
import { createdType, describeSource, matchColumns } from './columns';
import { Connection } from './connection';
import { quoteIdentifier } from './literals';
import type { JdbcOptions } from './options';
import { invalidOptions } from './options';
import { rowSender } from './send-rows';
import { Snapshot } from './snapshot';

/** A delete also reaches a table's partitions and the tables that inherit from it. */
const CASCADING_KEYS = `
  WITH RECURSIVE family (id) AS (
    SELECT $1::regclass::oid UNION SELECT inhrelid FROM pg_catalog.pg_inherits JOIN family ON inhparent = id)
  SELECT conrelid::regclass FROM pg_catalog.pg_constraint
  WHERE confrelid IN (TABLE family) AND conrelid NOT IN (TABLE family) AND confdeltype IN ('c', 'n', 'd')`;

const HIDDEN_ROWS = `
  SELECT CASE WHEN relkind = 'v' THEN 'it is a view' WHEN row_security_active(oid) THEN 'row security hides rows of it' END
  FROM pg_catalog.pg_class WHERE oid = $1::regclass`;

/** How many writes this process has committed, to any database: one table can go by many names. */
export let committedWrites = 0;

/** All that one statement writes to one database, as one transaction there. */
export class JdbcWrite implements Participant {
  private constructor(
    private readonly connection: Connection,
    private readonly statement: DataStatement,
  ) {}

  static join({ database, source }: JdbcOptions, transaction: WriteTransaction): Promise<JdbcWrite> {
    if (source.startsWith('(')) throw invalidOptions('it is written only where dbtable names a table');
    const { statement } = transaction;
    return transaction.enlist(`jdbc ${database.key}`, async () => {
      (await Snapshot.of(database, statement)).disconnectUnlessScanned();
      return new JdbcWrite(await Connection.open(database, statement, ['BEGIN']), statement);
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
    const { settings, executor } = statement;
    const columns = matchColumns(fields, await describeSource(connection, options, settings), settings);
    // From here on the name is as PostgreSQL quotes it, and no longer the user's text.
    const table = String((await connection.query('SELECT $1::regclass', [options.source])).rows[0][0]);
    if (overwrite) await this.#empty(table);

    const send = await rowSender(connection, table, columns);
    const types = columns.map(({ type }) => type);
    await connection.query('SAVEPOINT before_rows');
    await executor.attempt(statement, async (execution) => {
      await connection.query('ROLLBACK TO before_rows');
      await send(execution.batches(await execution.lower(rows), types));
    });
  }

  async commit(): Promise<void> {
    await this.connection.commit().finally(() => committedWrites++);
  }

  close(): void {
    this.connection.close();
  }

  /**
   * Spark drops the table, which loses its indexes and grants. TRUNCATE would deadlock with this statement's own read.
   * With DELETE, readers go on seeing the old rows, and the lock serializes writers.
   */
  async #empty(table: string): Promise<void> {
    const [[cause]] = (await this.connection.query(HIDDEN_ROWS, [table])).rows;
    if (cause) throw new SqlError('FAILED_JDBC.PARTIAL_OVERWRITE', { table, cause });
    const [dependent] = (await this.connection.query(CASCADING_KEYS, [table])).rows.flat();
    if (dependent) throw new SqlError('FAILED_JDBC.CASCADING_OVERWRITE', { table, dependent });
    await this.connection.query(`LOCK TABLE ${table} IN EXCLUSIVE MODE`);
    await this.connection.query(`DELETE FROM ${table}`);
    if ((await this.connection.query(`SELECT FROM ${table} LIMIT 1`)).rows.length > 0)
      throw new SqlError('FAILED_JDBC.PARTIAL_OVERWRITE', { table, cause: 'a rule or trigger keeps rows of it' });
  }
}
