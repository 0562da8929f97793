import { SqlError } from '../../base/errors/sql-error';
import type { Field } from '../../base/types/data-type';
import { STRING } from '../../base/types/data-type';
import { sql } from '../../sql/sql';
import type { Format, FormatOptions } from '../format';
import { OptionReader, refuseTypes } from '../format-options';
import { codecForWriting } from '../text-files/codecs';
import type { TextLayout } from '../text-files/read-text';
import { readLines, readWholeText } from '../text-files/read-text';
import { feedRecords } from '../text-files/records';
import { writeLines } from '../text-files/write-lines';

/** One STRING column, with a row for each line or for each file. */
export const textFormat: Format = {
  name: 'text',
  checkFields,
  inferSchema: async () => [{ name: 'value', type: STRING }],

  read(request, execution) {
    const { statement } = execution;
    checkFields(request.fields);
    const layout = layoutOf(request.options);
    const isWhole = new OptionReader(request.options).flag('wholetext', false);
    const rowOf = (text: string): string[] => (request.wanted.length > 0 ? [text] : []);
    return feedRecords(request, execution, async function* (file) {
      if (!isWhole) for await (const lines of readLines(file, layout, statement)) yield lines.map(rowOf);
      else if (file.size > 0) yield [rowOf(await readWholeText(file, layout, statement))];
    });
  },

  write(request, execution) {
    const codec = codecForWriting(request.options.get('compression'));
    const layout = { ...layoutOf(request.options), codec, splitRemedy: 'Name another separator in the option lineSep' };
    return writeLines(request, execution, layout, ([text]) => sql`coalesce(${text}, '')`);
  },

  extension: (options) => `.txt${codecForWriting(options.get('compression')).extension}`,
};

function checkFields(fields: readonly Field[]): void {
  refuseTypes('text', fields, ({ kind }) => kind !== 'string');
  if (fields.length === 1) return;
  throw new SqlError('UNSUPPORTED_FEATURE', { feature: `${fields.length} columns in the text format, which has one` });
}

function layoutOf(given: FormatOptions): TextLayout {
  const options = new OptionReader(given);
  if (options.text('lineSep') === '') options.refuse('lineSep', 'at least one character');
  return {
    charset: options.text('encoding'),
    isUnparsed: true,
    lineSeparator: options.text('lineSep'),
  };
}
