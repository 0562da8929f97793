import path from 'node:path';
import { parseInTimeSlices } from '../../engine/parser/parse';
import { ROOT } from '../support/folders';
import { listOf } from '../support/large-sql';
import { statementsUnder } from '../support/sql-corpus';
import { settingsOf } from './parsing';

const settings = settingsOf();

async function outcome(
  text: string,
  sliceLength: number,
  pause = async (): Promise<void> => undefined,
): Promise<string> {
  const result = await parseInTimeSlices(text, settings, pause, sliceLength).catch((error) => [`${error}`, error.span]);
  return JSON.stringify(result, (_, value) => (typeof value === 'bigint' ? `${value}n` : value));
}

test('a statement parses the same wherever the parser pauses', async () => {
  const awkward = ['SELECT ?, f(?, ?) IN (?, (?, ?)) OR ? OR ?', 'SELECT a = f(1, 2) || g(3, ?) = h(?, 5) || c = 6'];
  const statements = [...awkward, ...statementsUnder(path.join(ROOT, 'test', 'sql'))];
  for (const [index, text] of statements.entries()) {
    expect(await outcome(text, 1 + (index % 3))).toBe(await outcome(text, Infinity));
  }
});

test.each([
  ['rows', `INSERT INTO t VALUES ${listOf(2000, (n) => `(${n}, 'a')`)}`],
  ['a list', `SELECT a IN (${listOf(6000, (n) => n)})`],
  ['arguments', `SELECT array(${listOf(6000, (n) => n)})`],
  ['ORs', `SELECT ${listOf(3000, (n) => `a = ${n}`, ' OR ')}`],
  ['unions', listOf(3000, (n) => `SELECT ${n}`, ' UNION ALL ')],
  ['branches', `SELECT CASE a ${listOf(3000, (n) => `WHEN ${n} THEN 1`, ' ')} END`],
])('it pauses throughout 12,000 tokens of %s', async (_name, text) => {
  let pauses = 0;
  await outcome(text, 100, async () => void pauses++);
  expect(pauses).toBeGreaterThan(text.length / 110 + 100);
});
