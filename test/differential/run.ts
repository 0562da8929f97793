import { Client } from '../../cli/client/client';
import { TestServer } from '../support/test-server';
import type { Difference, DifferenceKind, Reply } from './compare';
import { agreementOf, areIdentical, ask, differenceOf, isText } from './compare';
import { Compositions, SMALL_ROWS, smallerCompositions } from './compositions';
import type { Row } from './edge-values';
import { makeRows, selectRows } from './edge-values';
import { Random } from './random';
import type { Query } from './statements';
import {
  isPerRow,
  nextQuery,
  onConstants,
  onOneRow,
  readsEdges,
  smallerThan,
  statementOf,
  withOnlyRow,
} from './statements';
import { term, Terms, textOf } from './terms';

export interface DifferentialOptions {
  readonly sparkPort: number;
  readonly seed: number;
  readonly count: number;
  /** It makes no more statements after this long. */
  readonly minutes: number;
  /** The functions to call. */
  readonly only: RegExp;
  /** The share of statements that are compositions. */
  readonly composed: number;
  /** As `key=value`. */
  readonly settings: readonly string[];
}

const SMALL_DATA = [
  'spark.sql.legacy.storeAnalyzedPlanForView=true',
  'spark.sql.adaptive.enabled=false',
  'spark.sql.shuffle.partitions=1',
  'spark.sql.leafNodeDefaultParallelism=1',
];

/**
 * Rules that change Spark's answers. Beneath an outer join the first takes the order from `ORDER BY … LIMIT`, and the
 * others make NULL of the count in a subquery that they can prove empty.
 */
const FAULTY_RULES = ['EliminateSorts', 'PruneFilters', 'PropagateEmptyRelation'];

const withoutRules = (...rules: string[]): string =>
  `spark.sql.optimizer.excludedRules=${[...FAULTY_RULES, ...rules].map((rule) => `org.apache.spark.sql.catalyst.optimizer.${rule}`).join()}`;

/** Spark then computes a projection of a view while it plans, with no job and no compiler. */
const INTERPRETED = [withoutRules(), 'spark.sql.codegen.factoryMode=NO_CODEGEN', 'spark.sql.codegen.wholeStage=false'];

/** Spark then treats a view as it would a stored table. This is slow, so it only gives a second opinion. */
const COMPILED = [withoutRules('ConvertToLocalRelation'), 'spark.sql.codegen.wholeStage=true'];

const ITEMS_PER_TRIP = 12;

/** A refusal tells little and costs Spark much, so only this share of those that Skep refuses is put to Spark. */
const SHARE_OF_REFUSALS = 0.3;

/** Runs generated statements on Spark and on a fresh Skep, prints each difference shrunk, and counts them by kind. */
export async function runDifferential(options: DifferentialOptions): Promise<Map<string, number>> {
  const deadline = Date.now() + options.minutes * 60_000;
  const random = new Random(options.seed);
  const rows = makeRows(random);
  const server = await TestServer.start({ settings: { 'spark.master': 'local[1]' } });
  const sessions: Client[] = [];
  const prepared = async (
    client: Client,
    settings: readonly string[],
    kind: (name: string) => string,
  ): Promise<Client> => {
    sessions.push(client);
    for (const setting of [...settings, ...options.settings]) await client.query(`SET ${setting}`);
    await client.query('CREATE TEMPORARY VIEW one_row AS SELECT * FROM VALUES (0) AS t(id)');
    await client.query(`CREATE ${kind('edges')} AS ${selectRows(rows)}`);
    await client.query(`CREATE ${kind('small')} AS ${SMALL_ROWS}`);
    return client;
  };
  const onSpark = async (settings: readonly string[]): Promise<Client> =>
    prepared(
      await Client.open({ port: options.sparkPort, user: 'tester' }),
      [...SMALL_DATA, ...settings],
      (name) => `TEMPORARY VIEW ${name}`,
    );
  try {
    const engines = {
      spark: await onSpark(INTERPRETED),
      compiledSpark: await onSpark(COMPILED),
      // Stored, so that Skep neither folds the columns into constants nor analyses them for each statement.
      skep: await prepared(await server.connect(), [], (name) => `TABLE ${name} USING parquet`),
    };
    const terms = new Terms(random, options.only, options.settings.includes('spark.sql.ansi.enabled=true'));
    return await new Run(engines, rows, random, terms, options.composed).finish(options.count, deadline);
  } finally {
    await Promise.allSettled(sessions.map((session) => session.close()));
    await server.stop();
  }
}

type Engines = Readonly<Record<'spark' | 'compiledSpark' | 'skep', Client>>;

interface Probe {
  readonly query: Query;
  readonly ours: Reply;
}

class Run {
  readonly #tally = new Map<string, number>();

  constructor(
    private readonly engines: Engines,
    private readonly rows: readonly Row[],
    private readonly random: Random,
    private readonly terms: Terms,
    private readonly composed: number,
  ) {}

  async finish(count: number, deadline: number): Promise<Map<string, number>> {
    const waiting = new Map<string, Probe[]>();
    for (let done = 0; done < count && Date.now() < deadline; done++) {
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
    const { random, rows } = this;
    const fresh = (): Query => {
      if (random.chance(this.composed))
        return { ...new Compositions(random, this.terms.isAnsi).query(), isComposed: true };
      const query = nextQuery(random, this.terms);
      return isPerRow(query) && random.chance(0.25) ? onConstants(query, random.pick(rows)) : query;
    };
    for (let query = fresh(); ;) {
      const ours = await ask(this.engines.skep, statementOf(query));
      if (
        !('error' in ours) ||
        query.isComposed ||
        ours.error.includes('INTERNAL_ERROR') ||
        random.chance(SHARE_OF_REFUSALS)
      ) {
        return { query, ours };
      }
      const mayBeOneRow = isPerRow(query) && !/DATATYPE_MISMATCH|WRONG_NUM_ARGS/.test(ours.error);
      query = mayBeOneRow ? onOneRow(query, random.between(0, rows.length - 1)) : fresh();
    }
  }

  /** Asks Spark for all at once, and for each half if it refuses. */
  async #check(batch: readonly Probe[]): Promise<void> {
    const theirs = await ask(this.engines.spark, statementOf(...batch.map(({ query }) => query)));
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
    if (!difference) {
      if (isPerRow(query) && 'rows' in theirs && 'rows' in ours && areIdentical(theirs, ours) && isText(theirs))
        this.terms.remember(query.children[0], String(theirs.rows[0][2]));
      return this.#count(agreementOf(theirs));
    }
    if (difference.kind === 'misclassed' && readsEdges(query)) {
      // Rows may fail in different ways, and which is met first is arbitrary.
      const rows = this.rows.map((_, id) => withOnlyRow(query, id));
      if (!(await this.#firstWith(difference.kind, rows))) return this.#count(agreementOf(theirs));
    }
    if (await this.#isAsCompiled({ query, ours })) return this.#count('same as compiled Spark');
    if (await this.#losesNull({ query, ours }, theirs)) return this.#count('Spark loses a NULL');
    this.#count(difference.kind);
    this.#report(...(await this.#shrink(query, difference)));
  }

  async #isAsCompiled({ query, ours }: Probe): Promise<boolean> {
    const compiled = await ask(this.engines.compiledSpark, statementOf(query));
    return agreementOf(compiled) !== 'Spark crashes' && !differenceOf(compiled, ours);
  }

  /** Where Spark wrongly holds that a value cannot be NULL, it sends 0 for one, but not from inside an IF. */
  async #losesNull({ query, ours }: Probe, theirs: Reply): Promise<boolean> {
    if (!query.selectsItem || 'error' in theirs || 'error' in ours) return false;
    const children = [term(['IF(true, ', ', NULL)'], query.children[0])];
    const inside = await ask(this.engines.spark, statementOf({ ...query, children }));
    return 'rows' in inside && !differenceOf({ ...theirs, rows: inside.rows }, ours);
  }

  #count(outcome: string): void {
    this.#tally.set(outcome, (this.#tally.get(outcome) ?? 0) + 1);
  }

  async #shrink(query: Query, difference: Difference): Promise<[Query, Difference]> {
    const candidates = query.isComposed ? smallerCompositions(query) : smallerThan(query, this.terms);
    const smaller = await this.#firstWith(difference.kind, candidates);
    return smaller ? this.#shrink(...smaller) : [query, difference];
  }

  async #firstWith(kind: DifferenceKind, queries: Iterable<Query>): Promise<[Query, Difference] | undefined> {
    const { spark, skep } = this.engines;
    for (const query of queries) {
      const statement = statementOf(query);
      const [theirs, ours] = await Promise.all([ask(spark, statement), ask(skep, statement)]);
      const found = differenceOf(theirs, ours);
      if (found?.kind === kind && !(await this.#isAsCompiled({ query, ours }))) return [query, found];
    }
    return undefined;
  }

  /** Shows the values in the row that differs, so that the case can be written down with no view. */
  #report(query: Query, { kind, detail }: Difference): void {
    const text = textOf(query);
    const id =
      /WHERE id = (\d+)$/.exec(text) ?? (text.startsWith('SELECT id, ') ? /^Spark: (\d+) \|/.exec(detail) : null);
    const inputs = [...(id ? this.rows[Number(id[1])] : [])].filter(([name]) => new RegExp(`\\b${name}\\b`).test(text));
    console.log([`${kind}: ${text}`, ...inputs.map((input) => input.join(' = ')), ...detail.split('\n')].join('\n  '));
  }
}
