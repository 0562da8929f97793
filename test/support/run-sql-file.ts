import path from 'node:path';
import { Client } from '../../cli/client/client';
import { ServerError } from '../../cli/client/connection';
import { FIXTURES, makeTemporaryFolder, removeFolder } from './folders';
import { isSameAnswer, printAnswer } from './sql-answer';
import type { SqlCase } from './sql-file';
import { ordersRows } from './sql-file';

export type Outcome =
  | { readonly kind: 'answer'; readonly lines: readonly string[]; readonly ordered: boolean }
  /** `condition` is absent where the server names none, or fails internally. */
  | { readonly kind: 'error'; readonly condition?: string; readonly message: string }
  | { readonly kind: 'setupFailed'; readonly message: string };

/**
 * Runs a file's cases in order, in one session and in a database of their own, which is dropped afterwards.
 * Their scratch folder is a local one, unless the URI of another is given.
 */
export async function runSqlFile(
  file: string,
  cases: readonly SqlCase[],
  port: number,
  scratchUri?: string,
): Promise<Outcome[]> {
  const database = `test_${path.basename(path.dirname(file))}_${path.basename(file, '.sql')}`
    .toLowerCase()
    .replace(/\W/g, '_');
  const scratch = makeTemporaryFolder();
  const places = Object.entries({ '@SCRATCH@': scratchUri ?? scratch, '@FIXTURES@': FIXTURES, '@DATABASE@': database });
  const client = await Client.open({ port, user: 'tester' });
  const dropDatabase = `DROP DATABASE IF EXISTS ${database} CASCADE`;
  try {
    for (const statement of [dropDatabase, `CREATE DATABASE ${database}`, `USE ${database}`])
      await client.query(statement);
    const outcomes: Outcome[] = [];
    for (const sqlCase of cases) outcomes.push(await runCase(sqlCase, client, places));
    for (const statement of ['USE default', dropDatabase]) await client.query(statement);
    return outcomes;
  } finally {
    removeFolder(scratch);
    await client.close();
  }
}

async function runCase(sqlCase: SqlCase, client: Client, places: readonly [string, string][]): Promise<Outcome> {
  // A place that is a URI needs no `file://` in front.
  const fill = (text: string): string =>
    places.reduce((done, [mark, place]) => done.replaceAll(mark, place), text).replace(/file:\/\/(?=\w+:\/\/)/g, '');
  const mark = (text: string): string => places.reduce((done, [mark, place]) => done.replaceAll(place, mark), text);
  const setup = [...sqlCase.settings.map(([key, value]) => `SET ${key}=${value}`), ...sqlCase.statements];
  const checked = setup.pop() ?? '';
  let running = '';
  try {
    for (running of setup) await client.query(fill(running));
    running = '';
    const { columns, rows } = await client.query(fill(checked));
    const ordered = ordersRows(checked);
    const marked = rows.map((row) => row.map((cell) => (typeof cell === 'string' ? mark(cell) : cell)));
    const header = columns.map(({ name, type }) => ({ name: mark(name), type }));
    return { kind: 'answer', lines: printAnswer({ columns: header, rows: marked }, ordered), ordered };
  } catch (error) {
    if (!(error instanceof ServerError)) throw error;
    const message = error.message.replace(/\n\s+at [^]*/, '');
    if (running) return { kind: 'setupFailed', message: `${running}: ${message}` };
    return { kind: 'error', condition: error.condition === 'INTERNAL_ERROR' ? undefined : error.condition, message };
  } finally {
    for (const [key] of sqlCase.settings) await client.query(`RESET ${key}`).catch(() => undefined);
  }
}

export const expectedCondition = ({ expected }: SqlCase): string | undefined =>
  /^error (\S+)\s*$/.exec(expected[0] ?? '')?.[1];

/** `error CLASS` also accepts a subclass, and `error ANY` any error that has a name. */
export function passes(sqlCase: SqlCase, outcome: Outcome): boolean {
  if (outcome.kind === 'answer') return isSameAnswer(sqlCase.expected, outcome.lines, outcome.ordered);
  if (outcome.kind === 'setupFailed' || outcome.condition === undefined) return false;
  const wanted = expectedCondition(sqlCase);
  return wanted === 'ANY' || `${outcome.condition}.`.startsWith(`${wanted}.`);
}
