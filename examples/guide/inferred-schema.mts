// Makes a table of objects, queries it in SQL, and reads the rows by position and by name.
import { SQLContext } from 'skep';
import { keeperLines } from './sample-data.mjs';

const context = await SQLContext.open();

const keepers = context.createDataFrame(keeperLines().map(([name, age]) => ({ name, age: Number(age) })));
await keepers.registerTempTable('keepers');

const young = await context.sql('SELECT name, age FROM keepers WHERE age BETWEEN ? AND ?', [13, 19]);
console.log(await young.map((row) => `By position: ${row.get(0)}`).collect());
console.log(await young.map((row) => `By name: ${row.getAs<string>('name')}`).collect());
console.log(await young.map((row) => row.getValuesMap(['name', 'age'])).collect());

await context.close();
