// An engine's `start` gives a server: `{ session, stop }`, and for Thrift servers `{ connect, megabytes, freeze, thaw }`.
// A session has `useTables(database, tables)`, and `query(sql)`, whose result has `rows()` for after the clock stops.
import { duckdb } from './duckdb.mjs';
import { sail } from './sail.mjs';
import { skep, spark } from './thrift-servers.mjs';

export const ENGINES = { skep, duckdb, sail, spark };
