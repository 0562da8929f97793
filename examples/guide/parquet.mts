// Writes and reads Parquet, and merges the schemas of two partitions.
import { SQLContext } from 'skep';
import { keeperLines } from './sample-data.mjs';

const context = await SQLContext.open();

const keepers = context.createDataFrame(keeperLines().map(([name, age]) => ({ name, age: Number(age) })));
await keepers.write.mode('overwrite').parquet('ages.parquet');

await context.read.parquet('ages.parquet').registerTempTable('from_program');
await context.sql("CREATE TEMPORARY TABLE from_sql USING org.apache.spark.sql.parquet OPTIONS (path 'ages.parquet')");
await (await context.sql('SELECT name FROM from_program JOIN from_sql USING (name, age) WHERE age > 40')).show();

await context
  .createDataFrame([[1, 12]], ['hive', 'frames'])
  .write.mode('overwrite')
  .parquet('hives/year=2023');
await context
  .createDataFrame([[2, 30]], ['hive', 'jars'])
  .write.mode('overwrite')
  .parquet('hives/year=2024');
await context.read.parquet('hives').printSchema();

await context.close();
