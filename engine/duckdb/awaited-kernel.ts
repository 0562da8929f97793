import { setMaxListeners } from 'node:events';
import { SqlError } from '../base/errors/sql-error';
import type { Statement } from '../base/statement';
import type { DataType } from '../base/types/data-type';
import { arrayOf, DOUBLE, INT } from '../base/types/data-type';
import type { Row, Value } from '../base/types/value';
import type { Kernel } from '../sql/kernels';
import type { ComputeLater } from '../sql/lowering';
import type { Operand, Sql } from '../sql/sql';
import { lambda, sql, typed } from '../sql/sql';
import type { LoweringHost } from './kernel-calls';
import { kernelCall } from './kernel-calls';

/** Milliseconds between polls of a vector. They grow, so a wait overshoots by a fifth at most, and add up to days. */
const PAUSES = Array.from({ length: 100 }, (_, step) => Math.floor(1.2 ** step));

/** A row's handle is the number of its vector times this, plus its position. */
const HANDLES_PER_VECTOR = 2 ** 20;

interface Vector {
  readonly number: number;
  readonly rows: Row[];
  outcome?: { readonly values: readonly Value[] } | { readonly error: unknown };
  collected: number;
}

/**
 * SQL for a value that JavaScript computes asynchronously. A kernel runs on the main thread and cannot wait, so
 * DuckDB's own thread does. One kernel takes the arguments and gives each row a handle; the first row of each vector
 * then sleeps and polls until the results have come; another kernel exchanges the handles for them. The whole is an
 * ordinary expression, so it works in a CASE, a lambda, a join or a correlated subquery.
 */
export function awaitedKernel(
  host: LoweringHost,
  operands: readonly Operand[],
  type: DataType,
  compute: ComputeLater,
): Sql {
  const pending = new PendingCalls(compute, untilEnd(host.statement));
  const call = (kernel: Pick<Kernel, 'operands' | 'type' | 'compute' | 'afterVector'>): Sql =>
    kernelCall({ ...kernel, seesNulls: true, volatile: true }, host);

  const handleAndPauses = call({
    operands,
    type: arrayOf(DOUBLE),
    compute: (...row) => pending.submit(row),
    afterVector: () => pending.send(),
  });
  const waitOnce = lambda((handle, pause) => {
    const sleep = typed(sql`CAST(sleep_ms(CAST(${pause} AS BIGINT)) AS INTEGER)`, INT);
    const poll = call({
      operands: [typed(handle, DOUBLE), sleep],
      type: DOUBLE,
      compute: (waiting) => pending.poll(waiting as number),
    });
    return sql`CASE WHEN ${handle} > 0 THEN ${handle} ELSE ${poll} END`;
  });
  const ready = typed(sql`list_reduce(${handleAndPauses}, ${waitOnce})`, DOUBLE);
  return call({ operands: [ready], type, compute: (handle) => pending.collect(handle as number) });
}

function untilEnd({ signal, onEnd }: Statement): AbortSignal {
  const ending = new AbortController();
  const cancel = (): void => ending.abort(signal.reason);
  setMaxListeners(0, signal, ending.signal);
  signal.addEventListener('abort', cancel);
  onEnd(() => {
    signal.removeEventListener('abort', cancel);
    ending.abort(new SqlError('OPERATION_CANCELED', {}));
  });
  return ending.signal;
}

/** The vectors that are being computed. A handle is negative while its row still has to wait. */
class PendingCalls {
  readonly #vectors = new Map<number, Vector>();
  #open?: Vector;
  #lastNumber = 0;

  constructor(
    private readonly compute: ComputeLater,
    private readonly signal: AbortSignal,
  ) {}

  submit(row: Row): number[] {
    const { number, rows } = (this.#open ??= { number: ++this.#lastNumber, rows: [], collected: 0 });
    const handle = number * HANDLES_PER_VECTOR + rows.push(row) - 1;
    return rows.length === 1 ? [-handle, ...PAUSES] : [handle];
  }

  send(): void {
    const vector = this.#open;
    if (!vector) return;
    this.#open = undefined;
    this.#vectors.set(vector.number, vector);
    this.compute(vector.rows, this.signal).then(
      (values) => (vector.outcome = { values }),
      (error: unknown) => (vector.outcome = { error }),
    );
  }

  poll(waiting: number): number {
    return this.#vectorOf(-waiting)?.outcome ? -waiting : waiting;
  }

  collect(handle: number): Value {
    const vector = this.#vectorOf(handle);
    if (!vector?.outcome) throw new SqlError('INTERNAL_ERROR', { cause: 'a function gave no result in time.' });
    if ('error' in vector.outcome) throw vector.outcome.error;
    if (++vector.collected === vector.rows.length) this.#vectors.delete(vector.number);
    return vector.outcome.values[handle % HANDLES_PER_VECTOR];
  }

  #vectorOf(handle: number): Vector | undefined {
    return this.#vectors.get(Math.floor(handle / HANDLES_PER_VECTOR));
  }
}
