import { SqlError } from '../../base/errors/sql-error';
import type { Field } from '../../base/types/data-type';
import type { Encoding } from '../../formats/encoding';
import { isTextFormat } from '../../formats/text-files/verbatim';
import type { Execution } from '../../plan/execution';
import type { DataFile } from '../../store/data-file';

/** The name under which old versions of Hive wrote each column of an ORC file. */
const POSITIONAL_NAME = /^_col\d+$/;

/**
 * The names, in lower case, of the columns that a file says it has. Text does not say.
 * Nor does a damaged file, which is left for its reader to report.
 */
export async function storedColumns(
  file: DataFile,
  { fields, encoding }: { readonly fields: readonly Field[]; readonly encoding: Encoding },
  execution: Execution,
): Promise<string[] | undefined> {
  const format = await encoding.format();
  if (isTextFormat(format)) return undefined;
  try {
    const names = (await format.inferSchema([file], encoding.options, execution)).map(({ name }) => name);
    const isPositional = names.every((name) => POSITIONAL_NAME.test(name));
    return names.map((name, position) => (isPositional ? (fields.at(position)?.name ?? name) : name).toLowerCase());
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}
