// The table's rows: which parts each needs, and what Skep must reach.
import { sum, threeDigits } from '../support/timing.mjs';

const number = (value) => threeDigits(value).toLocaleString('en', { maximumFractionDigits: 4 });
const duration = (ms) => (ms < 1000 ? `${number(ms)} ms` : `${number(ms / 1000)} s`);
const perSecond = (rate) => `${number(rate)} a second`;
const megabytes = (size) => `${number(size)} MB`;

const passesOf = ({ times }) => Object.values(times)[0].length;

/** The best time of each query in each of two results, over as many passes as both have. */
function bestTimes(...pair) {
  const passes = Math.min(...pair.map(passesOf));
  return pair.map(({ times }) => Object.values(times).map((each) => Math.min(...each.slice(0, passes))));
}

// A measure gives the figures of two results, and says which way is better.
const totalTime = { figures: (...pair) => bestTimes(...pair).map(sum), print: duration };
const field = (name, print, moreIsBetter) => ({
  figures: (...pair) => pair.map((each) => each[name]),
  print,
  moreIsBetter,
});

const lead = (peer, times) => ({ peer, atLeast: times });
const within = (peer, times) => ({ peer, atMost: times });

const row = (title, part, measure, ...targets) => ({ title, parts: [part], measure, targets });

const slowestQuery = {
  figures(ours, theirs) {
    const [mine, other] = bestTimes(ours, theirs);
    const ratios = mine.map((ms, index) => ms / other[index]);
    const worst = ratios.indexOf(Math.max(...ratios));
    return [mine[worst], other[worst], Object.keys(ours.times)[worst]];
  },
  print: duration,
};

export const ROWS = {
  tpch: row('TPC-H', 'tpch', totalTime, lead('spark', 13), lead('sail', 1.25), within('duckdb', 1.15), {
    ...within('duckdb', 1.5),
    title: 'TPC-H, the query furthest behind',
    measure: slowestQuery,
  }),
  start: row('Start to first answer', 'start', field('startMs', duration), lead('spark', 15)),
  select: row('`SELECT 1`, whole round trip', 'latency', field('selectOneMs', duration), lead('spark', 25)),
  dashboard: row("A dashboard's join and group", 'latency', field('dashboardMs', duration), lead('spark', 20)),
  load: row('Dashboards from 16 connections', 'load', field('perSecond', perSecond, true), lead('spark', 25)),
  fetch: row('Fetching the rows of `orders`', 'fetch', field('rowsPerSecond', perSecond, true), lead('spark', 6)),
  ddl: row('CREATE, INSERT, DROP', 'ddl', field('ms', duration), lead('spark', 10)),
  idle: row('Memory, idle', 'start', field('idleMb', megabytes), lead('spark', 3)),
  peak: row('Memory, peak', 'peak', field('peakMb', megabytes), lead('spark', 8)),
  tpcds: row('TPC-DS', 'tpcds', totalTime, lead('spark', 8), within('duckdb', 1.25)),
  cached: row('TPC-H on cached tables', 'cached', totalTime, lead('spark', 10)),
  text: row('TPC-H on Hive text', 'text', totalTime, lead('spark', 5)),
  write: row('Writing `lineitem` as partitioned Parquet', 'write', totalTime, lead('spark', 2)),
  tenfold: {
    ...row('TPC-H at ten times the scale, in 2 GB', 'tenfold', totalTime, {
      ...within('skep', 13),
      peerPart: 'tpch',
    }),
    parts: ['tenfold', 'tpch'],
  },
};

/** Each target for which both sides have been measured, with its figures and whether it holds. */
export function comparisons(results) {
  return Object.values(ROWS).flatMap((each) =>
    each.targets.flatMap((target) => {
      const { title, parts, measure, peer, peerPart = parts[0], atLeast, atMost } = { ...each, ...target };
      const pair = [results.of('skep', parts[0]), results.of(peer, peerPart)];
      if (pair.includes(undefined)) return [];
      const [ours, theirs, detail] = measure.figures(...pair);
      const advantage = measure.moreIsBetter ? ours / theirs : theirs / ours;
      const ratio = atLeast ? advantage : 1 / advantage;
      const holds = atLeast ? ratio >= atLeast : ratio <= atMost;
      const passes = pair[0].times && Math.min(...pair.map(passesOf));
      const printed = { ours: measure.print(ours), theirs: measure.print(theirs), ratio: `${number(ratio)}×` };
      return { title, detail, passes, peer, ours, theirs, ratio, atLeast, atMost, holds, printed };
    }),
  );
}
