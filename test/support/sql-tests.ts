import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './folders';
import type { Outcome } from './run-sql-file';
import { passes } from './run-sql-file';
import type { SqlCase } from './sql-file';
import { parseSqlFile } from './sql-file';

const FOLDER = path.join(ROOT, 'test', 'sql');

/** The files beneath `test/sql`, by their paths from there. */
export const sqlFileNames = (): string[] =>
  readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.sql'))
    .sort();

/** Declares a test for each case in these files. */
export function describeSqlFiles(
  names: readonly string[],
  run: (file: string, cases: readonly SqlCase[]) => Promise<Outcome[]>,
  applies: (sqlCase: SqlCase) => boolean = () => true,
): void {
  describe.each(names)('%s', (name) => {
    const file = path.join(FOLDER, name);
    const cases = parseSqlFile(readFileSync(file, 'utf8')).cases.filter(applies);
    let outcomes: Outcome[];

    // Cases build on earlier ones, so the whole file runs even where only one case is picked.
    beforeAll(async () => {
      outcomes = await run(file, cases);
    });

    cases.forEach((sqlCase, index) => {
      // A known gap fails as soon as it is closed, so that its mark gets removed.
      (sqlCase.knownGap ? test.failing : test)(sqlCase.title, () => {
        const outcome = outcomes[index];
        if (passes(sqlCase, outcome)) return;
        const actual = outcome.kind === 'answer' ? outcome.lines.join('\n') : `${outcome.kind}: ${outcome.message}`;
        expect(actual).toBe(sqlCase.expected.join('\n'));
      });
    });
  });
}
