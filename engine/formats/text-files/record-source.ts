import { SqlError } from '../../base/errors/sql-error';
import type { Statement } from '../../base/statement';
import type { DataFile } from '../../store/data-file';
import type { ReadRequest } from '../format';
import type { ParsePolicy, RecordSource } from './parse-mode';
import { excerpt, warnOnce } from './warnings';

/** A file whose first malformed record is reported in the client's log. */
export function fileSource(path: string, statement: Statement, advice = ''): RecordSource {
  let warned = false;
  return {
    path,
    noteMalformed(record, cause) {
      if (warned) return;
      warned = true;
      const message = `has malformed records, such as ${excerpt(record)} (${cause}).${advice}`;
      warnOnce(statement, path, message, 'malformed');
    },
  };
}

/** Files that DuckDB reads together, where a record's own file is not known. */
export function filesSource(files: readonly DataFile[], statement: Statement, advice = ''): RecordSource {
  return fileSource(files.length === 1 ? files[0].path : `${files[0].path} or a file read with it`, statement, advice);
}

/** Only wanted fields are parsed, so the corrupt column alone would call every record sound. Spark refuses it too. */
export function refuseCorruptColumnAlone({ files, fields, wanted }: ReadRequest, policy: ParsePolicy): void {
  if (wanted.length !== 1 || fields[wanted[0]].name !== policy.corruptColumn) return;
  const details = { column: policy.corruptColumn, path: files[0].path, isOnlyColumn: fields.length === 1 };
  throw new SqlError('UNSUPPORTED_FEATURE.QUERY_ONLY_CORRUPT_RECORD_COLUMN', details);
}
