import { yieldToEventLoop } from '../../base/time-slice';
import type { Statement } from '../../base/statement';
import type { Chunk } from '../../sql/vectors/column';
import type { DataFile } from '../../store/data-file';
import { ambiguous } from '../text-files/ambiguity';
import { readLines, readText } from '../text-files/read-text';
import { RecordLimit } from '../text-files/record-limit';
import { excerpt, warnOnce } from '../text-files/warnings';
import type { FileOptions } from './options';
import { isByLine } from './options';
import type { JsonValue } from './syntax';
import { JsonReader, JsonSyntaxError } from './syntax';

export type Container = 'object' | 'array';

/** Takes the members of an object or array that is too large to parse at once. In an array, names are empty. */
export interface MemberSink {
  /** `length` is that of the member's text. */
  add(name: string, json: JsonValue, length: number): void;
  /** For a member that is itself too large. */
  open(name: string, kind: Container): MemberSink;
  close(): void;
}

/** Takes a file's records. */
export interface RecordSink {
  /** `json` is the text's value, where that is already known. */
  add(text: string, json?: JsonValue): void;
  /** For an object that is too large to parse at once. */
  open(): MemberSink;
  /** Hands over any rows that it has made so far. */
  take(): Chunk[];
}

/** An object or array of more characters than this is read a member at a time. */
const LARGE_VALUE = 4 * 2 ** 20;
/** A syntax error this close to the end of the text so far may be a word or an escape that is cut in two. */
const LONGEST_WORD = 16;
const RECORDS_PER_STEP = 2048;

/** Hands a file's records to the sink, and gives the rows that it makes of them. */
export async function* readJsonRecords(
  file: DataFile,
  options: FileOptions,
  sink: RecordSink,
  statement: Statement,
): AsyncGenerator<Chunk> {
  if (isByLine(options)) {
    for await (const lines of readLines(file, options, statement)) {
      for (let at = 0; at < lines.length; at += RECORDS_PER_STEP) {
        for (const line of lines.slice(at, at + RECORDS_PER_STEP)) sink.add(line);
        yield* sink.take();
      }
    }
    return;
  }
  const scanner = new JsonScanner(options, sink, statement);
  for await (const piece of readText(file, options, statement)) {
    if (!scanner.append(piece)) continue;
    yield* scanner.scan(false);
    if (scanner.isFinished) return;
    if (scanner.isInLargeValue) await yieldToEventLoop(statement.signal);
  }
  yield* scanner.scan(true);
}

const CUT = Symbol('more text is needed');

/** Finds the values in a text that arrives in pieces, and keeps only the text of the current one. */
class JsonScanner {
  /** With `multiLine`, as in Spark, a file has just one value. */
  isFinished = false;
  #hasValue = false;
  #text = '';
  #position = 0;
  #isWhole = false;
  #retryLength: number;
  #reader: JsonReader;
  /** The large values that the position is in, from the outermost. */
  readonly #open: { readonly kind: Container; readonly sink: MemberSink; isFirst: boolean }[] = [];
  readonly #limit: RecordLimit;
  readonly #large: number;

  constructor(
    private readonly options: FileOptions,
    private readonly sink: RecordSink,
    private readonly statement: Statement,
  ) {
    this.#reader = new JsonReader('', options.dialect);
    this.#limit = new RecordLimit(options.reading.path, statement.settings);
    this.#large = Math.min(LARGE_VALUE, this.#limit.length);
    this.#retryLength = options.multiLine ? this.#large : 0;
  }

  get isInLargeValue(): boolean {
    return this.#open.length > 0;
  }

  /** Tells whether to scan now. An unfinished value waits until its text has doubled, so that it costs linear time. */
  append(piece: string): boolean {
    this.#text += piece;
    return this.#text.length - this.#position >= this.#retryLength;
  }

  *scan(isWhole: boolean): Generator<Chunk> {
    [this.#text, this.#position, this.#isWhole] = [this.#text.slice(this.#position), 0, isWhole];
    this.#reader = new JsonReader(this.#text, this.options.dialect);
    for (let steps = 1; this.#step(); steps++) if (steps % RECORDS_PER_STEP === 0) yield* this.sink.take();
    yield* this.sink.take();
    if (this.isFinished) return;
    const left = this.#text.length - this.#position;
    this.#limit.check(left);
    this.#retryLength = Math.min(left * 2, left < this.#large ? this.#large : this.#limit.length + 1);
  }

  /** Reads one record or member, unless more text is needed. */
  #step(): boolean {
    const reader = this.#reader;
    reader.position = this.#position;
    if (this.isInLargeValue) return this.#member();
    if (reader.atEnd()) {
      if (!this.options.dialect.comments && this.#hasValue) this.#position = reader.position;
      return false;
    }
    if (this.#hasValue && this.options.multiLine) {
      const message =
        'holds several JSON values, and multiLine reads only the first. Leave that option out to read all.';
      warnOnce(this.statement, this.options.reading.path, message);
      this.isFinished = true;
      return false;
    }
    const hasMoved = this.#record(reader.position);
    this.#hasValue ||= hasMoved;
    return hasMoved && !this.isFinished;
  }

  /** What the reader gives, the error that it meets, or CUT where the text ends too soon to tell. */
  #attempt<T>(read: () => T): T | JsonSyntaxError | typeof CUT {
    const [reader, text] = [this.#reader, this.#text];
    let result: T | JsonSyntaxError;
    try {
      result = read();
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error;
      if (!this.#isWhole && this.options.dialect.comments && text.startsWith('/*', reader.position)) return CUT;
      result = error;
    }
    return this.#isWhole || reader.position < text.length - LONGEST_WORD ? result : CUT;
  }

  #record(start: number): boolean {
    const [reader, text] = [this.#reader, this.#text];
    const json = this.#attempt(() => reader.value());
    if (json === CUT) return this.#enter(start, (kind) => (kind === 'object' ? this.sink.open() : this.#elements()));
    const isSound = !(json instanceof JsonSyntaxError);
    if (this.options.multiLine) {
      this.sink.add(text, isSound ? json : undefined);
      [this.#position, this.isFinished] = [reader.position, !isSound];
      return true;
    }

    const from = isSound ? reader.position : start;
    const end =
      isSound && text[from] !== '\n' && this.#matches(NEXT_VALUE, from) ? NEXT_VALUE.lastIndex : this.#lineEnd(from);
    if (end < 0) return false;
    if (!isSound && this.#isHandWritten(start, end)) this.#refuse(json);
    // As in Spark, anything else that follows a value on its line is ignored.
    this.sink.add(text.slice(this.#lineStart(start), end), isSound ? json : undefined);
    this.#position = end;
    return true;
  }

  #matches(sticky: RegExp, position: number): boolean {
    sticky.lastIndex = position;
    return sticky.test(this.#text);
  }

  #lineStart(position: number): number {
    let start = position;
    while (start > this.#position && ' \t'.includes(this.#text[start - 1])) start--;
    return start;
  }

  #lineEnd(position: number): number {
    if (this.#text[position] === '\n') return position;
    this.#matches(REST_OF_LINE, position);
    return this.#isWhole || REST_OF_LINE.lastIndex < this.#text.length ? REST_OF_LINE.lastIndex : -1;
  }

  /** Whether a malformed value is a comment, has a trailing comma or spans lines, and is not just a damaged line. */
  #isHandWritten(start: number, lineEnd: number): boolean {
    if (this.options.reading.expectsMalformed) return false;
    const { position } = this.#reader;
    if (position > lineEnd) return this.#matches(/\[|\{\s*?[\r\n]/y, start) || this.#matches(/[\r\n]+[ \t"]/y, lineEnd);
    return this.#matches(/\/[/*]|#|```/y, start) || this.#matches(/(?<=,\s*)[}\]]/y, position);
  }

  #member(): boolean {
    const reader = this.#reader;
    const outer = this.#open[this.#open.length - 1];
    const name = this.#attempt(() => reader.nextMember(outer.kind, outer.isFirst));
    if (name === CUT) return false;
    if (name instanceof JsonSyntaxError) this.#refuse(name);
    if (name === undefined) this.#open.pop()?.sink.close();
    else {
      const start = reader.position;
      const json = this.#attempt(() => reader.value(this.#open.length));
      if (json instanceof JsonSyntaxError) this.#refuse(json);
      if (json !== CUT) outer.sink.add(name, json, reader.position - this.#position);
      else if (!this.#enter(start, (kind) => outer.sink.open(name, kind))) return false;
      outer.isFirst = false;
    }
    this.#position = reader.position;
    return true;
  }

  /** Goes into the unfinished value at `start`, if it is a large object or array. */
  #enter(start: number, sinkOf: (kind: Container) => MemberSink): boolean {
    if (this.#text.length - this.#position < this.#large) return false;
    this.#reader.position = start;
    const kind = this.#reader.open(0);
    if (!kind) return false;
    this.#open.push({ kind, sink: sinkOf(kind), isFirst: true });
    this.#position = this.#reader.position;
    return true;
  }

  /** Each element of a large array is a record. */
  #elements(): MemberSink {
    return {
      add: (_, json) =>
        this.sink.add(this.#text.slice(this.#position, this.#reader.position).replace(/^[\s,]+/, ''), [json]),
      open: (_, kind) =>
        kind === 'object' ? this.sink.open() : this.#refuse(new JsonSyntaxError('expected an object')),
      close: () => undefined,
    };
  }

  #refuse({ message }: JsonSyntaxError): never {
    const { position } = this.#reader;
    const near = excerpt(this.#text.slice(Math.max(0, position - 40), position + 40)).replace(/ +/g, ' ');
    const cause = `has a malformed value (${message.replace(/ at character \d+/, '')}) near ${near}`;
    const instead = this.isInLargeValue ? '' : ', or set multiLine to false to read each line as a record';
    const remedy = `Mend it, or allow its syntax with an option such as allowComments${instead}`;
    throw ambiguous(this.options.reading.path, cause, remedy);
  }
}

const NEXT_VALUE = /[ \t]*,?[ \t]*(?=[[{])/y;
const REST_OF_LINE = /[^\r\n]*/y;
