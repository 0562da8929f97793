import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { threeDigits } from '../support/timing.mjs';
import { checkAnswers } from './answers.mjs';
import { chart } from './chart.mjs';
import { ENGINES } from './engines/index.mjs';
import { comparisons } from './rows.mjs';

const DOCS = fileURLToPath(new URL('../../docs', import.meta.url));
const [TABLE, CHART, FIGURES] = ['performance-table.md', 'performance.svg', 'performance.json'];
const PUBLISHED_TABLE = /(?<=<!-- bench -->\n)[^]*(?=<!-- \/bench -->)/;

const line = (...cells) => `| ${cells.join(' | ')} |\n`;

function tableOf(compared) {
  const lines = compared.map(({ title, detail, passes, peer, atLeast, atMost, holds, printed }) =>
    line(
      [title, detail && ` (${detail})`, passes && (passes === 1 ? '; first pass' : `; best of ${passes}`)].join(''),
      printed.ours,
      `${peer === 'skep' ? 'Skep at the base scale' : ENGINES[peer].title}: ${printed.theirs}`,
      `${printed.ratio} ${atLeast ? 'better' : 'its time'}`,
      atLeast ? `at least ${atLeast}×` : `at most ${atMost}×`,
      holds ? 'yes' : '**no**',
    ),
  );
  return [line('Work', 'Skep', 'Against', 'Ratio', 'Target', 'Holds'), `${'|---'.repeat(6)}|\n`, ...lines].join('');
}

function notesOn(checks, failures) {
  const counts = checks.map(({ engine, part, compared, differences }) => [
    `${ENGINES[engine].title}, ${part}: ${compared - differences.length} of ${compared} answers agree with Skep's`,
    ...differences.map(({ query, found }) => `  ${query}: ${found}`),
  ]);
  const failed = failures.map(({ engine, part, error }) => `${ENGINES[engine].title}, ${part} FAILED: ${error}`);
  return [...counts.flat(), ...failed].join('\n');
}

/** Writes the table, the chart and the figures. A run is sound if no part failed and no answer differs from Spark's. */
export function writeReport(results) {
  const [compared, checks] = [comparisons(results), checkAnswers(results)];
  const failures = results.all.filter(({ error }) => error !== undefined);
  const figures = {
    machine: { processor: cpus()[0].model, gigabytes: Math.round(totalmem() / 2 ** 30), node: process.version },
    conditions: results.conditions,
    targets: compared.map(({ printed, ...target }) => target),
    checks,
    parts: results.all.map(({ answers, ...part }) => part),
  };
  const rounded = (_, value) => (typeof value === 'number' && !Number.isInteger(value) ? threeDigits(value) : value);
  const bars = compared.filter(({ peer }) => peer === 'spark');
  const table = tableOf(compared);
  writeFileSync(path.join(results.folder, TABLE), table);
  writeFileSync(path.join(results.folder, CHART), chart(bars));
  writeFileSync(path.join(results.folder, FIGURES), `${JSON.stringify(figures, rounded, 2)}\n`);
  const isWrong = checks.some(({ engine, differences }) => engine === 'spark' && differences.length > 0);
  return { text: `${table}\n${notesOn(checks, failures)}\n`, isSound: failures.length === 0 && !isWrong };
}

export function publish({ folder }) {
  const page = path.join(DOCS, 'performance.md');
  const text = readFileSync(page, 'utf8');
  if (!PUBLISHED_TABLE.test(text)) throw new Error(`${page} needs the lines <!-- bench --> and <!-- /bench -->.`);
  writeFileSync(
    page,
    text.replace(PUBLISHED_TABLE, () => readFileSync(path.join(folder, TABLE), 'utf8')),
  );
  for (const file of [CHART, FIGURES]) copyFileSync(path.join(folder, file), path.join(DOCS, file));
}
