import { unescape } from 'node:querystring';
import { SqlError } from '../../base/errors/sql-error';
import type { FormatOptions } from '../../formats/format';
import { OptionReader } from '../../formats/format-options';

const DEFAULT_PORT = 5432;
const DEFAULT_FETCH_ROWS = 4096;
const MAX_FETCH_ROWS = 1_000_000;
const POSTGRES_URL =
  /^jdbc:postgresql:(?:\/\/(\[[\da-f:.]+\]|[\w.-]*)(?::(\d{1,5}))?(?:\/([^?]*))?|([^/?][^?]*)?|\/)(?:\?(.*))?$/is;
const PARTITIONING = ['partitionColumn', 'lowerBound', 'upperBound', 'numPartitions'];

/** Where a database is and how to sign in. */
export interface Database {
  readonly host: string;
  readonly port: number;
  readonly name?: string;
  /** As in the JDBC driver: the source's options, with the URL's parameters on top. */
  readonly properties: OptionReader;
  /** Equal for sources that can share a connection. It holds the password, so it is never shown. */
  readonly key: string;
}

export interface Partitioning {
  readonly column: string;
  readonly lowerBound: string;
  readonly upperBound: string;
  readonly count: number;
}

export interface JdbcOptions {
  readonly database: Database;
  /** The user's own SQL for a FROM clause. */
  readonly source: string;
  /** The user's own SQL to go before each SELECT, such as a WITH clause. */
  readonly prefix: string;
  readonly fetchRows: number;
  readonly pushesFilters: boolean;
  readonly prefersTimestampNtz: boolean;
  readonly customSchema?: string;
  readonly partitioning?: Partitioning;
  readonly createTableOptions: string;
  readonly createTableColumnTypes?: string;
}

export const invalidOptions = (cause: string): SqlError => new SqlError('INVALID_JDBC_OPTIONS', { cause });

/** The options that decide what a connection sees. */
const CONNECTION_OPTION = /^(user|password|ssl.*|options|currentschema|sessioninitstatement|querytimeout)$/;

export function jdbcOptions(options: FormatOptions): JdbcOptions {
  const reader = new OptionReader(options);
  const database = databaseOf(options);
  const [table, query] = [reader.text('dbtable')?.trim(), reader.text('query')?.trim()];
  if (table !== undefined && query !== undefined) throw invalidOptions('it takes dbtable or query, not both');
  if (!table && !query) throw invalidOptions('it needs the option dbtable or query');
  const partitioning = partitioningOf(reader);
  if (partitioning && query)
    throw invalidOptions('a partitioned read takes dbtable, which may be a subquery, not query');
  return {
    database,
    source: table ?? `(${query}\n) AS query`,
    prefix: reader.text('prepareQuery') ?? '',
    fetchRows: Math.min(reader.count('fetchsize', 0) || DEFAULT_FETCH_ROWS, MAX_FETCH_ROWS),
    pushesFilters: reader.flag('pushDownPredicate', true),
    prefersTimestampNtz: reader.flag('preferTimestampNTZ', false),
    customSchema: reader.text('customSchema'),
    partitioning,
    createTableOptions: reader.text('createTableOptions') ?? '',
    createTableColumnTypes: reader.text('createTableColumnTypes'),
  };
}

function databaseOf(options: FormatOptions): Database {
  const url = options.get('url')?.trim();
  if (!url) throw invalidOptions('it needs the option url');
  const [, subprotocol] = /^jdbc:(\w+):/i.exec(url) ?? [];
  if (subprotocol && subprotocol.toLowerCase() !== 'postgresql') {
    throw new SqlError('UNSUPPORTED_JDBC_DATABASE', { subprotocol });
  }
  const parts = POSTGRES_URL.exec(url);
  if (!parts || Number(parts[2]) > 65_535) {
    throw invalidOptions('the url must be jdbc:postgresql://host:port/database, with one host and no login before it');
  }
  const [, host, port, afterHost, alone, parameters] = parts;
  const properties = new Map(options);
  for (const [key, value] of new URLSearchParams(parameters)) properties.set(key.toLowerCase(), value);
  return {
    host: host?.replace(/^\[|\]$/g, '') || 'localhost',
    port: port ? Number(port) : DEFAULT_PORT,
    name: unescape(afterHost ?? alone ?? '') || undefined,
    properties: new OptionReader(properties),
    key: JSON.stringify([url, [...properties].filter(([key]) => CONNECTION_OPTION.test(key)).sort()]),
  };
}

/** `numPartitions` may stand alone, since Spark also takes it as a limit on writers. */
function partitioningOf(reader: OptionReader): Partitioning | undefined {
  const [column, lowerBound, upperBound, count] = PARTITIONING.map((name) => reader.text(name)?.trim());
  if (column === undefined && lowerBound === undefined && upperBound === undefined) return undefined;
  if (column === undefined || lowerBound === undefined || upperBound === undefined || count === undefined) {
    throw invalidOptions(`a partitioned read needs all of ${PARTITIONING.join(', ')}`);
  }
  return { column, lowerBound, upperBound, count: reader.count('numPartitions', 1) };
}
