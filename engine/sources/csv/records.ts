import type { Statement } from '../../statement';
import type { DataFile } from '../format';
import type { TextLayout } from '../text-files/read-text';
import { readLines, recordJoiner, trimmed } from '../text-files/read-text';
import { warnOnce } from '../text-files/warnings';
import type { CsvOptions } from './options';
import type { Cells } from './tokenize';
import { CsvTokenizer, trimBlanks } from './tokenize';

export interface CsvRecord {
  readonly text: string;
  readonly cells: Cells;
}

const ODDITIES = {
  'open quote': 'has a line that ends inside quotes. If its cells hold line breaks, set the option multiLine to true.',
  'doubled quote': `has doubled quotes in a cell, as spreadsheets write them. To read them as one, set the option escape to '"'.`,
};

/** A file's records in batches, its header among them, but not its blank lines and comments. */
export async function* readCsvRecords(
  file: DataFile,
  options: CsvOptions,
  statement: Statement,
): AsyncGenerator<CsvRecord[]> {
  const layout: TextLayout = { ...options, charsetOption: 'the option encoding' };
  const batches = trimmed(readLines(file, layout, statement), options.skipRows);
  const tokenizer = new CsvTokenizer(options);
  const read = options.multiLine ? spanningRecords : singleLineRecords;
  for await (const records of read(batches, tokenizer, options, recordJoiner(file, statement.settings))) {
    if (tokenizer.oddity) warnOnce(statement, file.path, ODDITIES[tokenizer.oddity]);
    yield records;
  }
}

async function* singleLineRecords(
  batches: AsyncIterable<string[]>,
  tokenizer: CsvTokenizer,
  options: CsvOptions,
): AsyncGenerator<CsvRecord[]> {
  for await (const lines of batches) {
    yield lines.filter((line) => !isSkipped(line, options)).map((text) => ({ text, cells: tokenizer.line(text) }));
  }
}

function isSkipped(line: string, { comment, multiLine }: CsvOptions): boolean {
  if (comment !== '' && line.startsWith(comment)) return true;
  return (multiLine ? line : trimBlanks(line, true, false)) === '';
}

/** Records whose quoted cells may hold line breaks, each of which is read as LF. */
async function* spanningRecords(
  batches: AsyncIterable<string[]>,
  tokenizer: CsvTokenizer,
  options: CsvOptions,
  extend: ReturnType<typeof recordJoiner>,
): AsyncGenerator<CsvRecord[]> {
  let unfinished = '';
  let retryLength = 0;
  for await (const lines of batches) {
    if (lines.length === 0) continue;
    const text = (unfinished = extend(unfinished, `${lines.join('\n')}\n`));
    // An open quote is tried again only once its text has doubled, so that a stray one costs linear time.
    if (text.length < retryLength) continue;
    yield takeRecords(false);
    retryLength = unfinished.length * 2;
  }
  yield takeRecords(true);

  function takeRecords(isLast: boolean): CsvRecord[] {
    const text = unfinished;
    const records: CsvRecord[] = [];
    let start = 0;
    while (start < text.length) {
      const lineEnd = text.indexOf('\n', start);
      if (isSkipped(text.slice(start, lineEnd), options)) {
        start = lineEnd + 1;
        continue;
      }
      const cells = tokenizer.record(text, start, '\n');
      if (tokenizer.position >= text.length && !isLast) break;
      records.push({ cells, text: text.slice(start, tokenizer.position) });
      start = tokenizer.position + 1;
    }
    unfinished = text.slice(start);
    return records;
  }
}
