// The work, in the order in which it runs on one server. A part returns its figures, and `answers` to be checked.
import { elapsedMs, median, samplesMs } from '../support/timing.mjs';

const PASSES = 3;
const CONNECTIONS = 16;
const DASHBOARDS_EACH = 15;

/** Each run has another constant, so that no engine can repeat an answer. */
const dashboard = (least) => `SELECT n_name, count(*) AS suppliers, sum(s_acctbal) AS balance
  FROM supplier JOIN nation ON s_nationkey = n_nationkey
  WHERE s_acctbal > ${least} GROUP BY n_name ORDER BY balance DESC LIMIT 5`;

const answerTo = async (session, sql) => (await session.query(sql)).rows();

/** Runs all the queries in order, some times over. Gives the times of each, and its last answer. */
async function timeQueries(session, queries, { passes, giveWay }) {
  const [times, answers] = [{}, {}];
  for (let pass = 1; pass <= passes; pass++) {
    for (const { name, sql } of queries) {
      await giveWay();
      let result;
      const ms = await elapsedMs(async () => (result = await session.query(sql))).catch((error) => {
        throw new Error(`${name}: ${error.message}`);
      });
      (times[name] ??= []).push(ms);
      if (pass === passes) answers[name] = await result.rows();
    }
  }
  return { times, answers };
}

const useTpch = (session, { tpch }) => session.useTables('tpch', tpch.tables);

export const PARTS = {
  start: ({ startMs, megabytes }) => ({ startMs, idleMb: megabytes('VmRSS') }),

  async latency({ session }, { data }) {
    await useTpch(session, data);
    const selectOne = await samplesMs(300, (run) => session.query(`SELECT ${run}`));
    const dashboards = await samplesMs(60, (run) => session.query(dashboard(run)));
    return {
      selectOneMs: median(selectOne.slice(100)),
      dashboardMs: median(dashboards.slice(30)),
      answers: { dashboard: await answerTo(session, dashboard(60)) },
    };
  },

  async tpch({ session }, { data, giveWay }) {
    await useTpch(session, data);
    return timeQueries(session, data.tpch.queries, { passes: PASSES, giveWay });
  },

  async fetch({ session }, { data }) {
    await useTpch(session, data);
    let rows;
    const times = await samplesMs(2, async () => (rows = await session.drain('SELECT * FROM orders')));
    return { rowsPerSecond: (rows / Math.min(...times)) * 1000, answers: { rows: [[rows]] } };
  },

  async load({ session, connect }, { data }) {
    await useTpch(session, data);
    const sessions = await Promise.all(Array.from({ length: CONNECTIONS }, connect));
    for (const each of sessions) await each.query('USE tpch');
    const refresh = (each, index) =>
      samplesMs(DASHBOARDS_EACH, (run) => each.query(dashboard(100 + index * DASHBOARDS_EACH + run)));
    const ms = await elapsedMs(() => Promise.all(sessions.map(refresh)));
    for (const each of sessions) await each.close();
    return { perSecond: ((CONNECTIONS * DASHBOARDS_EACH) / ms) * 1000 };
  },

  async ddl({ session }) {
    const statements = ['CREATE TABLE brief (n INT) USING parquet', 'INSERT INTO brief VALUES (1)', 'DROP TABLE brief'];
    const times = await samplesMs(11, async () => {
      for (const sql of statements) await session.query(sql);
    });
    return { ms: median(times) };
  },

  peak: ({ megabytes }) => ({ peakMb: megabytes('VmHWM') }),

  async tpcds({ session }, context) {
    const { tables, queries } = context.data.tpcds;
    await session.useTables('tpcds', tables);
    // Spark takes minutes over each pass. The report compares equal numbers of passes.
    const passes = context.engine === 'spark' ? context.passes : Math.max(context.passes, PASSES);
    return timeQueries(session, queries, { ...context, passes });
  },

  async text({ session }, context) {
    const { tables, queries } = context.data.text;
    await session.useTables('tpch_text', tables);
    return timeQueries(session, queries, context);
  },

  async write({ session }, context) {
    await useTpch(session, context.data);
    const { passes } = context;
    const times = await samplesMs(passes, (run) =>
      session.query(`CREATE TABLE written_${run} USING parquet OPTIONS (compression 'snappy')
        PARTITIONED BY (l_shipmode) AS SELECT * FROM lineitem`),
    );
    const check = `SELECT l_shipmode, count(*), sum(l_extendedprice), min(l_shipdate), max(l_comment)
      FROM written_0 GROUP BY l_shipmode`;
    const written = await answerTo(session, check);
    for (let run = 0; run < passes; run++) await session.query(`DROP TABLE written_${run}`);
    return { times: { written: times }, answers: { written } };
  },

  async cached({ session }, context) {
    const { tables, queries } = context.data.tpch;
    await useTpch(session, context.data);
    const cacheMs = await elapsedMs(async () => {
      for (const { name } of tables) await session.query(`CACHE TABLE ${name}`);
    });
    return { cacheMs, ...(await timeQueries(session, queries, context)) };
  },

  async tenfold({ session, megabytes }, { data, passes, giveWay }) {
    await session.useTables('tpch', data.tenfold.tables);
    return { ...(await timeQueries(session, data.tenfold.queries, { passes, giveWay })), peakMb: megabytes?.('VmHWM') };
  },
};

/** Parts that get a server of their own, with these options. */
export const OWN_SERVER = { tenfold: { memory: '2g' } };
