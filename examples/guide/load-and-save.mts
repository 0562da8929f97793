// Converts between formats, uses the save modes, and keeps a table.
import { SaveMode, SQLContext } from 'skep';
import { samplePath } from './sample-data.mjs';

const context = await SQLContext.open();

const keepers = context.read.format('json').load(samplePath('keepers.json'));

// Parquet is the format unless one is named.
await keepers.write.mode(SaveMode.Overwrite).save('keepers.parquet');
const names = context.read.load('keepers.parquet').select('name');

for (const mode of [SaveMode.Overwrite, SaveMode.Append, SaveMode.Ignore]) {
  await names.write.format('json').mode(mode).save('names.json');
  console.log(mode, await context.read.json('names.json').count());
}

await keepers.write.mode(SaveMode.Overwrite).saveAsTable('all_keepers');
await context.table('all_keepers').show();

await context.close();
