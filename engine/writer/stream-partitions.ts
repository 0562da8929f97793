import path from 'node:path';
import type { Field } from '../base/types/data-type';
import { INT, STRING } from '../base/types/data-type';
import type { Encoding } from '../formats/encoding';
import type { Execution } from '../plan/execution';
import type { Expression } from '../plan/expression';
import type { Plan } from '../plan/plan';
import { nodesOf } from '../plan/plan-tree';
import { fieldName } from '../sql/physical-type';
import type { Sql } from '../sql/sql';
import { sql, typed } from '../sql/sql';
import { asStorageError } from '../store/disk';
import { DEFAULT_PARTITION } from '../store/partition-names';
import type { FileLayout, StagedFile } from './file-layout';
import { fileStem } from './file-names';
import { partitionText } from './split-rows';
import { checkPartitionCount } from './write-limits';

/** Each open file holds up to a row group in memory. */
const MOST_OPEN_FILES = 32;

interface StreamRequest {
  /** Lowered only if it is needed. Its columns are `fields`, then those that `keys` read. */
  query(): Promise<Sql>;
  readonly fields: readonly Field[];
  /** The text of each partition value, which is never NULL. */
  readonly keys: readonly Sql[];
  readonly encoding: Encoding;
  /** It does not exist yet. */
  readonly folder: string;
}

/** The quick way, for a few partitions that are stored alike, where the rows have no order to keep. */
export async function writeWithoutSorting(
  plan: Plan,
  query: () => Promise<Sql>,
  keys: readonly Expression[],
  layout: FileLayout,
  folder: string,
  execution: Execution,
): Promise<StagedFile[] | undefined> {
  const { fields, buckets } = layout;
  // This way may have to give up midway, and the rows are then computed again.
  if (buckets || execution.hasSideEffects || nodesOf(plan).some(({ kind }) => kind === 'sort')) return undefined;
  const encoding = layout.encodingOf(keys.map(() => DEFAULT_PARTITION));
  const request: StreamRequest = {
    query,
    fields,
    keys: keys.map((_, index) => partitionText(fieldName(fields.length + index))),
    encoding,
    folder,
  };
  const stem = fileStem(path.basename(folder), encoding);
  const files = await streamPartitions(request, execution);
  if (!files) return undefined;
  const partitions = files.map(({ values }) => values);
  checkPartitionCount(partitions, execution.statement);
  await layout.prepare?.(partitions);
  if (partitions.some((values) => layout.encodingOf(values).key !== encoding.key)) {
    execution.statement.noteRestart('partitions');
    return undefined;
  }
  return files.map((file) => ({ path: file.path, name: stem + file.extension, dynamicValues: file.values }));
}

/**
 * Sends each row straight to its partition's file, on all threads and with no sort. Returns nothing if the format
 * cannot do that, or as soon as there are too many partitions.
 */
async function streamPartitions(
  request: StreamRequest,
  execution: Execution,
): Promise<{ path: string; extension: string; values: readonly string[] }[] | undefined> {
  const { fields, encoding, folder } = request;
  // A table of an unknown SerDe may have partitions of known ones.
  const format = await encoding.format().catch(() => undefined);
  if (!format?.writeParts) return undefined;
  format.checkFields?.(fields, encoding.options);

  const partitions: string[][] = [];
  const numbers = new Map<string, number>();
  let gaveUp = false;
  const numberOf = (...values: string[]): number => {
    const identity = values.length === 1 ? values[0] : JSON.stringify(values);
    let number = numbers.get(identity);
    if (number === undefined) {
      gaveUp ||= partitions.length === MOST_OPEN_FILES;
      if (gaveUp) throw new Error('These partitions must be written one by one');
      numbers.set(identity, (number = partitions.push(values) - 1));
    }
    return number;
  };
  const rows = await request.query();
  // Only lowering shows that a table is read by a module's SerDe.
  if (execution.hasSideEffects) return undefined;
  const keys = request.keys.map((key) => typed<string>(key, STRING));
  const part = execution.lowering.javascript(keys, INT, numberOf);
  const query = sql`SELECT ${fields.map((_, position) => fieldName(position))}, ${part} AS part
    FROM (${rows})`;
  try {
    const files = await format.writeParts({ query, fields, options: encoding.options, path: folder }, execution);
    const extension = format.extension(encoding.options, execution);
    return [...files].map(([number, file]) => ({ path: file, extension, values: partitions[number] }));
  } catch (error) {
    if (!gaveUp || execution.statement.signal.aborted) throw asStorageError(error, folder);
    execution.statement.noteRestart('partitions');
    return undefined;
  }
}
