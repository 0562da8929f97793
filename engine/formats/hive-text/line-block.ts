import { instantiate } from '../../base/built-file';
import type { Column } from '../../sql/vectors/column';
import { CHUNK_ROWS } from '../../sql/vectors/column';

export const BLOCK_BYTES = 2 ** 20;
/** The text for NULL is compared as one 64-bit word. */
export const MAX_NULL_TEXT_BYTES = 8;

const ROUND_BYTES = 64;
const NO_MARK = 0xff;

type ArrayName = 'marks' | 'lineMarks' | 'spans' | 'present' | 'values' | 'joined';

/** What `line-block.wat` exports, and explains. */
interface Loops extends Record<ArrayName, { readonly value: number }> {
  readonly memory: { readonly buffer: ArrayBuffer };
  indexLines(length: number, delimiter: number, maxLines: number): number;
  locate(lineCount: number, position: number, leastLength: number, ...nullText: NullText): number;
  scaleNumbers(count: number, scale: number, limit: bigint): number;
  join(count: number): number;
}

export type NullText = readonly [length: number, bits: bigint, mask: bigint];

export function nullTextOf(text: string): NullText {
  const word = Buffer.alloc(MAX_NULL_TEXT_BYTES);
  const length = word.write(text);
  return [length, word.readBigInt64LE(), (1n << BigInt(8 * length)) - 1n];
}

/** A block of lines that end in LF, with the place of every cell in it. */
export class LineBlock {
  static #shared?: LineBlock;

  /** Jobs share a thread and its block, so the block's contents do not survive an `await` or a `yield`. */
  static ofThread(): LineBlock {
    return (this.#shared ??= new LineBlock());
  }

  readonly bytes: Buffer;
  /** The start and end of each cell that `locate` found. */
  readonly spans: Int32Array;
  lineCount = 0;
  readonly #loops: Loops;
  readonly #memory: ArrayBuffer;
  readonly #marks: Int32Array;
  readonly #lineMarks: Int32Array;

  private constructor() {
    this.#loops = instantiate<Loops>('line-block.wasm');
    this.#memory = this.#loops.memory.buffer;
    this.bytes = Buffer.from(this.#memory, 0, BLOCK_BYTES + ROUND_BYTES);
    this.spans = new Int32Array(this.#memory, this.#loops.spans.value, CHUNK_ROWS * 2);
    this.#marks = new Int32Array(this.#memory, this.#loops.marks.value, BLOCK_BYTES + 1);
    this.#lineMarks = new Int32Array(this.#memory, this.#loops.lineMarks.value, CHUNK_ROWS + 1);
  }

  /** Finds the cells of the whole lines in the first `length` bytes, up to a chunk of them. */
  index(length: number, delimiter: number): void {
    this.bytes.fill(NO_MARK, length, length + ROUND_BYTES);
    this.lineCount = this.#loops.indexLines(length, delimiter, CHUNK_ROWS);
  }

  /** The bytes that the lines take. */
  get length(): number {
    return this.#marks[this.#lineMarks[this.lineCount]] + 1;
  }

  /** The first line that is a single cell. */
  undividedLine(): string | undefined {
    const [lineMarks, count] = [this.#lineMarks, this.lineCount];
    for (let line = 0; line < count; line++)
      if (lineMarks[line + 1] - lineMarks[line] === 1) return this.cellText(line, 0);
    return undefined;
  }

  cellText(line: number, position: number): string | undefined {
    const mark = this.#lineMarks[line] + position;
    if (mark >= this.#lineMarks[line + 1]) return undefined;
    return this.bytes.toString('utf8', this.#marks[mark] + 1, this.#marks[mark + 1]);
  }

  /** Finds and counts a column's cells, but for those that are missing, NULL or shorter than `leastLength`. */
  locate(position: number, leastLength: number, nullText: NullText): number {
    return this.#loops.locate(this.lineCount, position, leastLength, ...nullText);
  }

  /** Which lines have a located cell. */
  present(): Uint8Array {
    return new Uint8Array(this.#copy('present', this.lineCount));
  }

  /** The located cells times 10^scale, two words each. It gives up unless all are plain numbers, exact and in range. */
  scaledNumbers(count: number, scale: number, limit: bigint): Int32Array | undefined {
    return this.#loops.scaleNumbers(count, scale, limit) ? new Int32Array(this.#copy('values', count * 8)) : undefined;
  }

  strings(count: number): Column {
    const bytes = Buffer.from(this.#copy('joined', this.#loops.join(count)));
    return { kind: 'bytes', bytes, ends: new Uint32Array(this.#copy('values', count * 4)) };
  }

  #copy(array: ArrayName, length: number): ArrayBuffer {
    const start = this.#loops[array].value;
    return this.#memory.slice(start, start + length);
  }
}
