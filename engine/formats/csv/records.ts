import { isDeepStrictEqual } from 'node:util';
import { SqlError } from '../../base/errors/sql-error';
import type { Statement } from '../../base/statement';
import type { DataFile } from '../../store/data-file';
import type { FileReading } from '../text-files/ambiguity';
import { ambiguous, isPartFile } from '../text-files/ambiguity';
import { readText } from '../text-files/read-text';
import { RecordLimit, rowsPerBatch } from '../text-files/record-limit';
import { excerpt, warnOnce } from '../text-files/warnings';
import type { CsvOptions } from './options';
import { namesEscape } from './options';
import type { LineEnd, Quoting } from './quoting';
import { Quotings } from './quoting';
import type { Cells } from './tokenize';
import { trimBlanks } from './tokenize';

export interface CsvRecord {
  readonly text: string;
  readonly cells: Cells;
  /** The quoting style in which it is well-formed, if it has quotes. */
  readonly quoting?: Quoting;
}

/** Excel's way to name the delimiter, in a file's first line. */
const DELIMITER_LINE = /^("?)sep=([^\r\n"])\1\2*(?=[\r\n]|$)/i;

/** Spreadsheets save an empty row as delimiters alone, which is also how Spark writes a row of NULLs. */
export const skipsEmptyRows = (path: string, { given }: CsvOptions): boolean =>
  given.flag('skipEmptyRows', !isPartFile(path));

/** Splits a file into records, its header among them, but not its blank lines and comments. */
export class CsvReader {
  /** The file's first line names its delimiter, which `options` then has. */
  hasDelimiterLine = false;
  #quotings: Quotings;
  /** Whether a record that is valid in both quoting styles might still be read in the wrong one. */
  #doubtsBackslashes: boolean;
  #linesToSkip: number;
  #text = '';
  #position = 0;
  #isWhole = false;
  #firstWidth?: number;
  #lineEnding?: string;
  readonly #lineBreaks: readonly string[];
  readonly #limit: RecordLimit;
  readonly #skipsEmptyRows: boolean;

  constructor(
    private readonly file: DataFile,
    public options: CsvOptions,
    private readonly reading: FileReading,
    private readonly statement: Statement,
  ) {
    this.#quotings = new Quotings(options);
    this.#doubtsBackslashes = !namesEscape(options);
    this.#linesToSkip = options.skipRows;
    this.#lineBreaks = options.lineSeparator === undefined ? ['\n', '\r'] : [options.lineSeparator];
    this.#limit = new RecordLimit(file.path, statement.settings);
    this.#skipsEmptyRows = skipsEmptyRows(file.path, options);
  }

  /** No batch is empty. */
  async *batches(): AsyncGenerator<CsvRecord[]> {
    let [isFirst, retryLength] = [true, 0];
    for await (const piece of readText(this.file, this.options, this.statement)) {
      if (isFirst) this.#takeDelimiterLine(piece);
      isFirst = false;
      this.#text += piece;
      // An unfinished record is tried again only once its text has doubled, so that a long one costs linear time.
      if (this.#text.length - this.#position < retryLength) continue;
      yield* this.#finishedRecords();
      const left = this.#text.length - this.#position;
      this.#limit.check(left);
      retryLength = Math.min(left * 2, this.#limit.length + 1);
    }
    const [lineBreak] = this.#lineBreaks;
    if (!this.#text.endsWith(lineBreak)) this.#text += lineBreak;
    this.#isWhole = true;
    yield* this.#finishedRecords();
  }

  #takeDelimiterLine(start: string): void {
    const delimiter = DELIMITER_LINE.exec(start)?.[2];
    if (delimiter === undefined || isPartFile(this.file.path)) return;
    if (this.options.given.has('sep', 'delimiter') && delimiter !== this.options.delimiter) return;
    this.hasDelimiterLine = true;
    this.options = { ...this.options, delimiter };
    this.#quotings = new Quotings(this.options);
    this.#linesToSkip ||= 1;
  }

  async *#finishedRecords(): AsyncGenerator<CsvRecord[]> {
    [this.#text, this.#position] = [this.#text.slice(this.#position), 0];
    const lineEndAt = lineEnds(this.#text, this.options.lineSeparator);
    let records: CsvRecord[] = [];
    for (let lineEnd = lineEndAt(0); lineEnd >= 0; lineEnd = lineEndAt(this.#position)) {
      const line = this.#text.slice(this.#position, lineEnd);
      if (this.#isSkipped(line)) {
        this.#pass(lineEnd);
        continue;
      }
      const record = this.#record(line, lineEndAt);
      if (!record) break;
      if (this.#doubtsBackslashes && this.#readsTwoWays(record)) {
        await this.#settleBackslashes(record);
        continue;
      }
      this.#pass(this.#position + record.text.length);
      if (this.#isEmptyRow(record)) continue;
      this.#firstWidth ??= record.cells.length;
      if (records.push(this.#finished(record)) < rowsPerBatch(this.#firstWidth)) continue;
      yield records;
      records = [];
    }
    if (records.length > 0) yield records;
  }

  #isSkipped(line: string): boolean {
    const { comment, multiLine } = this.options;
    if (this.#linesToSkip > 0) return this.#linesToSkip-- > 0;
    if (comment !== '' && line.startsWith(comment)) return true;
    return (multiLine ? line : trimBlanks(line, true, false)) === '';
  }

  #isEmptyRow({ cells }: CsvRecord): boolean {
    if (!this.#skipsEmptyRows || cells.length < 2 || cells.some((cell) => cell !== null)) return false;
    const message = 'has empty rows, which are left out. To keep them, set the option skipEmptyRows to false.';
    warnOnce(this.statement, this.file.path, message);
    return true;
  }

  /** Moves past the line break at `end`. */
  #pass(end: number): void {
    const ending = this.options.lineSeparator ?? (this.#text.startsWith('\r\n', end) ? '\r\n' : this.#text[end]);
    this.#lineEnding ??= ending;
    this.#position = end + (ending ?? '').length;
  }

  /** The record that starts with this line, or nothing if more text is needed. */
  #record(line: string, lineEndAt: LineEnd): CsvRecord | undefined {
    const [text, start] = [this.#text, this.#position];
    const { quote, multiLine } = this.options;
    const { given, standard, inOrder } = this.#quotings;
    if (quote === '' || !line.includes(quote)) return { text: line, cells: given.tokenizer.line(line) };

    const mayGoOn = !this.#isWhole && text.length - start <= this.#limit.length;
    for (const quoting of inOrder) {
      const end = quoting.recordEnd(text, start, lineEndAt);
      if (end === 'open' && mayGoOn) return undefined;
      if (typeof end !== 'number') continue;
      const record = text.slice(start, end);
      return { text: record, cells: quoting.tokenizer.line(record), quoting };
    }

    // Its quoting is malformed, so it is read by the rules of Spark's parser.
    const { tokenizer } = line.includes(`\\${quote}`) ? given : (standard ?? given);
    if (multiLine) {
      const cells = tokenizer.record(text, start, this.#lineBreaks);
      const isFinished = this.#isWhole || lineEndAt(tokenizer.position) >= 0;
      return isFinished ? { text: text.slice(start, tokenizer.position), cells } : undefined;
    }
    tokenizer.endedInQuotes = false;
    const cells = tokenizer.line(line);
    const isTorn = tokenizer.endedInQuotes || cells.length !== (this.#firstWidth ?? cells.length);
    if (
      !isTorn ||
      this.reading.expectsMalformed ||
      multiLine === false ||
      this.options.given.has('unescapedQuoteHandling')
    ) {
      return { text: line, cells };
    }
    const remedy = `Set the option quote to '' if its quotes are ordinary characters, or multiLine to false to read each line as Spark does`;
    throw ambiguous(this.file.path, `has a quote that is not closed or not escaped, in ${excerpt(line)}`, remedy);
  }

  #readsTwoWays({ text, cells, quoting }: CsvRecord): boolean {
    const { standard } = this.#quotings;
    if (!quoting || quoting === standard || !text.includes('\\') || !standard?.fits(text)) return false;
    return !isDeepStrictEqual(cells, standard.tokenizer.line(text));
  }

  /** Two backslashes in quotes are one to Spark, and two in standard CSV. The file's other quoted cells tell which. */
  async #settleBackslashes(doubted: CsvRecord): Promise<void> {
    this.#doubtsBackslashes = false;
    const scout = new CsvReader(this.file, this.options, { ...this.reading, expectsMalformed: true }, this.statement);
    scout.#doubtsBackslashes = false;
    const { standard, inOrder } = this.#quotings;
    for await (const records of scout.batches()) {
      for (const { quoting, text } of records) {
        const isStandard = quoting === scout.#quotings.standard;
        if (isStandard && standard) this.#quotings.inOrder = [...new Set([standard, ...inOrder])];
        if (isStandard || (quoting && !standard?.fits(text))) return;
      }
    }
    if (isPartFile(this.file.path)) return;
    const cause = `has a backslash in quotes that may be an escape, in ${excerpt(doubted.text)}`;
    const remedy = `Set the option escape to '"' if the file is standard CSV, or to '\\\\' if Spark or Skep wrote it`;
    throw ambiguous(this.file.path, cause, remedy);
  }

  /** Checks the limits. As in Spark, the file's own line ending reads as LF inside a cell. */
  #finished(record: CsvRecord): CsvRecord {
    const { text, cells } = record;
    const { maxColumns, maxCharsPerColumn, lineSeparator } = this.options;
    const refuse = (what: string): never => {
      throw new SqlError('FAILED_READ_FILE.NO_HINT', { path: this.file.path, cause: `a record has ${what}` });
    };
    if (cells.length > maxColumns)
      refuse(`more than the limit of ${maxColumns} cells (maxColumns, skep.limits.columns)`);
    if (text.length > maxCharsPerColumn && cells.some((cell) => cell && cell.length > maxCharsPerColumn)) {
      refuse(`a cell of more than the limit of ${maxCharsPerColumn} characters (maxCharsPerColumn)`);
    }
    const ending = this.#lineEnding ?? '\n';
    if (!ending.startsWith('\r') || (lineSeparator ?? '\r\n') !== '\r\n' || !text.includes(ending)) return record;
    return { ...record, cells: cells.map((cell) => cell && cell.replaceAll(ending, '\n')) };
  }
}

function lineEnds(text: string, separator?: string): LineEnd {
  if (separator !== undefined || !text.includes('\r')) return (position) => text.indexOf(separator ?? '\n', position);
  // A CR at the end of the text may be half of a CRLF.
  const lineBreak = /\n|\r(?!$)/g;
  return (position) => {
    lineBreak.lastIndex = position;
    return lineBreak.test(text) ? lineBreak.lastIndex - 1 : -1;
  };
}
