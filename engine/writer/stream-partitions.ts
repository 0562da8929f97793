import type { Field } from '../base/types/data-type';
import { INT, STRING } from '../base/types/data-type';
import type { Encoding } from '../formats/formats';
import type { Execution } from '../plan/execution';
import { fieldName } from '../sql/physical-type';
import type { Sql } from '../sql/sql';
import { sql, typed } from '../sql/sql';
import { asStorageError } from '../store/disk';

/** Each open file holds up to a row group in memory. */
const MOST_OPEN_FILES = 32;

export interface StreamRequest {
  /** Lowered only if it is needed. Its columns are `fields`, then those that `keys` read. */
  query(): Promise<Sql>;
  readonly fields: readonly Field[];
  /** The text of each partition value, which is never NULL. */
  readonly keys: readonly Sql[];
  readonly encoding: Encoding;
  /** It does not exist yet. */
  readonly folder: string;
}

/**
 * Sends each row straight to its partition's file, on all threads and with no sort. Gives up, with nothing to show,
 * if the format cannot do that or as soon as there are too many partitions.
 */
export async function streamPartitions(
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
  const keys = request.keys.map((key) => typed<string>(key, STRING));
  const part = execution.lowering.javascript(keys, INT, numberOf);
  const query = sql`SELECT ${fields.map((_, position) => fieldName(position))}, ${part} AS part
    FROM (${await request.query()})`;
  try {
    const files = await format.writeParts({ query, fields, options: encoding.options, path: folder }, execution);
    const extension = format.extension(encoding.options, execution);
    return [...files].map(([number, file]) => ({ path: file, extension, values: partitions[number] }));
  } catch (error) {
    if (gaveUp && !execution.statement.signal.aborted) return undefined;
    throw asStorageError(error, folder);
  }
}
