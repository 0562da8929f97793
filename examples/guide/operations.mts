// Reads a JSON file, and selects, filters and groups its rows.
import { SQLContext } from 'skep';
import { samplePath } from './sample-data.mjs';

const context = await SQLContext.open();

const keepers = context.read.json(samplePath('keepers.json'));
await keepers.show();
await keepers.printSchema();

await keepers.select('name').show();
await keepers.select(keepers.col('name'), keepers.col('age').plus(1)).show();
await keepers.filter(keepers.col('age').gt(21)).show();
await keepers.groupBy('age').count().orderBy('age').show();

await context.close();
