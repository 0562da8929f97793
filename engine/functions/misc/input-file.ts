import { SqlError } from '../../base/errors/sql-error';
import type { DataType } from '../../base/types/data-type';
import { BIGINT, STRING } from '../../base/types/data-type';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';

/** The analyzer replaces each call with a column of the scan below it. A call that remains has no such scan. */
function defineInputFileFunction(name: string, type: DataType, doc: string, withoutFile: string): ScalarFunction {
  return defineFunction({
    name,
    doc,
    examples: [[`${name}()`, withoutFile]],
    parameters: {},
    volatile: true,
    returns: () => type,
    duckdb() {
      throw new SqlError('UNSUPPORTED_FEATURE', {
        feature: `\`${name}\` anywhere but directly over one table of files`,
      });
    },
  });
}

export const inputFileName = defineInputFileFunction(
  'input_file_name',
  STRING,
  'The URI of the file that a row comes from, or the empty string if there is none.',
  '',
);

export const inputFileBlockStart = defineInputFileFunction(
  'input_file_block_start',
  BIGINT,
  'Where the block that a row comes from starts in its file, or -1 if there is no file. A whole file is one block, so this is 0.',
  '-1',
);

export const inputFileBlockLength = defineInputFileFunction(
  'input_file_block_length',
  BIGINT,
  'The size in bytes of the file that a row comes from, or -1 if there is none.',
  '-1',
);
