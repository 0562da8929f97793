import type { Execution } from '../../executors/duckdb/execution';
import type { Sql } from '../../executors/duckdb/sql';
import type { Format, ReadRequest } from '../format';
import { OptionReader } from '../format-options';
import { isUtf8Name } from '../text-files/charsets';
import { hasPlainLines, isPlainDelimiter, parsedCell, scanDelimited } from '../text-files/native-delimited';
import { filesSource } from '../text-files/record-source';
import { areTidy } from '../text-files/tidy-files';
import { LazySimpleSerDe } from './lazy-simple';
import { ADVICE, footerLines, headerLines, lineFormat } from './line-format';

const byLine = lineFormat('hive-text', LazySimpleSerDe);

export const hiveTextFormat: Format = {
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
    options.text('textinputformat.record.delimiter') === undefined;
  const tidiness = {
    key: `hive ${escape}`,
    test: (lines: string) => hasPlainLines(lines) && (escape === undefined || !lines.includes(escape)),
  };
  if (!isSimple || !(await areTidy(request.files, tidiness, statement)) || !execution.takeFastForm()) return undefined;

  const source = filesSource(request.files, statement, ADVICE);
  const layout = { delimiter, quote: '', nullText, skippedLines: headerLines(options) };
  return scanDelimited(request, execution, layout, (cell, position) => {
    const { type } = request.fields[position];
    if (type.kind === 'string' && !type.limit) return cell;
    const usual = type.kind !== 'timestamp' || options.text('timestamp.formats') === undefined;
    return parsedCell(cell, type, lowering, serde.fieldParser(position, source), usual);
  });
}
