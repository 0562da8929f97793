// Reads JSON from a file and from strings.
import { SQLContext } from 'skep';
import { samplePath } from './sample-data.mjs';

const context = await SQLContext.open();

await context.read.json(samplePath('keepers.json')).registerTempTable('keepers');
await (await context.sql('SELECT name FROM keepers WHERE age < :limit', { limit: 20 })).show();

const apiaries = context.read.json(['{"keeper":"Wen","site":{"town":"Ayr","hives":6}}']);
await apiaries.printSchema();
await apiaries.select('keeper', 'site.town').show();

await context.close();
