// Reads a table of PostgreSQL. Its arguments are a URL, such as jdbc:postgresql:apiary?user=me, and the table.
import { SQLContext } from 'skep';

const context = await SQLContext.open();

const [url, table] = process.argv.slice(2);
await context.read.jdbc(url, table).show();

// The older form of the same.
console.log(await context.load('jdbc', { url, dbtable: table }).count());

await context.close();
