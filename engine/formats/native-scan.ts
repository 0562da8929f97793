import { fieldName } from '../sql/physical-type';
import type { Sql } from '../sql/sql';
import { join, quoted, sql } from '../sql/sql';
import type { DataFile } from '../store/data-file';
import { duckDbPathOf } from './duckdb-paths';
import type { ReadRequest } from './format';

/** Files for one of DuckDB's readers. It takes a string with `*`, `?` or `[` for a pattern, and a struct for one file. */
export function fileList(files: readonly DataFile[]): Sql {
  const paths = files.map((file) => quoted(duckDbPathOf(file)));
  const looksLikePattern = files.some(({ path }) => /[*?[]/.test(path));
  return sql`[${looksLikePattern ? paths.map((path) => sql`{filename: ${path}}`) : paths}]`;
}

/**
 * The select list that `Format.read` promises, over one of DuckDB's readers.
 * `indexes` gives the position in the request of each file that the reader was given.
 */
export function selectList(request: ReadRequest, indexes: readonly number[], valueOf: (position: number) => Sql): Sql {
  const columns = request.wanted.map((position) => sql`${valueOf(position)} AS ${fieldName(position)}`);
  if (request.withFileIndex) {
    const index = indexes.every((each, offset) => each === indexes[0] + offset)
      ? sql`file_index + ${indexes[0]}`
      : sql`[${indexes.map((each) => sql`${each}`)}][CAST(file_index AS BIGINT) + 1]`;
    columns.push(sql`CAST(${index} AS INTEGER) AS file_index`);
  }
  return columns.length > 0 ? sql`${columns}` : sql`true AS present`;
}

export const unionAll = (queries: readonly Sql[]): Sql => join(queries, sql` UNION ALL `);
