import { createReadStream, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { finished } from 'node:stream/promises';
import { ENGINES } from './engines/index.mjs';
import { OWN_SERVER, PARTS } from './parts.mjs';
import { Turns } from './turns.mjs';

/** Runs the parts that are wanted of each engine, if it has them. One that fails is saved as such, and the rest go on. */
export async function measure(wantedOf, context) {
  const work = Object.entries(wantedOf).map(([engine, wanted]) => {
    const parts = Object.keys(PARTS).filter((part) => wanted.includes(part) && ENGINES[engine].parts.includes(part));
    // A peak means something only after the work that comes before it.
    if (parts.includes('peak')) parts.splice(0, parts.indexOf('peak'), ...partsBefore('peak'));
    return { engine, parts };
  });
  const shared = Object.keys(PARTS).filter((part) => !OWN_SERVER[part]);
  await onOneServerEach(shared, work, context);
  for (const [part, options] of Object.entries(OWN_SERVER))
    await onOneServerEach([part], work, { ...context, ...options });
}

const partsBefore = (part) => Object.keys(PARTS).slice(0, Object.keys(PARTS).indexOf(part));

async function onOneServerEach(order, work, context) {
  const runners = [];
  for (const { engine, parts } of work) {
    if (!parts.some((part) => order.includes(part))) continue;
    const folder = mkdtempSync(path.join(context.scratch, `${engine}-`));
    const server = await ENGINES[engine].start({ ...context, folder }).catch((failure) => ({ failure }));
    server.freeze?.();
    runners.push({ engine, parts, folder, server });
  }
  for (const part of order) {
    const taking = runners.filter(({ parts }) => parts.includes(part));
    if (taking.length > 0) await readOnce(context.data[part] ?? context.data.tpch);
    const turns = new Turns();
    await Promise.all(taking.map((each) => run(part, each, turns, context)));
  }
  for (const { server, folder } of runners) {
    await server.stop?.();
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Brings a suite's files into the system's cache, or the engine whose turn is first would wait for the disk alone. */
async function readOnce(suite) {
  for (const { file, folder } of suite?.tables ?? []) {
    for (const each of file ? [file] : readdirSync(folder).map((name) => path.join(folder, name)))
      await finished(createReadStream(each, { highWaterMark: 2 ** 20 }).resume());
  }
}

async function run(part, { engine, server }, turns, context) {
  const outcome = await turns
    .take(server, (giveWay) => {
      if (server.failure) throw server.failure;
      return PARTS[part](server, { ...context, engine, giveWay });
    })
    .catch(({ message }) => ({ error: message }));
  context.results.save(engine, part, outcome);
  console.error(`${ENGINES[engine].title}, ${part}: ${outcome.error ?? 'done'}`);
}
