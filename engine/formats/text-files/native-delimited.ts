import type { DataType } from '../../base/types/data-type';
import { STRING, TIMESTAMP_NTZ } from '../../base/types/data-type';
import type { Value } from '../../base/types/value';
import type { Execution } from '../../plan/execution';
import type { Lowering } from '../../sql/lowering';
import { physicalType } from '../../sql/physical-type';
import type { Sql } from '../../sql/sql';
import { quoted, sql, typed } from '../../sql/sql';
import type { ReadRequest } from '../format';
import { fileList, selectList } from '../native-scan';
import type { DelimitedLayout } from './delimited-prescan';
import { delimitedPrescan } from './delimited-prescan';
import { nativeScanIfSafe } from './native-or-own';
import type { Spelling } from './spellings';
import { fieldSpellings } from './spellings';
import { prescanFiles } from './prescan';

export const isPlainDelimiter = (text: string): boolean =>
  text.length === 1 && text < '\x80' && !'\0\r\n'.includes(text);

/** How a format reads its cells. */
export interface CellReading {
  /** A final check, for files that the prescan found regular. */
  accepts?(): Promise<boolean>;
  spellingsOf(type: DataType): readonly Spelling[];
  /** The value of a cell that was read as text. */
  valueOf(cell: Sql, position: number): Sql;
}

/**
 * Has DuckDB split regular files into cells on all threads. Extra cells are ignored, and missing ones are NULL. DuckDB
 * also converts each column whose values all have one known spelling.
 */
export async function scanDelimited(
  request: ReadRequest,
  execution: Execution,
  layout: DelimitedLayout,
  reading: CellReading,
): Promise<Sql | undefined> {
  const { files, fields } = request;
  const { delimiter, quote, skippedLines, nullText } = layout;
  const mayBeInValues = /[\w .:+-]/.test(delimiter + quote);
  const claims = mayBeInValues ? [] : fieldSpellings(fields, (type) => reading.spellingsOf(type));
  const upheld = await prescanFiles(files, delimitedPrescan, layout, claims, execution.statement);
  if (!upheld || (await reading.accepts?.()) === false) return undefined;

  execution.reading(files.map((file) => file.path));
  const spellings = fields.map((_, position) => upheld.find((claim) => claim.position === position));
  const cells = spellings.map((spelling, position) => sql`'c${position}': ${quoted(spelling?.readAs ?? 'VARCHAR')}`);
  const list = (): Sql =>
    selectList(request, [...files.keys()], (position) => {
      const [cell, spelling] = [sql`c${position}`, spellings[position]];
      return spelling ? (spelling.finish?.(cell, execution.lowering) ?? cell) : reading.valueOf(cell, position);
    });
  return nativeScanIfSafe(
    request,
    execution,
    () => sql`
    SELECT ${list()} FROM read_csv(${fileList(files)}, auto_detect = false, columns = {${cells}}, header = false,
      skip = ${skippedLines}, delim = ${quoted(delimiter)}, quote = ${quoted(quote)}, escape = ${quoted(quote)},
      nullstr = ${quoted(nullText)}, allow_quoted_nulls = false, null_padding = true, strict_mode = false,
      hive_partitioning = false)`,
  );
}

/**
 * A cell as a value. Text in the usual spelling, which every format reads alike, is converted by DuckDB, and all
 * other text by the format's own `parse`. Give `usual: false` where options change the usual spelling.
 */
export function parsedCell(
  cell: Sql,
  type: DataType,
  lowering: Lowering,
  parse: (text: string) => Value | undefined,
  usual = true,
): Sql {
  const slow = lowering.javascript([typed<string>(cell, STRING)], type, (text) => parse(text) ?? null);
  const fast = sql`TRY_CAST(${cell} AS ${physicalType(type)})`;
  const isUsual = usual ? usualSpelling(cell, fast, type) : undefined;
  if (!isUsual) return slow;
  const value = type.kind === 'timestamp' ? lowering.cast(typed(fast, TIMESTAMP_NTZ), type, 'legacy') : fast;
  return sql`CASE WHEN ${cell} IS NULL THEN NULL ELSE coalesce(CASE WHEN ${isUsual} THEN ${value} END, ${slow}) END`;
}

/** DuckDB's casts also take `1_000`, `0x10`, `inf` and `2020/01/02`, and round where Spark refuses. */
function usualSpelling(cell: Sql, value: Sql, type: DataType): Sql | undefined {
  const printsTheSame = sql`CAST(${value} AS VARCHAR) = ${cell}`;
  switch (type.kind) {
    case 'boolean':
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return printsTheSame;
    case 'double':
    case 'float':
      return sql`${cell} >= '-' AND ${cell} < ':' AND NOT contains(${cell}, '_') AND isfinite(${value})`;
    case 'decimal':
      return sql`(${printsTheSame} OR regexp_full_match(${cell}, '-?\\d+(\\.\\d{0,${type.scale}})?'))`;
    case 'date':
      return sql`${cell} >= '1583' AND strlen(${cell}) = 10 AND ${printsTheSame}`;
    case 'timestamp':
    case 'timestamp_ntz':
      return sql`${cell} >= '1583' AND regexp_full_match(${cell}, '\\d{4}-\\d\\d-\\d\\d ([01]\\d|2[0-3]):\\d\\d:\\d\\d(\\.\\d{1,6})?')`;
    default:
      return undefined;
  }
}
