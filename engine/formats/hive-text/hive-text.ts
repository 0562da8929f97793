import type { DataType } from '../../base/types/data-type';
import type { Execution } from '../../plan/execution';
import type { Sql } from '../../sql/sql';
import type { ReadRequest } from '../format';
import { OptionReader } from '../format-options';
import { isUtf8Name } from '../../base/charsets';
import { isPlainDelimiter, parsedCell, scanDelimited } from '../text-files/native-delimited';
import { filesSource } from '../text-files/record-source';
import { plainSpellings } from '../text-files/spellings';
import type { TextFormat } from '../text-files/verbatim';
import { LazySimpleSerDe } from './lazy-simple';
import { MAX_NULL_TEXT_BYTES } from './line-block';
import { ADVICE, footerLines, headerLines, lineFormat, recordDelimiter } from './line-format';
import { readInBlocks } from './read-blocks';

const byLine = lineFormat('hive-text', LazySimpleSerDe);

export const hiveTextFormat: TextFormat = {
  ...byLine,
  read: async (request, execution) => (await readNatively(request, execution)) ?? byLine.read(request, execution),
};

async function readNatively(request: ReadRequest, execution: Execution): Promise<Sql | undefined> {
  const { statement, lowering } = execution;
  const options = new OptionReader(request.options);
  const serde = new LazySimpleSerDe(request.fields, options, statement.settings);
  const { escape, nullText, separators } = serde;
  const [delimiter] = separators;
  const isSimple =
    request.fields.length > 0 &&
    isUtf8Name(serde.charset) &&
    !serde.rawBytes &&
    !serde.lastColumnTakesRest &&
    isPlainDelimiter(delimiter) &&
    !nullText.includes(delimiter) &&
    footerLines(options) === 0 &&
    recordDelimiter(options, statement.settings) === undefined;
  if (!isSimple) return undefined;

  const isPlain =
    escape === undefined && headerLines(options) <= 1 && Buffer.byteLength(nullText) <= MAX_NULL_TEXT_BYTES;
  const blocks = isPlain ? await readInBlocks(request, execution) : undefined;
  if (blocks) return blocks;

  const source = filesSource(request.files, statement, ADVICE);
  const escapes = escape === undefined ? [] : [escape];
  const layout = {
    delimiter,
    quote: '',
    escapes,
    skipsSpaceLines: false,
    nullText,
    skippedLines: headerLines(options),
  };
  const isUsual = ({ kind }: DataType): boolean =>
    kind !== 'timestamp' || options.text('timestamp.formats') === undefined;
  return scanDelimited(request, execution, layout, {
    spellingsOf: (type) => (isUsual(type) ? plainSpellings(type) : []),
    valueOf(cell, position) {
      const { type } = request.fields[position];
      if (type.kind === 'string' && !type.limit) return cell;
      return parsedCell(cell, type, lowering, serde.fieldParser(position, source), isUsual(type));
    },
  });
}
