import { encodingOfProvider } from '../formats/data-sources';
import { newColumn, reference } from '../plan/expression';
import type { Plan } from '../plan/plan';
import { outputOf } from '../plan/plan';
import type { TableStatement } from '../writer/statement';
import { writeFiles } from '../writer/write-files';
import type { SparkRelation } from './connect/messages';
import { columnList, literalPattern, positionalNames } from './spark-sql';

const ENCODING = encodingOfProvider('parquet', new Map([['compression', 'snappy']]));

/** A hidden folder that Spark can reach, as it is in the warehouse. It goes with the statement, or after a crash. */
export async function sharedFolder(statement: TableStatement): Promise<string> {
  const { warehouse } = statement;
  const staging = await warehouse.stage(warehouse.root);
  statement.onEnd(() => staging.discard());
  return staging.folder;
}

/** Has the embedded engine compute rows, and gives them to Spark as Parquet. */
export async function handOver(plan: Plan, statement: TableStatement): Promise<SparkRelation> {
  const columns = outputOf(plan);
  const fields = positionalNames(columns).map((name, at) => ({ name, type: columns[at].type }));
  const items = fields.map(({ name, type }, at) => ({
    column: newColumn(name, type),
    expression: reference(columns[at]),
  }));
  const layout = { fields, encodingOf: () => ENCODING };
  const files = await writeFiles(
    { kind: 'project', input: plan, items },
    layout,
    await sharedFolder(statement),
    statement,
  );
  const options = { recursiveFileLookup: 'true' };
  const source = {
    format: 'parquet',
    schema: columnList(fields),
    options,
    paths: files.map((file) => literalPattern(file.path)),
  };
  return { rename: { input: { read: { source } }, names: columns.map(({ name }) => name) } };
}
