/** The layout of an RCFile: groups of rows, each with a key that holds the lengths of its cells, and then its columns. */
import { tooLargeToHold } from '../../base/limits';
import type { Row } from '../../base/types/value';
import type { Column } from '../../sql/vectors/column';
import type { BinaryFile } from '../binary-files/binary-file';
import { ByteReader, damaged } from '../binary-files/byte-reader';
import { ByteWriter } from '../binary-files/byte-writer';
import type { ColumnBuilder } from '../binary-files/column-builder';
import type { ByteRange } from '../threads/file-parts';
import type { OutputCodec } from './codecs';
import type { Header } from './container';
import * as container from './container';
import type { Encoder } from './lazy-binary-write';
import type { SpanReader } from './text-cells';

const MAGIC = 'RCF\x01';
const COLUMN_COUNT = 'hive.io.rcfile.column.number';
const GROUP_BYTES = 4 * 2 ** 20;
const GROUP_ROWS = 2 ** 20;

/** Makes a column of cells that lie end to end in `bytes`. It may change `ends`. */
export type CellsReader = (bytes: Buffer, ends: Uint32Array) => Column;

export function cellByCell(builder: ColumnBuilder, readCell: SpanReader): CellsReader {
  return (bytes, ends) => {
    for (let row = 0, start = 0; row < ends.length; start = ends[row++]) readCell(bytes, start, ends[row]);
    return builder.finish();
  };
}

/** One column of a group. A negative length `~n` stands for the length before it, `n` more times. */
export class Cells {
  #length = -1;
  #repeats = 0;

  constructor(
    private readonly lengths: ByteReader,
    private readonly data: ByteReader,
    private rowsLeft: number,
  ) {}

  read(count: number, readCells: CellsReader): Column {
    const { lengths, data } = this;
    const ends = new Uint32Array(count);
    let length = this.#length;
    let repeats = this.#repeats;
    let end = 0;
    for (let row = 0; row < count; row++, repeats--) {
      while (repeats === 0) {
        const stored = lengths.hadoopNumber();
        if (stored >= 0) length = stored;
        if (length < 0) throw unevenCells();
        repeats = stored >= 0 ? 1 : -1 - stored;
      }
      ends[row] = end += length;
    }
    [this.#length, this.#repeats] = [length, repeats];
    const bytes = data.take(end);
    if ((this.rowsLeft -= count) === 0 && repeats + lengths.remaining + data.remaining > 0) throw unevenCells();
    return readCells(bytes, ends);
  }
}

const unevenCells = (): Error => damaged('the cells of a column do not add up to its row group');

export interface RowGroup {
  readonly rowCount: number;
  /** The wanted columns. Those that the file lacks are missing from the end. */
  readonly columns: readonly Cells[];
}

export async function* readRowGroups(
  file: BinaryFile,
  wanted: readonly number[],
  range: ByteRange,
  mostColumns = Infinity,
): AsyncGenerator<RowGroup> {
  const header = await readHeader(file);
  const columnCount = Number(header.metadata.get(COLUMN_COUNT));
  if (!(Number.isInteger(columnCount) && columnCount >= 0)) throw damaged('it does not say how many columns it has');
  if (columnCount > mostColumns) throw new Error('it has more columns than the table, which merging it would drop');
  const load = async (storedSize: number, size: number): Promise<ByteReader> => {
    const stored = await file.load(storedSize);
    if (size > file.maxBlockBytes) throw tooLargeToHold(file.path, file.maxBlockBytes);
    if (!(size >= 0)) throw damaged(`it announces a block of ${size} bytes`);
    const bytes = header.codec && size > 0 ? await header.codec.decompress(stored, size) : stored.subarray(0, size);
    if (bytes.length !== size) throw damaged('a block does not hold what it announces');
    return new ByteReader(bytes);
  };

  if (!(await container.enterPart(file, header, range))) return;
  while (!file.atEnd) {
    await file.prefetch(container.RECORD_START_BYTES);
    if (container.passSync(file, header)) {
      if (container.hasLeftPart(file, range)) return;
      await file.prefetch(container.RECORD_START_BYTES);
    }
    const [length, keySize, storedKeySize] = [file.int32(), file.int32(), file.int32()];
    const key = await load(storedKeySize, keySize);
    const rowCount = key.hadoopNumber();
    const columns: Cells[] = [];
    let total = keySize;
    for (let position = 0; position < columnCount; position++) {
      const [storedSize, size, lengths] = [key.hadoopNumber(), key.hadoopNumber(), key.take(key.hadoopNumber())];
      const isWanted = position === wanted[columns.length];
      // A wanted column is checked as it is read.
      if (position === 0 && (wanted.length === 0 || wanted[0] >= columnCount || rowCount <= 0))
        checkLengths(new ByteReader(lengths), rowCount, size);
      if (isWanted) columns.push(new Cells(new ByteReader(lengths), await load(storedSize, size), rowCount));
      else file.pass(storedSize);
      total += storedSize;
    }
    if (total !== length) throw damaged('the columns of a row group do not add up to its size');
    yield { rowCount, columns };
  }
}

/** Early versions of Hive began the file like a SequenceFile. */
async function readHeader(file: BinaryFile): Promise<Header> {
  const magic = await container.readMagic(file);
  const isEarly =
    magic === container.SEQUENCE_MAGIC && [1, 2].every(() => container.readText(file).includes('RCFile$'));
  if (magic !== MAGIC && !isEarly) throw new Error('it is not an RCFile');
  const isCompressed = file.byte() !== 0;
  if (isEarly) file.skip(1);
  return container.readHeaderEnd(file, isCompressed);
}

function checkLengths(lengths: ByteReader, rowCount: number, size: number): void {
  let [cells, total, length] = [0, 0, 0];
  while (lengths.remaining > 0) {
    const stored = lengths.hadoopNumber();
    if (stored >= 0) length = stored;
    const repeats = stored >= 0 ? 1 : -1 - stored;
    cells += repeats;
    total += repeats * length;
  }
  if (cells !== rowCount || total !== size) throw unevenCells();
}

class CellWriter {
  readonly data = new ByteWriter();
  readonly #lengths = new ByteWriter();
  #length = -1;
  #repeats = 0;

  constructor(private readonly encode: Encoder) {}

  add(rows: readonly Row[], position: number): void {
    for (const row of rows) {
      const start = this.data.length;
      this.encode(this.data, row[position]);
      if (this.data.length - start === this.#length) this.#repeats++;
      else {
        this.#endRun();
        this.#lengths.hadoopNumber((this.#length = this.data.length - start));
      }
    }
  }

  /** Hands over the lengths, and starts anew. */
  drainLengths(): Buffer {
    this.#endRun();
    this.#length = -1;
    return this.#lengths.drain();
  }

  #endRun(): void {
    if (this.#repeats > 0) this.#lengths.hadoopNumber(~this.#repeats);
    this.#repeats = 0;
  }
}

export async function* writeRowGroups(
  batches: AsyncIterable<readonly Row[]>,
  encoders: readonly Encoder[],
  codec?: OutputCodec,
): AsyncGenerator<Buffer> {
  const output = new ByteWriter();
  output.text(MAGIC);
  output.byte(codec ? 1 : 0);
  const sync = container.writeHeaderEnd(output, codec, { [COLUMN_COUNT]: String(encoders.length) });
  const columns = encoders.map((encode) => new CellWriter(encode));
  let rowCount = 0;

  const writeGroup = async (): Promise<void> => {
    const [key, values] = [new ByteWriter(), new ByteWriter()];
    key.hadoopNumber(rowCount);
    for (const column of columns) {
      const [data, lengths] = [column.data.drain(), column.drainLengths()];
      const stored = (await codec?.compress(data)) ?? data;
      for (const part of [stored, data, lengths]) key.hadoopNumber(part.length);
      key.append(lengths);
      values.append(stored);
    }
    const storedKey = (await codec?.compress(key.written)) ?? key.written;
    container.writeSync(output, sync);
    for (const size of [key.length + values.length, key.length, storedKey.length]) output.int32(size);
    output.append(storedKey);
    output.append(values.written);
    rowCount = 0;
  };

  for await (const rows of batches) {
    columns.forEach((column, position) => column.add(rows, position));
    rowCount += rows.length;
    if (rowCount < GROUP_ROWS && columns.reduce((sum, column) => sum + column.data.length, 0) < GROUP_BYTES) continue;
    await writeGroup();
    yield output.drain();
  }
  if (rowCount > 0) await writeGroup();
  yield output.drain();
}
