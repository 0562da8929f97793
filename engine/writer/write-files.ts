import path from 'node:path';
import { writtenFile } from '../formats/written-files';
import { newColumn, reference } from '../plan/expression';
import type { Plan } from '../plan/plan';
import { asStored, outputOf } from '../plan/plan';
import { hasSideEffects } from '../plan/side-effects';
import type { Sql } from '../sql/sql';
import { asStorageError } from '../store/disk';
import { DEFAULT_PARTITION } from '../store/partition-names';
import type { FileLayout, StagedFile } from './file-layout';
import { fileStem, timeOrderedId } from './file-names';
import type { FileRows } from './split-rows';
import { splitRows, splittingKeys } from './split-rows';
import type { TableStatement } from './statement';
import { writeWithoutSorting } from './stream-partitions';
import { checkPartitionCount, rowLimitOf } from './write-limits';

/** Computes the plan once, and writes a file into the staging folder for each partition and bucket of its rows. */
export async function writeFiles(
  plan: Plan,
  layout: FileLayout,
  folder: string,
  statement: TableStatement,
): Promise<StagedFile[]> {
  if (layout.shape && statement.sparkFiles) {
    const files = await statement.sparkFiles.stage(plan, layout.shape, folder);
    checkPartitionCount(files?.map((file) => file.dynamicValues) ?? [], statement);
    if (files) return files;
  }
  const keys = splittingKeys(plan, layout, statement);
  const stored = outputOf(plan).slice(0, layout.fields.length).map(reference);
  const items = [...stored, ...keys].map((expression) => ({ column: newColumn('', expression.type), expression }));

  const { options } = layout.encodingOf(keys.slice(layout.buckets ? 1 : 0).map(() => DEFAULT_PARTITION));
  const mostRows = rowLimitOf(options, statement);

  return statement.executor.attempt(statement, async (execution) => {
    if (options.has('module') || hasSideEffects(plan)) execution.beforeSideEffects();
    const job = timeOrderedId();
    const staged: StagedFile[] = [];
    let started = 0;
    const write = async ({ query, dynamicValues, bucket, sequence }: FileRows): Promise<void> => {
      const encoding = layout.encodingOf(dynamicValues);
      const { options } = encoding;
      const format = await encoding.format();
      const { fields } = layout;
      format.checkFields?.(fields, options);
      const name = fileStem(job, encoding, bucket, sequence) + format.extension(options, execution);
      const file = path.join(folder, `${started++}-${name}`);
      await format.write({ query, fields, options, path: file }, execution).catch((error) => {
        throw asStorageError(error, file);
      });
      if ((await writtenFile(file)).size > 0) staged.push({ path: file, name, dynamicValues });
    };

    if (keys.length === 0 && mostRows === undefined)
      await write({ query: await execution.lower(asStored(plan)), dynamicValues: [] });
    else {
      const keyed: Plan = { kind: 'project', input: plan, items, isStored: true };
      let lowered: Sql | undefined;
      const lower = async (): Promise<Sql> => (lowered = await execution.lower(keyed));
      const streamed =
        !mostRows && (await writeWithoutSorting(keyed, lower, keys, layout, path.join(folder, job), execution));
      if (streamed) return streamed;
      // A query with side effects has not been run above, and lowering it again could repeat them.
      const query = (execution.hasSideEffects && lowered) || (await lower());
      await splitRows(query, keys, layout, mostRows, execution, write);
    }
    return staged;
  });
}
