import { readFileSync, writeFileSync } from 'node:fs';
import type { Outcome } from './run-sql-file';
import { expectedCondition, runSqlFile } from './run-sql-file';
import type { SqlCase } from './sql-file';
import { parseSqlFile, printSqlFile } from './sql-file';

/** Rewrites a file's expected parts with a server's answers, and returns what its author should look at. */
export async function recordSqlFile(file: string, port: number): Promise<string[]> {
  const { preamble, cases } = parseSqlFile(readFileSync(file, 'utf8'));
  const outcomes = await runSqlFile(file, cases, port);
  const recorded = cases.map((sqlCase, index) => ({ ...sqlCase, expected: expectedFrom(outcomes[index], sqlCase) }));
  writeFileSync(file, printSqlFile({ preamble, cases: recorded }));

  return outcomes.flatMap((outcome, index) => {
    if (
      outcome.kind === 'answer' ||
      (expectedCondition(cases[index]) === expectedCondition(recorded[index]) && outcome.kind === 'error')
    )
      return [];
    const what =
      outcome.kind === 'error'
        ? `now expects ${recorded[index].expected[0]}`
        : 'was left as it is, because its setup failed';
    return `"${cases[index].title}" ${what}: ${outcome.message.replace(/\s+/g, ' ').slice(0, 240)}`;
  });
}

function expectedFrom(outcome: Outcome, sqlCase: SqlCase): readonly string[] {
  if (outcome.kind === 'answer') return outcome.lines;
  if (outcome.kind === 'setupFailed') return sqlCase.expected;
  return [`error ${outcome.condition ?? expectedCondition(sqlCase) ?? 'ANY'}`];
}
