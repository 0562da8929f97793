// Aggregates with the grouping column, and without it as Spark 1.3 did.
import { functions, SQLContext } from 'skep';

const context = await SQLContext.open();

const { col, max, sum } = functions;
const harvests = context.createDataFrame(
  [
    ['north', 4, 11.5],
    ['north', 6, 9],
    ['south', 3, 7.25],
  ],
  ['site', 'hives', 'kilos'],
);
await harvests.groupBy('site').agg(max('hives'), sum('kilos')).orderBy('site').show();

context.setConf('spark.sql.retainGroupColumns', false);
await harvests.groupBy('site').agg(sum('kilos'), col('site')).orderBy('site').show();

await context.close();
