import { Client } from '../../cli/client/client';
import { TestServer } from '../support/test-server';
import type { Difference, Reply } from './compare';
import { ask, differenceOf } from './compare';
import { COLUMNS, CREATE_EDGES } from './edge-values';
import { Random } from './random';
import { nextProbe, smallerThan } from './statements';
import type { Term } from './terms';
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

/** Runs generated statements on Spark and on a fresh Skep, prints each difference shrunk, and counts them by kind. */
export async function runDifferential(options: DifferentialOptions): Promise<Map<string, number>> {
  const server = await TestServer.start();
  const spark = await Client.open({ port: options.sparkPort, user: 'tester' });
  try {
    const skep = await server.connect();
    for (const statement of [CREATE_EDGES, ...options.settings.map((setting) => `SET ${setting}`)]) {
      await Promise.all([spark.query(statement), skep.query(statement)]);
    }
    // Stored, so that neither engine folds the columns into constants or analyses the values again for each statement.
    await Promise.all([spark, skep].map((client) => client.query('CACHE TABLE edges')));
    return await probeAll(options, (query) => Promise.all([ask(spark, query), ask(skep, query)]), skep);
  } finally {
    await spark.query('UNCACHE TABLE IF EXISTS edges');
    await spark.close();
    await server.stop();
  }
}

async function probeAll(
  { seed, count, only }: DifferentialOptions,
  askBoth: (query: string) => Promise<[Reply, Reply]>,
  skep: Client,
): Promise<Map<string, number>> {
  const random = new Random(seed);
  const terms = new Terms(random, only);
  const tally = new Map<string, number>();
  const compare = async (query: Term): Promise<Difference | undefined> =>
    differenceOf(...(await askBoth(textOf(query))));

  const shrink = async (query: Term, difference: Difference): Promise<[Term, Difference]> => {
    for (const smaller of smallerThan(query, terms)) {
      const found = await compare(smaller);
      if (found?.kind === difference.kind) return shrink(smaller, found);
    }
    return [query, difference];
  };

  for (let done = 0; done < count; done++) {
    const { query, expression } = nextProbe(random, terms);
    const replies = await askBoth(textOf(query));
    const difference = differenceOf(...replies);
    const outcome = difference?.kind ?? ('error' in replies[0] ? 'both refuse' : 'same answer');
    tally.set(outcome, (tally.get(outcome) ?? 0) + 1);
    if (difference) report(...(await shrink(query, difference)));
    else if (expression && outcome === 'same answer') {
      const { rows } = await skep.query(`SELECT typeof(${textOf(expression)}) FROM edges LIMIT 1`);
      terms.remember(expression, String(rows[0][0]));
    }
  }
  return tally;
}

/** Shows the values in the row that differs, so that the case can be written down with no view. */
function report(query: Term, { kind, detail }: Difference): void {
  const text = textOf(query);
  const id = text.startsWith('SELECT id, ') ? /^Spark: (\d+) \|/.exec(detail)?.[1] : undefined;
  const inputs =
    id === undefined
      ? []
      : COLUMNS.filter(({ name }) => text.includes(name)).map((column) => `${column.name} = ${column.valueAt(+id)}`);
  console.log([`${kind}: ${text}`, ...inputs, ...detail.split('\n')].join('\n  '));
}
