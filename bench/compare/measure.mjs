import { mkdtempSync, rmSync } from 'node:fs';
import path from 'node:path';
import { elapsedMs } from '../support/timing.mjs';
import { ENGINES } from './engines/index.mjs';
import { OWN_SERVER, PARTS } from './parts.mjs';

/** Runs the wanted parts that an engine has. One that fails is saved as such, and the rest go on. */
export async function measure(engine, wanted, context) {
  const parts = Object.keys(PARTS).filter((part) => wanted.includes(part) && ENGINES[engine].parts.includes(part));
  // A peak means something only after the work that comes before it.
  if (parts.includes('peak')) parts.splice(0, parts.indexOf('peak'), ...partsBefore('peak'));
  const shared = parts.filter((part) => !OWN_SERVER[part]);
  if (shared.length > 0) await onOneServer(shared, { ...context, engine });
  for (const part of parts.filter((each) => OWN_SERVER[each])) {
    await onOneServer([part], { ...context, engine, ...OWN_SERVER[part] });
  }
}

const partsBefore = (part) => Object.keys(PARTS).slice(0, Object.keys(PARTS).indexOf(part));

async function onOneServer(parts, context) {
  const { engine, results, scratch } = context;
  const folder = mkdtempSync(path.join(scratch, `${engine}-`));
  const starting = ENGINES[engine].start({ ...context, folder });
  for (const part of parts) {
    let outcome;
    const ms = await elapsedMs(async () => {
      outcome = await starting
        .then((server) => PARTS[part](server, context))
        .catch(({ message }) => ({ error: message }));
    });
    results.save(engine, part, outcome);
    console.error(`${ENGINES[engine].title}, ${part}: ${outcome.error ?? `done in ${(ms / 1000).toFixed(1)} s`}`);
  }
  await (await starting.catch(() => undefined))?.stop();
  rmSync(folder, { recursive: true, force: true });
}
