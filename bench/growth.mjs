// Shows how time and memory grow at ten times the rows, files, partitions, columns, tables and length of a statement.
// Each size has a fresh server. It needs Linux, whose figures for the server's process it reads.
//   node bench/growth.mjs [rows] [files] [partitions] [columns] [tables] [length]
import { readFileSync, writeFileSync } from 'node:fs';
import { dimensions } from './growth/dimensions.mjs';
import { TestServer } from './support/project.mjs';
import { elapsedMs, threeDigits } from './support/timing.mjs';

const FACTOR = 10;
/** A step is marked when it grows this many times more than its work does, and by more than noise would. */
const TOLERANCE = 1.5;
const NOISE = { cpuMs: 100, megabytes: 100 };
const MS_PER_TICK = 10;

const SETTINGS = { 'hive.exec.max.dynamic.partitions': '100000' };

function meterOf({ pid }) {
  const megabytes = (field) =>
    new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024;
  const cpuMs = () => {
    const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11);
    return (Number(user) + Number(system)) * MS_PER_TICK;
  };
  /** The time of one run, and how far memory rose above where it stood. */
  return async (runs, work) => {
    // This resets the peak.
    writeFileSync(`/proc/${pid}/clear_refs`, '5');
    const before = { cpuMs: cpuMs(), megabytes: megabytes('VmRSS') };
    const ms = await elapsedMs(async () => {
      for (let run = 0; run < runs; run++) await work();
    });
    const rise = Math.max(0, megabytes('VmHWM') - before.megabytes);
    return { ms: ms / runs, cpuMs: (cpuMs() - before.cpuMs) / runs, megabytes: rise };
  };
}

/** The figures of each step of a dimension at one size. */
async function measure(dimension, size) {
  const server = await TestServer.start({ settings: SETTINGS });
  const figures = new Map();
  try {
    const [client, meter] = [await server.connect(), meterOf(server.process)];
    const query = async (statement, expected) => {
      const { rows } = await client.query(statement);
      if (expected === undefined || String(rows[0]?.[0]) === String(expected)) return rows;
      throw new Error(`${statement.slice(0, 100)} gave ${rows[0]?.[0]}, not ${expected}`);
    };
    const step = (growth, runs) => async (name, statement, expected) => {
      const work = typeof statement === 'string' ? () => query(statement, expected) : statement;
      if (runs > 1) await work();
      figures.set(name, { growth, ...(await meter(runs, work)) });
    };
    await query('SELECT count(*) FROM range(9)', 9);
    await dimension.run(size, { client, folder: server.folder, query, linear: step(FACTOR, 1), constant: step(1, 10) });
  } finally {
    await server.stop();
  }
  return figures;
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(dimensions);
if (!names.every((name) => Object.hasOwn(dimensions, name))) {
  console.error(`Usage: node bench/growth.mjs [${Object.keys(dimensions).join('] [')}]`);
  process.exit(2);
}
for (const name of names) {
  const { size } = dimensions[name];
  const [small, large] = [await measure(dimensions[name], size), await measure(dimensions[name], size * FACTOR)];
  const table = {};
  for (const [step, from] of small) {
    const to = large.get(step);
    const outgrows = (figure) => to[figure] > from[figure] * from.growth * TOLERANCE + NOISE[figure];
    const both = (figure) => `${threeDigits(from[figure])} → ${threeDigits(to[figure])}`;
    table[step] = {
      work: `${from.growth}×`,
      time: `${(to.ms / from.ms).toFixed(1)}×`,
      ms: both('ms'),
      'CPU ms': both('cpuMs'),
      'more MB': both('megabytes'),
      'outgrows its work': Object.keys(NOISE).filter(outgrows).join(', '),
    };
  }
  console.log(`${name}: ${size} → ${size * FACTOR}`);
  console.table(table);
}
