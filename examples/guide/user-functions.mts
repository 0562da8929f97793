// Registers a function, and calls it from SQL and on a DataFrame.
import { SQLContext } from 'skep';
import { samplePath } from './sample-data.mjs';

const context = await SQLContext.open();

const initial = context.udf.register('initial', (name: string) => `${name[0]}.`, 'string');

await (await context.sql("SELECT initial('Wen')")).show();
await context.read.json(samplePath('keepers.json')).select('name', initial('name')).show();

await context.close();
