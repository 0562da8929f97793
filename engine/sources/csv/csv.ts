import { caseSensitive } from '../../settings/definitions/language';
import type { Statement } from '../../statement';
import type { DataType, Field } from '../../types/data-type';
import { STRING } from '../../types/data-type';
import { isNested } from '../../types/type-traits';
import type { DataFile, Format } from '../format';
import { OptionReader, refuseTypes } from '../format-options';
import { codecForWriting } from '../text-files/codecs';
import { trimmed } from '../text-files/read-text';
import { fileSource, refuseCorruptColumnAlone } from '../text-files/record-source';
import { feedRecords } from '../text-files/records';
import { writeLines } from '../text-files/write-lines';
import { csvRecordParser } from './convert';
import { csvGenerator } from './generate';
import { columnNames, CsvInference } from './infer';
import { checkHeader, warnOfLayout } from './layout-warnings';
import { readCsvNatively } from './native';
import type { CsvOptions } from './options';
import { csvOptions } from './options';
import type { CsvRecord } from './records';
import { readCsvRecords } from './records';
import { csvLine } from './write';

export const csvFormat: Format = {
  name: 'csv',
  checkFields: (fields) => refuseTypes('CSV', fields, isUnstorable),

  async inferSchema(files, given, { statement }) {
    const options = csvOptions(given, statement.settings, 'read');
    const first = await firstRecord(files, options, statement);
    if (!first) return [];
    const names = columnNames(first.cells, options, statement.settings.get(caseSensitive));
    const inference = new CsvInference(names.length, options);
    for (const file of options.inferSchema ? files : []) {
      for await (const records of dataRecords(file, options, statement)) {
        for (const record of records) inference.add(record.cells);
      }
    }
    return inference.types().map((type, position) => ({ name: names[position], type }));
  },

  async read(request, execution) {
    const { statement } = execution;
    const { files, fields, wanted } = request;
    const options = csvOptions(request.options, statement.settings, 'read');
    refuseTypes('CSV', fields, isUnstorable);
    refuseCorruptColumnAlone(request, options);
    const native = await readCsvNatively(request, options, execution);
    if (native) {
      await firstRecord(files, options, statement, fields);
      return native;
    }
    return feedRecords(request, execution, async function* (file) {
      const parse = csvRecordParser(fields, wanted, options, fileSource(file.path, statement));
      for await (const records of dataRecords(file, options, statement, fields)) {
        yield records.map(({ cells, text }) => parse(cells, text)).filter((row) => row !== undefined);
      }
    });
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
    const layout = { ...options, header, codec: codecForWriting(options.compression) };
    return writeLines(request, execution, layout, csvLine(options));
  },

  extension: (options) => `.csv${codecForWriting(new OptionReader(options).text('compression', 'codec')).extension}`,
};

function isUnstorable(type: DataType): boolean {
  return isNested(type) || type.kind === 'binary' || type.kind === 'void' || type.kind === 'calendar_interval';
}

/** A file's records, once their start has been checked against the options and the fields. */
async function* checkedRecords(
  file: DataFile,
  options: CsvOptions,
  statement: Statement,
  fields?: readonly Field[],
): AsyncGenerator<CsvRecord[]> {
  let isChecked = false;
  for await (const records of readCsvRecords(file, options, statement)) {
    if (records.length === 0) continue;
    if (!isChecked) {
      warnOfLayout(file, records, options, statement);
      if (options.header && fields) checkHeader(file, records[0], fields, options, statement);
      isChecked = true;
    }
    yield records;
  }
}

function dataRecords(...given: Parameters<typeof checkedRecords>): AsyncGenerator<CsvRecord[]> {
  return trimmed(checkedRecords(...given), Number(given[1].header));
}

async function firstRecord(
  files: readonly DataFile[],
  options: CsvOptions,
  statement: Statement,
  fields?: readonly Field[],
): Promise<CsvRecord | undefined> {
  for (const file of files) {
    for await (const [first] of checkedRecords(file, options, statement, fields)) return first;
  }
  return undefined;
}
