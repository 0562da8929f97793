import { SqlError } from '../../base/errors/sql-error';
import type { Execution } from '../../plan/execution';
import type { Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';
import { FileInfoCache } from '../file-cache';
import type { ReadRequest } from '../format';
import { digestOf } from './prescan';

const readable = new FileInfoCache<boolean>();

/** DuckDB refuses a record as it would a damaged file, and our own checks inside its query throw plain errors. */
const isRefusal = (error: unknown): boolean =>
  !(error instanceof SqlError) || error.condition === 'FAILED_READ_FILE.NO_HINT';

/**
 * A scan by one of DuckDB's text readers, or nothing if our own reader must do. DuckDB's are faster, but fail on some
 * records that Spark reads. Where the statement could not start again after that, the scan is tried out first, once
 * for each version of the files.
 */
export async function nativeScanIfSafe(
  { files, fields, wanted, options, defaults }: ReadRequest,
  execution: Execution,
  lowerScan: () => Sql,
): Promise<Sql | undefined> {
  // DuckDB's readers do not tell a missing value from a NULL.
  if (execution.isRestart || defaults) return undefined;
  if (execution.takeFastForm(isRefusal)) return lowerScan();

  const { signal } = execution.statement;
  const scan = lowerScan();
  let trial: Promise<boolean> | undefined;
  const tryScan = (): Promise<boolean> =>
    (trial ??= execution.run(sql`SELECT count(COLUMNS(*)) FROM (${scan})`).then(
      () => true,
      () => (signal.throwIfAborted(), false),
    ));
  const question = digestOf([fields.map(({ name, type }) => [name, type]), wanted, [...options]]);
  return (await readable.about(files, signal, tryScan, question)).every(Boolean) ? scan : undefined;
}
