import path from 'node:path';
import { SqlError } from '../../base/errors/sql-error';
import { allowLossyTextWrites } from '../../base/settings/definitions/formats';
import type { Settings } from '../../base/settings/settings';
import type { DataType, Field } from '../../base/types/data-type';
import { decimalType, STRING } from '../../base/types/data-type';
import { mapLeafTypes, withoutLengthLimits } from '../../base/types/type-traits';
import type { Row, Value } from '../../base/types/value';
import { lowerCaseKeys, OptionReader } from '../../formats/format-options';
import { JsonSerDe } from '../../formats/hive-text/json-serde';
import { LazySimpleSerDe } from '../../formats/hive-text/lazy-simple';
import type { LineSerDe, LineSerDeClass } from '../../formats/hive-text/line-format';
import { refuseTypesThatHiveLacks } from '../../formats/hive-text/line-format';
import { batchParserOf } from '../../formats/hive-text/line-format';
import { OpenCsvSerDe } from '../../formats/hive-text/open-csv-serde';
import { RegexSerDe } from '../../formats/hive-text/regex-serde';
import { decoderFor, encoderFor } from '../../base/charsets';
import { lossyWrite } from '../../formats/text-files/lossy-writes';
import { splitLines } from '../../formats/text-files/read-text';
import { recordJoiner } from '../../formats/text-files/record-limit';
import { fileSource } from '../../formats/text-files/record-source';
import { feedRecords } from '../../formats/text-files/records';
import type { RowFormatSyntax, TransformSyntax } from '../../parser/syntax/query';
import type { Execution } from '../../plan/execution';
import type { Plan } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import { planVersion } from '../../plan/plan-version';
import type { Relation } from '../../plan/relation';
import type { DataStatement } from '../../plan/statement';
import type { Sql } from '../../sql/sql';
import { statOf } from '../../store/disk';
import { PlainSerDe } from './plain-serde';
import { pipeThrough } from './script-process';

const SERDES = new Map<string, LineSerDeClass>([
  ['LazySimpleSerDe', LazySimpleSerDe],
  ['OpenCSVSerde', OpenCsvSerDe],
  ['RegexSerDe', RegexSerDe],
  ['JsonSerDe', JsonSerDe],
]);

const DEFAULT_FIELDS: readonly Field[] = ['key', 'value'].map((name) => ({ name, type: STRING }));

/** With no ROW FORMAT, tabs separate the fields, and the last takes the rest of the line. */
const DEFAULT_FORMAT = {
  serde: 'LazySimpleSerDe',
  properties: new Map([['serialization.last.column.takes.rest', 'true']]),
};

/** The type in which a value reaches the script. Spark hands every decimal to a SerDe with 18 places. */
export function writtenType(type: DataType, format: RowFormatSyntax = DEFAULT_FORMAT): DataType {
  if (format.serde === undefined) return type;
  return mapLeafTypes(type, (leaf) => (leaf.kind === 'decimal' ? decimalType(38, 18) : leaf));
}

function serDeFor(columns: readonly Field[], settings: Settings, format: RowFormatSyntax = DEFAULT_FORMAT): LineSerDe {
  const fields = columns.map(({ name, type }) => ({ name, type: withoutLengthLimits(type) }));
  const { serde, properties } = format;
  if (serde === undefined) return new PlainSerDe(fields, new OptionReader(properties), settings);
  const SerDe = SERDES.get(serde.slice(serde.lastIndexOf('.') + 1));
  if (!SerDe) throw new SqlError('UNSUPPORTED_FEATURE', { feature: `TRANSFORM with the SerDe ${serde}` });
  refuseTypesThatHiveLacks(fields);
  return new SerDe(fields, new OptionReader(lowerCaseKeys(new Map([['field.delim', '\t']]), properties)), settings);
}

/** A line break in a value would reach the script as a second row, and a tab would shift the columns after it. */
function checkedLines(
  writer: LineSerDe,
  format: RowFormatSyntax | undefined,
  settings: Settings,
): (row: Row) => string {
  const lineOf = writer.rowFormatter();
  const asksForBreaks = format?.properties.get('serialization.null.format')?.includes('\n');
  if (asksForBreaks || settings.get(allowLossyTextWrites)) return lineOf;
  const remedy = 'Encode the value for the script, as with base64 or to_json';
  const hasTab = (value: Value, position: number, row: Row): boolean =>
    position < row.length - 1 && typeof value === 'string' && value.includes('\t');
  return (row) => {
    const line = lineOf(row);
    if (/[\r\n]/.test(line)) throw lossyWrite(line, 'a value holds a line break', remedy);
    if (!format && row.some(hasTab)) throw lossyWrite(line, 'a value holds a tab', remedy);
    // A lone value is the whole line, and may be meant to be split.
    const { bareDelimiter } = writer;
    if (format && bareDelimiter && row.length > 1 && line.split(bareDelimiter).length > row.length) {
      throw lossyWrite(line, 'a value holds the delimiter', remedy);
    }
    return line;
  };
}

const charsetOf = ({ rawBytes, charset }: LineSerDe): string | undefined => (rawBytes ? 'latin1' : charset);

/** The rows that a script prints when it reads those of a query. */
export function scriptRelation(input: Plan, transform: TransformSyntax, settings: Settings): Relation {
  const { command, output: fields = DEFAULT_FIELDS, inputFormat, outputFormat } = transform;
  const description = `script '${command}'`;
  const writer = serDeFor(outputOf(input), settings, inputFormat);
  const reader = serDeFor(fields, settings, outputFormat);

  async function* inputBytes(query: Sql, execution: Execution): AsyncGenerator<Buffer> {
    const [encode, lineOf] = [encoderFor(charsetOf(writer)), checkedLines(writer, inputFormat, settings)];
    for await (const rows of execution.batches(
      query,
      outputOf(input).map(({ type }) => type),
    )) {
      if (rows.length > 0) yield encode(`${rows.map(lineOf).join('\n')}\n`);
    }
  }

  async function* outputText(query: Sql, execution: Execution): AsyncGenerator<string> {
    const decoder = decoderFor(charsetOf(reader));
    for await (const bytes of pipeThrough(command, inputBytes(query, execution), execution.statement))
      yield decoder.write(bytes);
    yield decoder.end() ?? '';
  }

  return {
    description,
    fields,
    input,
    hasSideEffects: true,
    async scan({ wanted }, execution) {
      const query = await execution.lower(input);
      const files = [fileSource(`The output of the ${description}`, execution.statement)];
      return feedRecords({ files, fields, wanted }, execution, async function* (source) {
        const parse = batchParserOf(reader, wanted, source, execution.statement.signal);
        for await (const lines of splitLines(
          outputText(query, execution),
          recordJoiner(source, execution.statement.settings),
        ))
          yield await parse(lines);
      });
    },
    async version(statement) {
      const formats = [inputFormat, outputFormat].map((format) => format && [format.serde, ...format.properties]);
      return JSON.stringify([await planVersion(input, statement), formats, fileVersions(command, statement)]);
    },
  };
}

/** The size and time of each file that the script is known to have: the added ones, and those that its command names. */
function fileVersions(command: string, { session }: DataStatement): string[] {
  const named = command.split(/[\s'"<>|;&()=]+/).filter((word) => path.isAbsolute(word));
  return [...session.addedFiles, ...named].map((file) => {
    const stats = statOf(file);
    return stats ? `${file} ${stats.size} ${stats.mtimeMs}` : file;
  });
}
