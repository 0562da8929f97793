import { Client } from '../../cli/client/client';
import { TestServer } from '../support/test-server';
import type { Difference, Reply } from './compare';
import { agreementOf, ask, differenceOf } from './compare';
import { COLUMNS, EDGE_ROWS, ROW_COUNT } from './edge-values';
import { Random } from './random';
import type { Query } from './statements';
import { isPerRow, nextQuery, onConstants, smallerThan, statementOf } from './statements';
import { Terms, textOf } from './terms';

export interface DifferentialOptions {
  readonly sparkPort: number;
  readonly seed: number;
  readonly count: number;
  /** The functions to call. */
  readonly only: RegExp;
  /** As `key=value`. */
  readonly settings: readonly string[];
}

/** Spark then computes a projection of a view while it plans, with no job and no compiler. */
const QUICK_SPARK = [
  'spark.sql.legacy.storeAnalyzedPlanForView=true',
  'spark.sql.codegen.factoryMode=NO_CODEGEN',
  'spark.sql.codegen.wholeStage=false',
  'spark.sql.adaptive.enabled=false',
  'spark.sql.shuffle.partitions=1',
  'spark.sql.leafNodeDefaultParallelism=1',
];

const ITEMS_PER_TRIP = 12;

/** A refusal tells little and costs Spark much, so only this share of those that Skep refuses is put to Spark. */
const SHARE_OF_REFUSALS = 0.3;

/** Runs generated statements on Spark and on a fresh Skep, prints each difference shrunk, and counts them by kind. */
export async function runDifferential(options: DifferentialOptions): Promise<Map<string, number>> {
  const server = await TestServer.start();
  try {
    const skep = await server.connect();
    const spark = await Client.open({ port: options.sparkPort, user: 'tester' });
    try {
      for (const setting of QUICK_SPARK) await spark.query(`SET ${setting}`);
      for (const client of [spark, skep]) {
        for (const setting of options.settings) await client.query(`SET ${setting}`);
        await client.query('CREATE TEMPORARY VIEW one_row AS SELECT * FROM VALUES (0) AS t(id)');
      }
      await spark.query(`CREATE TEMPORARY VIEW edges AS ${EDGE_ROWS}`);
      // Stored, so that Skep neither folds the columns into constants nor analyses them for each statement.
      await skep.query(`CREATE TABLE edges USING parquet AS ${EDGE_ROWS}`);
      return await new Run(spark, skep, options).finish();
    } finally {
      await spark.close();
    }
  } finally {
    await server.stop();
  }
}

interface Probe {
  readonly query: Query;
  readonly ours: Reply;
}

class Run {
  readonly #random: Random;
  readonly #terms: Terms;
  readonly #tally = new Map<string, number>();

  constructor(
    private readonly spark: Client,
    private readonly skep: Client,
    private readonly options: DifferentialOptions,
  ) {
    this.#random = new Random(options.seed);
    this.#terms = new Terms(this.#random, options.only);
  }

  async finish(): Promise<Map<string, number>> {
    const waiting = new Map<string, Probe[]>();
    for (let done = 0; done < this.options.count; done++) {
      const probe = await this.#draw();
      if ('error' in probe.ours || !probe.query.selectsItem) {
        await this.#check([probe]);
        continue;
      }
      const shape = probe.query.parts.join();
      const batch = waiting.get(shape) ?? [];
      waiting.set(shape, batch);
      if (batch.push(probe) === ITEMS_PER_TRIP) await this.#check(batch.splice(0));
    }
    for (const batch of waiting.values()) if (batch.length > 0) await this.#check(batch);
    return this.#tally;
  }

  async #draw(): Promise<Probe> {
    for (let query = nextQuery(this.#random, this.#terms); ;) {
      const ours = await ask(this.skep, statementOf(query));
      if (!('error' in ours)) return { query, ours };
      if (ours.error.includes('INTERNAL_ERROR') || this.#random.chance(SHARE_OF_REFUSALS)) return { query, ours };
      query =
        isPerRow(query) && !/DATATYPE_MISMATCH|WRONG_NUM_ARGS/.test(ours.error)
          ? onConstants(query, this.#random.between(0, ROW_COUNT - 1))
          : nextQuery(this.#random, this.#terms);
    }
  }

  /** Asks Spark for all at once, and for each half if it refuses. */
  async #check(batch: readonly Probe[]): Promise<void> {
    const theirs = await ask(this.spark, statementOf(...batch.map(({ query }) => query)));
    if (batch.length === 1) return this.#judge(batch[0], theirs);
    if ('error' in theirs) {
      await this.#check(batch.slice(0, batch.length >> 1));
      return this.#check(batch.slice(batch.length >> 1));
    }
    for (const [index, probe] of batch.entries()) {
      const own = <T>(cells: readonly T[]): T[] => [cells[0], cells[2 * index + 1], cells[2 * index + 2]];
      await this.#judge(probe, { columns: own(theirs.columns), rows: theirs.rows.map(own) });
    }
  }

  async #judge({ query, ours }: Probe, theirs: Reply): Promise<void> {
    const difference = differenceOf(theirs, ours);
    const outcome = difference?.kind ?? agreementOf(theirs);
    this.#tally.set(outcome, (this.#tally.get(outcome) ?? 0) + 1);
    if (difference) report(...(await this.#shrink(query, difference)));
    else if (isPerRow(query) && 'rows' in theirs) this.#terms.remember(query.children[0], String(theirs.rows[0][2]));
  }

  async #shrink(query: Query, difference: Difference): Promise<[Query, Difference]> {
    for (const smaller of smallerThan(query, this.#terms)) {
      const statement = statementOf(smaller);
      const found = differenceOf(...(await Promise.all([ask(this.spark, statement), ask(this.skep, statement)])));
      if (found?.kind === difference.kind) return this.#shrink(smaller, found);
    }
    return [query, difference];
  }
}

/** Shows the values in the row that differs, so that the case can be written down with no view. */
function report(query: Query, { kind, detail }: Difference): void {
  const text = textOf(query);
  const id = text.startsWith('SELECT id, ') ? /^Spark: (\d+) \|/.exec(detail)?.[1] : undefined;
  const inputs =
    id === undefined
      ? []
      : COLUMNS.filter(({ name }) => text.includes(name)).map((column) => `${column.name} = ${column.valueAt(+id)}`);
  console.log([`${kind}: ${text}`, ...inputs, ...detail.split('\n')].join('\n  '));
}
