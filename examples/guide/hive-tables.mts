// Loads a file into a Hive table, queries it in HiveQL, and caches it.
import { HiveContext } from 'skep';
import { samplePath } from './sample-data.mjs';

const context = await HiveContext.open();

context.setConf('spark.sql.dialect', 'hiveql');
await context.sql('CREATE TABLE IF NOT EXISTS honeys (jars INT, flower STRING)');
await context.sql(`LOAD DATA LOCAL INPATH ${JSON.stringify(samplePath('honeys.txt'))} OVERWRITE INTO TABLE honeys`);

await context.cacheTable('honeys');
for (const row of await (await context.sql('FROM honeys SELECT jars, flower')).collect()) console.log(String(row));
await context.uncacheTable('honeys');

await context.close();
