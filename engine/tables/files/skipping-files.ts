// The options and settings ignoreCorruptFiles and ignoreMissingFiles.
import { SqlError } from '../../base/errors/sql-error';
import { ignoreCorruptFiles, ignoreMissingFiles } from '../../base/settings/definitions/storage';
import { FileInfoCache } from '../../formats/file-cache';
import type { FormatOptions } from '../../formats/format';
import { OptionReader } from '../../formats/format-options';
import type { Execution } from '../../plan/execution';
import type { DataStatement } from '../../plan/statement';
import type { DataFile } from '../../store/data-file';
import { mayBeMissing } from '../../store/file-versions';

/** An operation on files that a damaged one would fail. */
export interface FileUse {
  readonly options: FormatOptions;
  /** Equal for uses that fail on the same files. */
  key(): string;
  tryOn(file: DataFile, execution: Execution): Promise<unknown>;
}

/** What is wrong with each file, if anything. */
const damages = new FileInfoCache<string | undefined>();

const isAbsence = (error: unknown): boolean =>
  error instanceof SqlError && error.condition === 'FAILED_READ_FILE.FILE_NOT_EXIST';

/** A file of another schema, or one that Skep is unable or not allowed to read, is not damaged. */
const isDamage = (error: unknown): error is SqlError =>
  error instanceof SqlError && ['FAILED_READ_FILE.NO_HINT', 'CANNOT_READ_FILE_FOOTER'].includes(error.condition);

/**
 * The files, less those that the user has asked to skip. A query cannot go on past a file that fails it, so it first
 * runs on all of them. Only if it fails, or could not start again, is each file tried alone.
 */
export async function withoutBadFiles(
  files: readonly DataFile[],
  use: FileUse,
  execution: Execution,
): Promise<readonly DataFile[]> {
  const { statement } = execution;
  const options = new OptionReader(use.options);
  let kept = files;
  if (options.flag('ignoreMissingFiles', statement.settings.get(ignoreMissingFiles))) {
    const missing = await statement.warehouse.stores.missingAmong(files);
    const present = without(files, (file) => (missing.has(file) ? 'It no longer exists.' : undefined), statement);
    execution.retryIf((error) => isAbsence(error) && present.some(mayBeMissing));
    kept = present;
  }
  if (!options.flag('ignoreCorruptFiles', statement.settings.get(ignoreCorruptFiles))) return kept;
  if (execution.takeFastForm()) {
    execution.retryIf(isDamage);
    return kept;
  }
  const found = await damages.about(kept, statement.signal, (file) => damageOf(file, use, statement), use.key());
  return without(kept, (_, index) => found[index], statement);
}

async function damageOf(file: DataFile, use: FileUse, statement: DataStatement): Promise<string | undefined> {
  try {
    await statement.executor.attempt(statement, (execution) => use.tryOn(file, execution));
    return undefined;
  } catch (error) {
    if (isDamage(error)) return error.message;
    throw error;
  }
}

function without(
  files: readonly DataFile[],
  reasonOf: (file: DataFile, index: number) => string | undefined,
  statement: DataStatement,
): DataFile[] {
  return files.filter((file, index) => {
    const reason = reasonOf(file, index);
    if (reason === undefined) return true;
    const warn = async (): Promise<void> => statement.log('WARN', `${file.path} is skipped. ${reason}`);
    void statement.reads.once(`skipped ${file.path}`, warn);
    return false;
  });
}
