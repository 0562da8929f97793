import { STRING } from '../../base/types/data-type';
import type { Row } from '../../base/types/value';
import type { Execution } from '../../plan/execution';
import type { Lowering } from '../../sql/lowering';
import { fieldName } from '../../sql/physical-type';
import type { Operand, Sql } from '../../sql/sql';
import { quoted, sql, typed } from '../../sql/sql';
import type { WriteRequest } from '../format';
import { OptionReader } from '../format-options';
import { isUtf8Name } from '../../base/charsets';
import type { Codec } from './codecs';
import { NO_CODEC, writeBytes } from './codecs';
import { checkedEncoder, checksWrites, lossyWrite } from './lossy-writes';

export interface LineLayout {
  readonly codec: Codec;
  readonly charset?: string;
  readonly lineSeparator?: string;
  readonly header?: string;
  /** What to do about a separator inside a line. Without it, lines are taken to be safe. */
  readonly splitRemedy?: string;
}

/** SQL for the line of a row with these columns, without its separator. It is never NULL. */
export type LineOf = (columns: readonly Operand[], lowering: Lowering) => Sql;

export function lineInJavaScript(format: (row: Row) => string): LineOf {
  return (columns, lowering) => lowering.javascriptWithNulls(columns, STRING, (...row) => format(row));
}

/** A SELECT of each row's line. */
export function linesQuery({ query, fields }: WriteRequest, execution: Execution, lineOf: LineOf): Sql {
  const columns = fields.map((field, position) => typed(fieldName(position), field.type));
  return sql`SELECT ${lineOf(columns, execution.lowering)} AS line FROM (${query})`;
}

/** `Format.write` for a format with a line for each row. */
export async function writeLines(
  request: WriteRequest,
  execution: Execution,
  layout: LineLayout,
  lineOf: LineOf,
): Promise<void> {
  const { codec, charset, lineSeparator = '\n', header, splitRemedy } = layout;
  const checks = checksWrites(new OptionReader(request.options), execution.statement.settings);
  let lines = linesQuery(request, execution, lineOf);
  if (checks && splitRemedy !== undefined)
    lines = unsplit(lines, layout.lineSeparator, splitRemedy, execution.lowering);
  if (codec === NO_CODEC && isUtf8Name(charset) && lineSeparator === '\n') {
    const all = header === undefined ? lines : sql`SELECT ${quoted(header)} AS line UNION ALL ${lines}`;
    const verbatim = sql`FORMAT csv, HEADER false, QUOTE '', ESCAPE '', COMPRESSION 'none', USE_TMP_FILE false`;
    return execution.run(sql`COPY (${all}) TO ${quoted(request.path)} (${verbatim})`);
  }
  const encode = checkedEncoder(charset, checks);
  async function* chunks(): AsyncGenerator<Buffer> {
    if (header !== undefined) yield encode(header + lineSeparator);
    for await (const rows of execution.batches(lines, [STRING])) {
      yield encode(rows.map(([line]) => line).join(lineSeparator) + lineSeparator);
    }
  }
  await writeBytes(request.path, codec, chunks());
}

/** The same lines, but one that a reader would split fails the query. */
function unsplit(lines: Sql, separator: string | undefined, remedy: string, lowering: Lowering): Sql {
  const cause = separator === undefined ? 'it holds a line break' : 'it holds the separator of records';
  const refuse = lowering.javascript([typed<string>(sql`line`, STRING)], STRING, (line) => {
    throw lossyWrite(line, cause, remedy);
  });
  // The end of a line and the start of the separator after it may make a separator too.
  const isSplit =
    separator === undefined
      ? sql`contains(line, ${quoted('\n')}) OR contains(line, ${quoted('\r')})`
      : sql`contains(line || ${quoted([...separator].slice(0, -1).join(''))}, ${quoted(separator)})`;
  return sql`SELECT CASE WHEN ${isSplit} THEN ${refuse} ELSE line END AS line FROM (${lines})`;
}
