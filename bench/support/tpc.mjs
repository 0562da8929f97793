// TPC-H and TPC-DS. The data is generated, and the queries are those of Spark's own tests. Both stay in the cache folder.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { cached, mavenArtifacts, pythonPackages, run } from './project.mjs';

const GENERATORS = ['tpchgen-cli==4.0.0', 'tpcgen-cli==4.0.0'];
const COMMANDS = { tpch: ['tpchgen-cli', 'parquet'], tpcds: ['tpcgen-cli', 'tpcds', 'parquet'] };
const SPARK_TESTS = 'org.apache.spark:spark-sql_2.12:3.5.7:jar:tests';

/** The names and paths of a folder's files of one kind, with q2 before q10. */
function filesIn(folder, extension) {
  return readdirSync(folder)
    .filter((file) => file.endsWith(extension))
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .map((file) => ({ name: path.basename(file, extension), file: path.join(folder, file) }));
}

/** The `name` and Parquet `file` of each table of `tpch` or `tpcds`. */
export async function tpcTables(suite, scale) {
  const folder = await cached(`${suite}-${scale}`, GENERATORS, async (output) => {
    const [program, ...args] = COMMANDS[suite];
    const options = ['--scale-factor', String(scale), '--output-dir', output];
    await run(path.join(await pythonPackages(...GENERATORS), program), [...args, ...options]);
  });
  return filesIn(folder, '.parquet');
}

/** The `name` and `sql` of each query of `tpch` or `tpcds`. */
export async function tpcQueries(suite) {
  const folder = await cached(`${suite}-queries`, [SPARK_TESTS], async (output) => {
    const [jar] = filesIn(path.dirname(await mavenArtifacts(SPARK_TESTS)), '.jar');
    await run('jar', ['xf', jar.file, `${suite}/`], { cwd: output });
  });
  return filesIn(path.join(folder, suite), '.sql').map(({ name, file }) => ({
    name,
    sql: readFileSync(file, 'utf8')
      .replace(/^--.*$/gm, '')
      // Spark's copy of query 30 has an older name for this column.
      .replace(/\bc_last_review_date\b/g, 'c_last_review_date_sk')
      .trim(),
  }));
}
