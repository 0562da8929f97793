// Builds a schema at run time, and applies it to rows.
import { Row, SQLContext, StringType, StructField, StructType } from 'skep';
import { keeperLines } from './sample-data.mjs';

const context = await SQLContext.open();

const schema = new StructType(['name', 'age'].map((name) => new StructField(name, StringType, true)));
const rows = keeperLines().map((fields) => Row.of(...fields));
await context.createDataFrame(rows, schema).registerTempTable('keepers');

for await (const row of await context.sql('SELECT name FROM keepers')) console.log(row.get(0));

await context.close();
