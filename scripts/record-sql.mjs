// Rewrites the expected parts of SQL test files with the answers of a running server, normally Spark's.
// The diff is the point: read it as you would read code.
import path from 'node:path';
import { parseArgs } from 'node:util';
import { loadTypeScript } from './load-typescript.mjs';

const { values, positionals: files } = parseArgs({ options: { port: { type: 'string' } }, allowPositionals: true });
if (!values.port || files.length === 0) {
  console.error('Usage: node scripts/record-sql.mjs --port PORT FILE...');
  process.exit(2);
}

const { recordSqlFile } = loadTypeScript('test/support/record-sql-file.ts');
for (const file of files) {
  for (const remark of await recordSqlFile(path.resolve(file), Number(values.port))) console.log(`${file}: ${remark}`);
}
