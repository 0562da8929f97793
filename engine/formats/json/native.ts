import type { Statement } from '../../base/statement';
import type { DataType } from '../../base/types/data-type';
import { containsType, isNested, isTimestamp } from '../../base/types/type-traits';
import type { Execution } from '../../plan/execution';
import type { Lowering } from '../../sql/lowering';
import type { Sql } from '../../sql/sql';
import { quoted, sql } from '../../sql/sql';
import type { ReadRequest, StoredFiles } from '../format';
import { fileList, selectList } from '../native-scan';
import { isPartFile } from '../text-files/ambiguity';
import { isUtf8Name } from '../../base/charsets';
import { parsedCell } from '../text-files/native-delimited';
import { nativeScanIfSafe } from '../text-files/native-or-own';
import type { Spelling } from '../text-files/spellings';
import { fieldSpellings, sparkSpellings } from '../text-files/spellings';
import { arePlain, prescanFiles } from '../text-files/prescan';
import type { Problems } from './convert';
import { jsonConverter } from './convert';
import type { JsonOptions } from './options';
import { isByLine } from './options';
import { jsonPrescan, oneRecordPrescan } from './prescan';
import { parseJson } from './syntax';

/** Whether this text may be DuckDB's rendering of a value that is not a string, which Spark could spell differently. */
export function mayBeRespelled(text: Sql): Sql {
  const startsOddly = sql`(${text} >= '-' AND ${text} < ':') OR starts_with(${text}, '{') OR starts_with(${text}, '[')`;
  const doubtful = String.raw`^-?(\d{8,}\.\d+|0\.000\d+|\d{1,3}(\.\d+)?[eE][-+]?\d{1,3})$|^[[{].*(\d{8}\.|0\.000|\d[.\d]*[eE][-+]?\d+([],}]|$)|[\x{10000}-\x{10FFFF}])|^([[{].*[:,]|\[)?-0([],}]|$)`;
  return sql`((${startsOddly}) AND regexp_matches(${text}, ${quoted(doubtful)}))`;
}

/** Has DuckDB read regular JSON Lines on all threads. If a record does not fit, this fails and our own reader runs. */
export async function readJsonNatively(
  request: ReadRequest,
  options: JsonOptions,
  execution: Execution,
): Promise<Sql | undefined> {
  const { files, fields, wanted } = request;
  const read = wanted.map((position) => fields[position]);
  const isSimple =
    options.mode === 'PERMISSIVE' &&
    !options.multiLine &&
    isUtf8Name(options.charset) &&
    (options.lineSeparator ?? '\n') === '\n' &&
    new Set(read.map((field) => field.name.toLowerCase())).size === read.length &&
    read.every(({ name, type }) => name !== options.corruptColumn && name !== '' && !losesDigits(type));
  if (!isSimple) return undefined;
  const claims = fieldSpellings(fields, (type) => spellingsOf(type, options));
  const names = fields.map((field) => field.name);
  const upheld = await prescanFiles(files, jsonPrescan, names, claims, execution.statement);
  if (!upheld) return undefined;

  const spellings = wanted.map((position) => upheld.find((claim) => claim.position === position));
  const columns = read.map(({ name, type }, index) => {
    return sql`${quoted(name)}: ${quoted(spellings[index]?.readAs ?? (type.kind === 'string' ? 'VARCHAR' : 'JSON'))}`;
  });
  const list = (): Sql =>
    selectList(request, [...files.keys()], (position) => {
      const index = wanted.indexOf(position);
      const [cell, spelling] = [sql`c${index}`, spellings[index]];
      if (spelling) return spelling.finish?.(cell, execution.lowering) ?? cell;
      return valueOf(sql`CAST(${cell} AS VARCHAR)`, fields[position].type, options, execution.lowering);
    });
  const scan = (): Sql => sql`
    SELECT ${list()} FROM read_json(${fileList(files)}, format = 'newline_delimited', records = true,
      hive_partitioning = false, columns = {${columns.length > 0 ? columns : sql`'any': 'JSON'`}}
    ) AS stored(${columns.length > 0 ? read.map((_, index) => sql`c${index}`) : sql`c0`})`;
  return nativeScanIfSafe(request, execution, scan);
}

/** Whether the files have nothing that Spark's defaults misread, such as a record on several lines. */
export async function isPlainJson(
  { files, fields }: StoredFiles,
  options: JsonOptions,
  statement: Statement,
): Promise<boolean> {
  if (options.multiLine || isByLine(options) || files.every(({ path }) => isPartFile(path))) return true;
  const doubted = (type: DataType): Spelling[] =>
    type.kind === 'string' || options.given.has('mode') ? [] : spellingsOf(type, options);
  const names = fields.map((field) => field.name);
  return arePlain(files, oneRecordPrescan, names, fieldSpellings(fields, doubted), statement);
}

function spellingsOf(type: DataType, { datetimes }: JsonOptions): Spelling[] {
  if (type.kind === 'string') return [{ pattern: '"', readAs: 'VARCHAR' }];
  const isQuoted = type.kind === 'date' || isTimestamp(type);
  return sparkSpellings(type, datetimes).map(({ pattern, ...rest }) => ({
    ...rest,
    // Jackson reads `-0` as an integer, which has no sign.
    pattern: isQuoted ? `"(?:${pattern})"` : String.raw`(?!-0[\s,}])(?:${pattern})[\s,}]`,
  }));
}

/** DuckDB reads a fraction as a DOUBLE, which keeps 15 digits. */
function losesDigits(type: DataType): boolean {
  return containsType(type, (part) => part.kind === 'decimal' && part.precision > 15);
}

function valueOf(text: Sql, type: DataType, options: JsonOptions, lowering: Lowering): Sql {
  if (type.kind === 'string') {
    return sql`CASE WHEN ${mayBeRespelled(text)} THEN error('Not certainly a string') ELSE ${text} END`;
  }
  const convert = jsonConverter(type, options);
  const parse = (json: string): ReturnType<typeof convert> => {
    const problems: Problems = {};
    const value = convert(parseJson(json, options.dialect), problems);
    if (value === undefined || problems.first) throw new Error('A malformed record, which our own reader reports');
    return value;
  };
  if (type.kind !== 'date' && type.kind !== 'timestamp' && type.kind !== 'timestamp_ntz') {
    return parsedCell(text, type, lowering, parse, !isNested(type));
  }
  const unquoted = sql`CASE WHEN starts_with(${text}, '"') THEN substring(${text}, 2, length(${text}) - 2) WHEN ${text} IS NOT NULL THEN error('Not a string') END`;
  const usual =
    options.datetimes.pattern(type.kind) === undefined &&
    (type.kind !== 'timestamp' || options.datetimes.isInSessionZone);
  return parsedCell(unquoted, type, lowering, (inner) => parse(`"${inner}"`), usual);
}
