import type { Statement } from '../../statement';
import type { DataType } from '../../types/data-type';
import type { DataFile, Format } from '../format';
import { refuseTypes } from '../format-options';
import { codecForWriting } from '../text-files/codecs';
import { readLines, readWholeText } from '../text-files/read-text';
import { fileSource, refuseCorruptColumnAlone } from '../text-files/record-source';
import { feedRecords } from '../text-files/records';
import { writeLines } from '../text-files/write-lines';
import { warnOnce } from '../text-files/warnings';
import { jsonRecordParser } from './convert';
import { JsonInference } from './infer';
import { readJsonNatively } from './native';
import type { JsonOptions } from './options';
import { jsonOptions } from './options';
import { JsonReader, JsonSyntaxError } from './syntax';
import { jsonLine } from './write';

export const jsonFormat: Format = {
  name: 'json',
  checkFields: (fields) => refuseTypes('JSON', fields, ({ kind }) => kind === 'calendar_interval'),

  async inferSchema(files, given, { statement }) {
    const options = jsonOptions(given, statement.settings);
    const inference = new JsonInference(options);
    for (const file of files) {
      for await (const records of recordsOf(file, options, statement)) {
        for (const record of records) inference.add(record, file.path);
      }
    }
    return inference.fields();
  },

  async read(request, execution) {
    const { statement } = execution;
    const options = jsonOptions(request.options, statement.settings);
    const fields = request.wanted.map((position) => request.fields[position]);
    refuseCorruptColumnAlone(request, options);
    refuseTypes('JSON', fields, hasKeysOtherThanNames);
    const advice = options.multiLine ? '' : ' If its records span lines, set the option multiLine to true.';
    return (
      (await readJsonNatively(request, options, execution)) ??
      feedRecords(request, execution, async function* (file) {
        const parse = jsonRecordParser(fields, options, true, fileSource(file.path, statement, advice));
        for await (const records of recordsOf(file, options, statement))
          yield records.flatMap((record) => parse(record));
      })
    );
  },

  write(request, execution) {
    const options = jsonOptions(request.options, execution.statement.settings);
    const layout = { ...options, codec: codecForWriting(options.compression) };
    return writeLines(request, execution, layout, jsonLine(request.fields, options));
  },

  extension: (options) => `.json${codecForWriting(options.get('compression')).extension}`,
};

const hasKeysOtherThanNames = (type: DataType): boolean => type.kind === 'map' && type.key.kind !== 'string';

async function* recordsOf(file: DataFile, options: JsonOptions, statement: Statement): AsyncGenerator<string[]> {
  const layout = { ...options, charsetOption: 'the option encoding' };
  if (!options.multiLine) return yield* readLines(file, layout, statement);
  const text = await readWholeText(file, layout, statement);
  if (text.length < CHECKED_DOCUMENT_LENGTH && hasSecondValue(text, options)) {
    warnOnce(statement, file.path, 'holds several JSON values, and multiLine reads only the first of each file.');
  }
  yield [text];
}

/** Looking for a second value parses the first again, which is worth it only for a small file. */
const CHECKED_DOCUMENT_LENGTH = 4 * 1024 * 1024;

function hasSecondValue(text: string, { dialect }: JsonOptions): boolean {
  const reader = new JsonReader(text, dialect);
  try {
    reader.value();
    return !reader.atEnd();
  } catch (error) {
    if (error instanceof JsonSyntaxError) return false;
    throw error;
  }
}
