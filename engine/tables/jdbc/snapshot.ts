import type { DataStatement } from '../../plan/statement';
import type { TextRow } from './connection';
import { Connection } from './connection';
import { quoteLiteral } from './literals';
import type { Database } from './options';

const BEGIN = 'BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY';
const MAX_PARALLEL_READS = 8;

/** DDL that waits for the first connection holds up the others, and PostgreSQL cannot see that deadlock. */
const LIMIT_LOCK_WAITS = "SET LOCAL lock_timeout = '30s'";

/** A cursor is otherwise planned for its first rows. */
const PLAN_FOR_ALL_ROWS = 'SET LOCAL cursor_tuple_fraction = 1';

/** Rows may be large, so the first fetch is small, and tells how many the others can take. */
const FIRST_FETCH_ROWS = 100;
const FETCH_BYTES = 8 * 2 ** 20;

type Batches = AsyncGenerator<readonly TextRow[], void>;

let lastCursor = 0;

/** A database as one statement sees it: all of its reads there, parallel ones too, are of one moment. */
export class Snapshot {
  #connection?: Promise<Connection>;
  #isScanned = false;

  private constructor(
    private readonly database: Database,
    private readonly statement: DataStatement,
  ) {}

  static of(database: Database, statement: DataStatement): Promise<Snapshot> {
    const reads = statement.reads;
    return reads.once(`jdbc ${database.key}`, async () => {
      const snapshot = new Snapshot(database, statement);
      reads.onRelease(() => snapshot.#disconnect());
      return snapshot;
    });
  }

  /** A connection on which to look at columns. */
  connect(): Promise<Connection> {
    return (this.#connection ??= Connection.open(this.database, this.statement, [BEGIN, PLAN_FOR_ALL_ROWS]));
  }

  /** The same connection, which from now on lasts as long as the statement reads. */
  connectToScan(): Promise<Connection> {
    this.#isScanned = true;
    return this.connect();
  }

  /** Writers that each held a connection while they asked for a second could use up a pool, and wait for ever. */
  disconnectUnlessScanned(): void {
    if (this.#isScanned) return;
    this.#disconnect();
    this.#connection = undefined;
  }

  /** The rows of all of these queries, in no particular order. */
  async *read(queries: readonly string[], fetchRows: number): Batches {
    const connection = await this.connectToScan();
    yield* queries.length === 1
      ? fetchAll(connection, queries[0], fetchRows)
      : this.#readInParallel(connection, queries, fetchRows);
  }

  #disconnect(): void {
    if (this.#connection) closeOnceOpen(this.#connection);
  }

  /** A pool may have no more connections to give, so the first one reads too, and none of the others is waited for. */
  async *#readInParallel(first: Connection, queries: readonly string[], fetchRows: number): Batches {
    const [[id]] = (await first.query('SELECT pg_export_snapshot()')).rows;
    const begin = [BEGIN, `SET TRANSACTION SNAPSHOT ${quoteLiteral(String(id))}`, LIMIT_LOCK_WAITS, PLAN_FOR_ALL_ROWS];
    const unread = [...queries];
    const others = queries
      .slice(1, MAX_PARALLEL_READS)
      .map(() => Connection.open(this.database, this.statement, begin));
    let noteAllTaken = (): void => undefined;
    const allTaken = new Promise<void>((resolve) => (noteAllTaken = resolve));
    async function* reader(opened: Connection | Promise<Connection>): Batches {
      const connection = await Promise.race([opened, allTaken]);
      if (!connection) return;
      for (let query = unread.shift(); query; query = unread.shift()) yield* fetchAll(connection, query, fetchRows);
      noteAllTaken();
    }
    try {
      yield* merged([first, ...others].map(reader));
    } finally {
      others.forEach(closeOnceOpen);
    }
  }
}

function closeOnceOpen(opening: Promise<Connection>): void {
  opening.then((connection) => connection.close()).catch(() => undefined);
}

/** A cursor that is left half read ends with its transaction. */
async function* fetchAll(connection: Connection, query: string, fetchRows: number): Batches {
  const cursor = `skep_${++lastCursor}`;
  await connection.query(`DECLARE ${cursor} NO SCROLL CURSOR FOR ${query}`);
  for (let count = Math.min(fetchRows, FIRST_FETCH_ROWS); ;) {
    const { rows, bytes } = await connection.query(`FETCH ${count} FROM ${cursor}`);
    if (rows.length > 0) yield rows;
    if (rows.length < count) break;
    count = Math.min(fetchRows, Math.ceil((count * FETCH_BYTES) / bytes));
  }
  await connection.query(`CLOSE ${cursor}`);
}

/** Each source runs one batch ahead. `Promise.race` would keep every batch alive for as long as one source is slow. */
async function* merged(sources: readonly Batches[]): Batches {
  const settled: { source: Batches; next: Promise<IteratorResult<readonly TextRow[], void>> }[] = [];
  let wake = (): void => undefined;
  const advance = (source: Batches): void => {
    const next = source.next();
    const note = (): void => {
      settled.push({ source, next });
      wake();
    };
    next.then(note, note);
  };
  sources.forEach(advance);
  for (let open = sources.length; open > 0;) {
    if (settled.length === 0) await new Promise<void>((resolve) => (wake = resolve));
    const [{ source, next }] = settled.splice(0, 1);
    const { done, value } = await next;
    if (done) {
      open--;
    } else {
      advance(source);
      yield value;
    }
  }
}
