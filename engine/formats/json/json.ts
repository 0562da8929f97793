import type { Statement } from '../../base/statement';
import type { DataType, Field } from '../../base/types/data-type';
import type { Row } from '../../base/types/value';
import type { Chunk } from '../../sql/vectors/column';
import { chunksOfRows } from '../../sql/vectors/column';
import type { DataFile } from '../../store/data-file';
import { feedFiles } from '../feed-files';
import { refuseTypes } from '../format-options';
import { textFormat } from '../text/text';
import { ambiguous, fileReading } from '../text-files/ambiguity';
import { codecForWriting } from '../text-files/codecs';
import { fileSource, refuseCorruptColumnAlone } from '../text-files/record-source';
import type { TextFormat } from '../text-files/verbatim';
import { asOneString } from '../text-files/verbatim';
import { excerpt } from '../text-files/warnings';
import { writeLines } from '../text-files/write-lines';
import { jsonRecordParser } from './convert';
import { JsonInference } from './infer';
import { LargeRecord } from './large-record';
import { isPlainJson, readJsonNatively } from './native';
import type { FileOptions } from './options';
import { isByLine, jsonOptions } from './options';
import type { RecordSink } from './records';
import { readJsonRecords } from './records';
import { jsonLine } from './write';

export const jsonFormat: TextFormat = {
  name: 'json',
  checkFields: (fields) => refuseTypes('JSON', fields, ({ kind }) => kind === 'calendar_interval'),

  async inferSchema(files, given, { statement }) {
    const options = jsonOptions(given, statement.settings);
    const inference = new JsonInference(options);
    for (const file of files) {
      const sink: RecordSink = {
        add: (text, json) => inference.add(text, file.path, json),
        open: () => inference.largeRecord(),
        take: () => [],
      };
      // With no rows to give, one step reads the whole file.
      await readJsonRecords(file, { ...options, reading: fileReading(file.path, options) }, sink, statement).next();
    }
    return inference.fields();
  },

  async read(request, execution) {
    const { statement } = execution;
    const options = jsonOptions(request.options, statement.settings);
    const fields = request.wanted.map((position) => request.fields[position]);
    refuseCorruptColumnAlone(request, options);
    refuseTypes('JSON', fields, hasKeysOtherThanNames);
    const optionsFor = ({ path }: DataFile): FileOptions => ({
      ...options,
      defaults: request.defaults,
      reading: fileReading(path, options, request.fields),
    });
    return (
      (await readJsonNatively(request, optionsFor(request.files[0]), execution)) ??
      feedFiles(request, execution, (file) => chunksOf(file, fields, optionsFor(file), statement))
    );
  },

  readsAsInSpark: (stored, statement) =>
    isPlainJson(stored, jsonOptions(stored.options, statement.settings), statement),

  write(request, execution) {
    const options = jsonOptions(request.options, execution.statement.settings);
    const splitRemedy = isByLine(options) ? 'Leave out the options lineSep and multiLine' : undefined;
    const layout = { ...options, codec: codecForWriting(options.compression), splitRemedy };
    return writeLines(request, execution, layout, jsonLine(request.fields, options));
  },

  extension: (options) => `.json${codecForWriting(options.get('compression')).extension}`,

  verbatim: (fields, options) => ({
    format: { ...textFormat, extension: jsonFormat.extension },
    fields: asOneString(fields),
    options: options.has('charset') ? new Map([['encoding', options.get('charset') ?? ''], ...options]) : options,
  }),
};

const hasKeysOtherThanNames = (type: DataType): boolean => type.kind === 'map' && type.key.kind !== 'string';

async function* chunksOf(
  file: DataFile,
  fields: readonly Field[],
  options: FileOptions,
  statement: Statement,
): AsyncGenerator<Chunk> {
  const source = fileSource(file.path, statement);
  const parse = jsonRecordParser(fields, options, true, source);
  const [rows, chunks]: [Row[], Chunk[]] = [[], []];
  const takeRows = (): void => void chunks.push(...chunksOfRows(rows.splice(0), fields.length));
  let [hasJson, firstText] = [false, ''];
  const sink: RecordSink = {
    add(text, json) {
      hasJson ||= typeof json === 'object';
      firstText ||= text;
      for (const row of parse(text, json)) rows.push(row);
    },
    open() {
      hasJson = true;
      takeRows();
      return new LargeRecord(options, source, statement.settings).sink(fields, (chunk) => chunks.push(chunk));
    },
    take() {
      takeRows();
      return chunks.splice(0);
    },
  };
  yield* readJsonRecords(file, options, sink, statement);
  if (hasJson || firstText === '' || options.reading.expectsMalformed || options.given.has('multiLine', 'lineSep'))
    return;
  const remedy = 'Check the option encoding and those such as allowComments, or set mode to PERMISSIVE to read NULLs';
  throw ambiguous(file.path, `has no record that is JSON, and starts with ${excerpt(firstText)}`, remedy);
}
