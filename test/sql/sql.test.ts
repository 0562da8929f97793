// Runs every .sql file below this folder. `npx jest test/sql -t string/` picks files by their path.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Outcome } from '../support/run-sql-file';
import { passes, runSqlFile } from '../support/run-sql-file';
import { parseSqlFile } from '../support/sql-file';
import { useServer } from '../support/test-server';

const server = useServer();
const names = readdirSync(__dirname, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.sql'));

describe.each(names.sort())('%s', (name) => {
  const file = path.join(__dirname, name);
  const { cases } = parseSqlFile(readFileSync(file, 'utf8'));
  let outcomes: Outcome[];

  // Cases build on earlier ones, so the whole file runs even where only one case is picked.
  beforeAll(async () => {
    outcomes = await runSqlFile(file, cases, server().port);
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
