import { caseSensitive } from '../../base/settings/definitions/language';
import type { Statement } from '../../base/statement';
import type { DataType, Field } from '../../base/types/data-type';
import { STRING } from '../../base/types/data-type';
import { isNested } from '../../base/types/type-traits';
import type { DataFile } from '../../store/data-file';
import { FileInfoCache } from '../file-cache';
import type { StoredFiles } from '../format';
import { OptionReader, refuseTypes } from '../format-options';
import { fileReading, isPartFile } from '../text-files/ambiguity';
import { codecForWriting } from '../text-files/codecs';
import { checksWrites } from '../text-files/lossy-writes';
import { fileSource, refuseCorruptColumnAlone } from '../text-files/record-source';
import { feedRecords } from '../text-files/records';
import { digestOf } from '../text-files/prescan';
import type { TextFormat } from '../text-files/verbatim';
import { asStrings } from '../text-files/verbatim';
import { warnOnce } from '../text-files/warnings';
import { writeLines } from '../text-files/write-lines';
import { csvRecordParser } from './convert';
import { csvGenerator } from './generate';
import { columnNames, CsvInference } from './infer';
import { checkLayout } from './layout';
import { isPlainCsv, readCsvNatively } from './native';
import type { CsvOptions } from './options';
import { csvOptions } from './options';
import type { CsvRecord } from './records';
import { CsvReader } from './records';
import { csvLine } from './write';

export const csvFormat: TextFormat = {
  name: 'csv',
  checkFields: (fields) => refuseTypes('CSV', fields, isUnstorable),

  async inferSchema(files, given, { statement }) {
    const options = csvOptions(given, statement.settings, 'read');
    const first = await firstRecord(files, options, statement);
    if (!first) return [];
    const names = columnNames(first.cells, options, statement.settings.get(caseSensitive));
    const inference = new CsvInference(names.length, options);
    for (const file of options.inferSchema ? files : []) {
      const doubtsCommas = !options.given.has('locale') && !isPartFile(file.path);
      for await (const records of dataRecords(file, options, statement)) {
        for (const record of records) inference.add(record.cells, doubtsCommas ? file.path : undefined);
      }
    }
    return inference.types().map((type, position) => ({ name: names[position], type }));
  },

  async read(request, execution) {
    const { statement } = execution;
    const { fields, wanted } = request;
    const options = csvOptions(request.options, statement.settings, 'read');
    refuseTypes('CSV', fields, isUnstorable);
    refuseCorruptColumnAlone(request, options);
    const native = await readCsvNatively(request, options, execution, () => startPlainly(request, options, statement));
    if (native) return native;
    return feedRecords(request, execution, async function* (file) {
      const reading = fileReading(file.path, options, fields);
      const parse = csvRecordParser(
        fields,
        wanted,
        options,
        fileSource(file.path, statement),
        reading,
        request.defaults,
      );
      for await (const records of dataRecords(file, options, statement, fields)) {
        yield records.map(({ cells, text }) => parse(cells, text)).filter((row) => row !== undefined);
      }
    });
  },

  async readsAsInSpark(stored, statement) {
    const options = csvOptions(stored.options, statement.settings, 'read');
    // Spark has no such option.
    if (options.skipRows > 0) return false;
    return (await startPlainly(stored, options, statement)) && isPlainCsv(stored, options, statement);
  },

  write(request, execution) {
    const options = csvOptions(request.options, execution.statement.settings, 'write');
    const names = request.fields.map((field) => field.name);
    const header = options.header
      ? csvGenerator(
          names.map(() => STRING),
          options,
        )(names)
      : undefined;
    const maySplit = options.quote === '' || options.multiLine === false;
    const splitRemedy = maySplit ? 'Leave out the options quote and multiLine' : undefined;
    const layout = { ...options, header, codec: codecForWriting(options.compression), splitRemedy };
    return writeLines(
      request,
      execution,
      layout,
      csvLine(options, checksWrites(options.given, execution.statement.settings)),
    );
  },

  extension: (options) => `.csv${codecForWriting(new OptionReader(options).text('compression', 'codec')).extension}`,

  // A record with too many cells cannot be kept.
  verbatim: (fields, options) => ({
    format: csvFormat,
    fields: asStrings(fields),
    options: new Map(options).set('mode', 'FAILFAST'),
  }),
};

function isUnstorable(type: DataType): boolean {
  return isNested(type) || type.kind === 'binary' || type.kind === 'void' || type.kind === 'calendar_interval';
}

/** A file's records without its header, once their start has been checked against the options and the fields. */
async function* dataRecords(
  file: DataFile,
  options: CsvOptions,
  statement: Statement,
  fields?: readonly Field[],
): AsyncGenerator<CsvRecord[]> {
  const reader = new CsvReader(file, options, fileReading(file.path, options, fields), statement);
  let isFirst = true;
  for await (const records of reader.batches()) {
    const warning = isFirst ? checkLayout(file.path, records, reader, fields) : undefined;
    if (warning) warnOnce(statement, file.path, warning);
    yield isFirst && options.header ? records.slice(1) : records;
    isFirst = false;
  }
}

interface FileStart {
  readonly first: CsvRecord;
  readonly hasDelimiterLine: boolean;
  readonly warning?: string;
}

async function checkedStart(
  file: DataFile,
  options: CsvOptions,
  statement: Statement,
  fields?: readonly Field[],
): Promise<FileStart | undefined> {
  const reader = new CsvReader(file, options, fileReading(file.path, options, fields), statement);
  for await (const records of reader.batches()) {
    const warning = checkLayout(file.path, records, reader, fields);
    return { first: records[0], hasDelimiterLine: reader.hasDelimiterLine, warning };
  }
  return undefined;
}

async function firstRecord(
  files: readonly DataFile[],
  options: CsvOptions,
  statement: Statement,
): Promise<CsvRecord | undefined> {
  for (const file of files) {
    const start = await checkedStart(file, options, statement);
    if (start) return start.first;
  }
  return undefined;
}

const starts = new FileInfoCache<Partial<Omit<FileStart, 'first'>>>();

/** Checks the start of each file that DuckDB or Spark is to read, and tells whether all have the delimiter of the options. */
async function startPlainly(request: StoredFiles, options: CsvOptions, statement: Statement): Promise<boolean> {
  const { files, fields } = request;
  const learn = async (file: DataFile): Promise<Partial<FileStart>> => {
    const start = await checkedStart(file, options, statement, fields);
    return { hasDelimiterLine: start?.hasDelimiterLine, warning: start?.warning };
  };
  const question = digestOf([[...request.options], fields.map(({ name }) => name)]);
  const found = await starts.about(files, statement.signal, learn, question);
  found.forEach(({ warning }, index) => warning && warnOnce(statement, files[index].path, warning));
  return !found.some((start) => start.hasDelimiterLine);
}
