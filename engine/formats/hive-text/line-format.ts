import { SqlError } from '../../base/errors/sql-error';
import { hiveCompressOutput, hiveOutputCodec, textRecordDelimiter } from '../../base/settings/definitions/formats';
import type { Settings } from '../../base/settings/settings';
import type { DataType, Field } from '../../base/types/data-type';
import type { Row, Value } from '../../base/types/value';
import type { Execution } from '../../plan/execution';
import type { Sql } from '../../sql/sql';
import type { ReadRequest } from '../format';
import { OptionReader, refuseTypes } from '../format-options';
import type { Codec } from '../text-files/codecs';
import { codecForWriting, NO_CODEC } from '../text-files/codecs';
import type { RecordSource } from '../text-files/parse-mode';
import { readLines, trimmed } from '../text-files/read-text';
import { fileSource } from '../text-files/record-source';
import { feedRecords } from '../text-files/records';
import type { TextFormat } from '../text-files/verbatim';
import { asOneString } from '../text-files/verbatim';
import type { LineOf } from '../text-files/write-lines';
import { lineInJavaScript, writeLines } from '../text-files/write-lines';

/** A Hive SerDe that turns a record of text into a row and back. */
export interface LineSerDe {
  readonly charset?: string;
  /** Records have one character for each byte. */
  readonly rawBytes?: boolean;
  rowParser(wanted: readonly number[], source: RecordSource): (record: string) => Value[];
  /** `rowParser` for a SerDe that may take long over a record. */
  batchParser?(
    wanted: readonly number[],
    source: RecordSource,
    signal: AbortSignal,
  ): (records: string[]) => Promise<Value[][]>;
  rowFormatter(): (row: Row) => string;
  /** The lines of `rowFormatter` for a table, which refuses a value that would not read back. */
  readonly lineOf?: LineOf;
  /** The delimiter between fields, if nothing escapes it inside a value. */
  readonly bareDelimiter?: string;
  /** How a table can hold line breaks, if the SerDe has a way. */
  readonly lineBreakRemedy?: string;
}

export type LineSerDeClass = new (fields: readonly Field[], options: OptionReader, settings: Settings) => LineSerDe;

/** Each record is one STRING of its bytes. */
export class RawRecords implements LineSerDe {
  readonly charset?: string;
  readonly rawBytes: boolean;
  readonly rowParser: LineSerDe['rowParser'] = (wanted) => (record) => wanted.map(() => record);
  readonly rowFormatter: LineSerDe['rowFormatter'] = () => (row) => row[0] as string;

  constructor(_fields: readonly Field[], options: OptionReader) {
    this.charset = options.text('serialization.encoding');
    // Where a line break is more than one byte, lines can be found only in the decoded text.
    this.rawBytes = !/^utf-?(16|32)/i.test(this.charset ?? '');
  }
}

const HIVE_LACKS = new Set<DataType['kind']>([
  'timestamp_ntz',
  'calendar_interval',
  'day_time_interval',
  'year_month_interval',
]);

export const CHARSET_OPTION = 'the SerDe property serialization.encoding';

export const ADVICE =
  " They read as NULLs. Compare the file with the table's ROW FORMAT; skip.header.line.count leaves out a header.";

export function refuseTypesThatHiveLacks(fields: readonly Field[], format = 'Hive text'): void {
  refuseTypes(format, fields, ({ kind }) => HIVE_LACKS.has(kind));
}

export const headerLines = (options: OptionReader): number => options.count('skip.header.line.count', 0);
export const footerLines = (options: OptionReader): number => options.count('skip.footer.line.count', 0);

/** What ends a record, unless line breaks do. */
export const recordDelimiter = (options: OptionReader, settings: Settings): string | undefined =>
  (options.text(textRecordDelimiter.key) ?? settings.get(textRecordDelimiter)) || undefined;

/** The format of a SerDe over Hadoop's TextInputFormat. */
export function lineFormat(name: string, SerDe: LineSerDeClass): TextFormat {
  return {
    name,
    checkFields: (fields) => refuseTypesThatHiveLacks(fields),
    inferSchema: () => Promise.reject(new SqlError('UNABLE_TO_INFER_SCHEMA', { format: name })),
    read: (request, execution) => readRecords(request, execution, SerDe),
    async write(request, execution) {
      const options = new OptionReader(request.options);
      const serde = new SerDe(request.fields, options, execution.statement.settings);
      if (footerLines(options) > 0 || headerLines(options) > 1) {
        const feature = 'writing to a table that skips footer lines or several header lines, as rows would be lost';
        throw new SqlError('UNSUPPORTED_FEATURE', { feature });
      }
      const layout = {
        codec: outputCodec(execution),
        charset: serde.rawBytes ? 'latin1' : serde.charset,
        // A session's delimiter is only for reading, as in Spark.
        lineSeparator: options.text(textRecordDelimiter.key) || undefined,
        splitRemedy: serde.lineBreakRemedy ?? `Name another separator in the table property ${textRecordDelimiter.key}`,
        // Readers skip this line, so it must not be a row.
        header: headerLines(options) > 0 ? request.fields.map((field) => field.name).join(',') : undefined,
      };
      await writeLines(request, execution, layout, serde.lineOf ?? lineInJavaScript(serde.rowFormatter()));
    },
    extension: (_, execution) => outputCodec(execution).extension,
    verbatim: (fields, options) => ({
      format: lineFormat(name, RawRecords),
      fields: asOneString(fields),
      // The session's delimiter may be meant for another table.
      options: new Map([[textRecordDelimiter.key, ''], ...options]),
    }),
  };
}

export function batchParserOf(
  serde: LineSerDe,
  wanted: readonly number[],
  source: RecordSource,
  signal: AbortSignal,
): (records: string[]) => Value[][] | Promise<Value[][]> {
  if (serde.batchParser) return serde.batchParser(wanted, source, signal);
  const parse = serde.rowParser(wanted, source);
  return (records) => records.map((record) => parse(record));
}

function readRecords(request: ReadRequest, execution: Execution, SerDe: LineSerDeClass): Promise<Sql> {
  const { statement } = execution;
  const options = new OptionReader(request.options);
  const serde = new SerDe(request.fields, options, statement.settings);
  const layout = {
    // Hive reads whatever bytes it finds.
    charset: serde.charset ?? 'UTF-8',
    charsetOption: CHARSET_OPTION,
    rawBytes: serde.rawBytes,
    lineSeparator: recordDelimiter(options, statement.settings),
  };
  return feedRecords(request, execution, async function* (file) {
    const parse = batchParserOf(serde, request.wanted, fileSource(file.path, statement, ADVICE), statement.signal);
    for await (const lines of trimmed(readLines(file, layout, statement), headerLines(options), footerLines(options))) {
      yield await parse(lines);
    }
  });
}

function outputCodec({ statement: { settings } }: Execution): Codec {
  return settings.get(hiveCompressOutput) ? codecForWriting(settings.get(hiveOutputCodec)) : NO_CODEC;
}
