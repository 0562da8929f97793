import type { Statement } from '../../statement';
import { readsOf } from '../statement-reads';
import type { TextRow } from './connection';
import { Connection, quoteLiteral } from './connection';
import type { Database } from './options';

const BEGIN = 'BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY';
const MAX_PARALLEL_READS = 8;

/** DDL that waits for the first connection holds up the others, and PostgreSQL cannot see that deadlock. */
const LIMIT_LOCK_WAITS = "SET LOCAL lock_timeout = '30s'";

/** A cursor is otherwise planned for its first rows. */
const PLAN_FOR_ALL_ROWS = 'SET LOCAL cursor_tuple_fraction = 1';

type Batches = AsyncGenerator<readonly TextRow[], void>;

let lastCursor = 0;

/** A database as one statement sees it: all of its reads there, parallel ones too, are of one moment. */
export class Snapshot {
  private constructor(
    readonly connection: Connection,
    private readonly database: Database,
    private readonly statement: Statement,
  ) {}

  static of(database: Database, statement: Statement): Promise<Snapshot> {
    const reads = readsOf(statement);
    return reads.once(`jdbc ${database.key}`, async () => {
      const connection = await Connection.open(database, statement);
      reads.onRelease(connection.close);
      for (const command of [BEGIN, PLAN_FOR_ALL_ROWS]) await connection.query(command);
      return new Snapshot(connection, database, statement);
    });
  }

  async isUtf8(): Promise<boolean> {
    return (await this.connection.query('SHOW server_encoding')).rows[0][0] === 'UTF8';
  }

  /** The rows of all of these queries, in no particular order. */
  read(queries: readonly string[], fetchRows: number): Batches {
    return queries.length === 1
      ? fetchAll(this.connection, queries[0], fetchRows)
      : this.#readInParallel(queries, fetchRows);
  }

  async *#readInParallel(queries: readonly string[], fetchRows: number): Batches {
    const [[id]] = (await this.connection.query('SELECT pg_export_snapshot()')).rows;
    const setUp = [BEGIN, `SET TRANSACTION SNAPSHOT ${quoteLiteral(String(id))}`, LIMIT_LOCK_WAITS, PLAN_FOR_ALL_ROWS];
    const [database, statement, unread] = [this.database, this.statement, [...queries]];
    const opening = queries.slice(0, MAX_PARALLEL_READS).map(() => Connection.open(database, statement));
    async function* reader(opened: Promise<Connection>): Batches {
      const connection = await opened;
      for (const command of setUp) await connection.query(command);
      for (let query = unread.shift(); query; query = unread.shift()) yield* fetchAll(connection, query, fetchRows);
    }
    try {
      yield* merged(opening.map(reader));
    } finally {
      for (const each of await Promise.allSettled(opening)) if (each.status === 'fulfilled') each.value.close();
    }
  }
}

/** A cursor that is left half read ends with its transaction. */
async function* fetchAll(connection: Connection, query: string, fetchRows: number): Batches {
  const cursor = `skep_${++lastCursor}`;
  await connection.query(`DECLARE ${cursor} NO SCROLL CURSOR FOR ${query}`);
  for (let count = fetchRows; count === fetchRows;) {
    const { rows } = await connection.query(`FETCH ${fetchRows} FROM ${cursor}`);
    count = rows.length;
    if (count > 0) yield rows;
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
