// SQL that repeats an operand draws a random one twice, and doubles in length with each level of nesting.
import { analyzeQuery } from '../../engine/analyzer/analyze';
import { SqlError } from '../../engine/base/errors/sql-error';
import { Settings } from '../../engine/base/settings/settings';
import { builtInFunctions } from '../../engine/functions/registry';
import { parseQuery } from '../../engine/parser/parse';
import { Engine } from '../../engine/runtime/engine';
import { RunningStatement } from '../../engine/runtime/running-statement';
import { COLUMNS, CONSTANTS } from '../differential/edge-values';
import { Random } from '../differential/random';
import type { Term } from '../differential/terms';
import { leaf, term, Terms, textOf } from '../differential/terms';
import { makeTemporaryFolder, removeFolder } from '../support/folders';

const CALLS_OF_EACH = 8;
const RANDOM = 'int(rand())';
const LONG = `length(concat(id, '${'x'.repeat(700)}'))`;
const FIRST_MARK = 770_000;
/** Spark expands these into forms that repeat an operand, too. */
const EXPANDED = /^(nullif|decode)\(| BETWEEN | ILIKE ALL /;

let folder: string;
let engine: Engine;

beforeAll(async () => {
  folder = makeTemporaryFolder();
  engine = await Engine.open(folder, new Settings());
});

afterAll(async () => {
  await engine.close();
  removeFolder(folder);
});

/** Makes each mention of a column random or long, with a number of its own to find it by. */
function marked(root: Term, delicate: string): string {
  let mark = FIRST_MARK;
  const columns = new Set<string>();
  const visit = ({ parts, children }: Term): Term => {
    const column = COLUMNS.find(({ name }) => name === parts[0]);
    if (!column) return term(parts, ...children.map(visit));
    columns.add(`CAST(NULL AS ${column.type}) AS ${column.name}`);
    return leaf(`IF(${delicate} < ${mark++}, ${column.name}, NULL)`);
  };
  return `SELECT ${textOf(visit(root))} FROM (SELECT ${['id', ...columns].join(', ')} FROM range(1))`;
}

/** DuckDB's SQL for a query, or none where the query is refused. */
async function lowered(query: string, random: Random): Promise<string | undefined> {
  const statement = RunningStatement.begin(engine.openSession('tester'));
  statement.settings.set('spark.sql.session.timeZone', random.pick(['UTC', 'America/New_York']));
  statement.settings.set('spark.sql.ansi.enabled', String(random.chance(0.3)));
  try {
    const plan = await analyzeQuery(parseQuery(query, statement.settings), statement);
    return await engine.executor.attempt(statement, async (execution) => {
      if (random.chance(0.5)) execution.lowering.forgoFastForms();
      return String(await execution.lower(plan));
    });
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  } finally {
    await statement.end();
  }
}

async function expectNoRepeats(random: Random, roots: readonly Term[], kinds = [RANDOM, LONG]): Promise<void> {
  const repeating: string[] = [];
  let found = 0;
  for (const root of roots.filter((each) => !EXPANDED.test(textOf(each)))) {
    const marks =
      (await lowered(marked(root, random.pick(kinds)), random))?.match(/(?<=CAST\()77\d{4}(?= AS INTEGER)/g) ?? [];
    if (marks.length > 0) found++;
    if (new Set(marks).size < marks.length) repeating.push(textOf(root));
  }
  expect(repeating).toEqual([]);
  expect(found).toBeGreaterThan(roots.length / 4);
}

test('no function repeats an argument that is random or long', async () => {
  const random = new Random(1);
  const calls = [...builtInFunctions.keys()].flatMap((name) => {
    const terms = new Terms(random, new RegExp(`^${name.replace(/\W/g, '\\$&')}$`), false);
    return Array.from({ length: CALLS_OF_EACH }, () => terms.call('scalar') ?? terms.call('generator') ?? []).flat();
  });
  await expectNoRepeats(random, calls);
});

test('no cast or operator does', async () => {
  const random = new Random(2);
  const terms = new Terms(random, /^$/, false);
  const types = [...CONSTANTS.keys()];
  const casts = types.flatMap((from) => types.map((to) => term(['CAST(', ` AS ${to})`], terms.column(from))));
  await expectNoRepeats(random, [...casts, ...Array.from({ length: 1500 }, () => terms.operation())]);
});

test('no key repeats a random one', async () => {
  const random = new Random(3);
  const terms = new Terms(random, /^$/, false);
  const forms = ['rank() OVER (ORDER BY ?)', 'count(*) OVER (PARTITION BY ?)', '? IN (SELECT NULL)'];
  await expectNoRepeats(
    random,
    forms.flatMap((form) => [...CONSTANTS.keys()].map((type) => term(form.split('?'), terms.column(type)))),
    [RANDOM],
  );
});
