import { setImmediate } from 'node:timers/promises';
import { NO_BYTES } from '../binary-files/byte-reader';
import { ByteWriter } from '../binary-files/byte-writer';
import * as layout from './layout';
import { GROUP_SYMBOLS, moveToFront, RUN_START } from './layout';
import { sortRotations } from './rotations';

/** Less than the header allows, so that sorting a block does not hold up other statements for long. */
const BLOCK_BYTES = 200_000;
const LEVEL = '9'.charCodeAt(0);
const MAX_RUN = 255;
const MAX_CODE_BITS = 17;
const REFINEMENTS = 3;

/** One bzip2 stream of all the chunks. */
export async function* compressBzip2(chunks: AsyncIterable<Buffer> | Iterable<Buffer>): AsyncGenerator<Buffer> {
  const output = new BitWriter();
  output.bits(24, layout.STREAM_MAGIC);
  output.bits(8, LEVEL);
  let [rest, checksum] = [NO_BYTES, 0];
  const writeNext = (): void => {
    const contents = rest.subarray(0, BLOCK_BYTES);
    const own = layout.blockChecksum(contents);
    writeMark(output, layout.BLOCK_MAGIC, own);
    writeBlock(output, shortenRuns(contents));
    [rest, checksum] = [rest.subarray(BLOCK_BYTES), layout.streamChecksum(checksum, own)];
  };
  for await (const chunk of chunks) {
    for (rest = Buffer.concat([rest, chunk]); rest.length >= BLOCK_BYTES; await setImmediate()) {
      writeNext();
      yield output.bytes.drain();
    }
  }
  if (rest.length > 0) writeNext();
  writeMark(output, layout.END_MAGIC, checksum);
  // This pushes out a last byte that is not full.
  output.bits(7, 0);
  yield output.bytes.drain();
}

class BitWriter {
  readonly bytes = new ByteWriter();
  #pending = 0;
  #count = 0;

  /** Up to 24 bits. */
  bits(count: number, value: number): void {
    this.#pending = (this.#pending << count) | value;
    for (this.#count += count; this.#count >= 8;) this.bytes.byte(this.#pending >>> (this.#count -= 8));
  }
}

function writeMark(output: BitWriter, magic: readonly number[], checksum: number): void {
  for (const half of magic) output.bits(24, half);
  output.bits(16, checksum >>> 16);
  output.bits(16, checksum & 0xffff);
}

function shortenRuns(contents: Buffer): Buffer {
  const output = new ByteWriter();
  for (let at = 0, run = 1; at < contents.length; at += run) {
    for (run = 1; run < MAX_RUN && at + run < contents.length && contents[at + run] === contents[at];) run++;
    for (let left = Math.min(run, RUN_START); left > 0; left--) output.byte(contents[at]);
    if (run >= RUN_START) output.byte(run - RUN_START);
  }
  return output.written;
}

function writeBlock(output: BitWriter, block: Buffer): void {
  const order = sortRotations(block);
  const isRandomised = 0;
  output.bits(1, isRandomised);
  output.bits(24, order.indexOf(0));
  const used = writeUsedBytes(output, block);
  const symbols = symbolsOf(block, order, used);
  const { tables, choices } = chooseTables(symbols, used.length + 2);

  output.bits(3, tables.length);
  output.bits(15, choices.length);
  const recent = Uint8Array.from(tables.keys());
  for (const choice of choices) {
    const position = recent.indexOf(choice);
    moveToFront(recent, position);
    output.bits(position + 1, (2 << position) - 2);
  }
  for (const lengths of tables) {
    let length = lengths[0];
    output.bits(5, length);
    for (const wanted of lengths) {
      for (; length !== wanted; length += Math.sign(wanted - length)) output.bits(2, length < wanted ? 0b10 : 0b11);
      output.bits(1, 0);
    }
  }
  const codes = tables.map(codesOf);
  symbols.forEach((symbol, at) => {
    const choice = choices[Math.floor(at / GROUP_SYMBOLS)];
    output.bits(tables[choice][symbol], codes[choice][symbol]);
  });
}

function writeUsedBytes(output: BitWriter, block: Buffer): Uint8Array {
  const ranges = new Uint16Array(16);
  for (let at = 0; at < block.length; at++) ranges[block[at] >> 4] |= 0x8000 >> (block[at] & 15);
  for (const range of ranges) output.bits(1, range === 0 ? 0 : 1);
  for (const range of ranges) if (range !== 0) output.bits(16, range);
  return Uint8Array.from({ length: 256 }, (_, byte) => byte).filter(
    (byte) => ranges[byte >> 4] & (0x8000 >> (byte & 15)),
  );
}

/** The last byte of each rotation, as its position among the recent ones, and then the end. */
function symbolsOf(block: Buffer, order: Int32Array, used: Uint8Array): Uint16Array {
  const [symbols, recent] = [new Uint16Array(block.length + 1), used.slice()];
  let [count, run] = [0, 0];
  const endRun = (): void => {
    for (; run > 0; run = (run - 1) >> 1) symbols[count++] = (run - 1) & 1;
  };
  for (let row = 0; row < order.length; row++) {
    const byte = block[(order[row] || block.length) - 1];
    if (byte === recent[0]) {
      run++;
      continue;
    }
    endRun();
    const position = recent.indexOf(byte);
    moveToFront(recent, position);
    symbols[count++] = position + 1;
  }
  endRun();
  symbols[count++] = used.length + 1;
  return symbols.subarray(0, count);
}

/**
 * Each table starts with one range of the groups. Then each group moves to its best table, and the tables are rebuilt.
 */
function chooseTables(symbols: Uint16Array, symbolCount: number): { tables: Uint8Array[]; choices: Uint8Array } {
  const groups = Array.from({ length: Math.ceil(symbols.length / GROUP_SYMBOLS) }, (_, group) =>
    symbols.subarray(group * GROUP_SYMBOLS, (group + 1) * GROUP_SYMBOLS),
  );
  const tableCount = Math.min(layout.MAX_TABLES, 2 + Math.floor(groups.length / 50));
  let choices = Uint8Array.from(groups.keys(), (group) => (group * tableCount) / groups.length);
  for (let round = 0; ; round++) {
    const counts = Array.from({ length: tableCount }, () => new Int32Array(symbolCount));
    groups.forEach((group, index) => group.forEach((symbol) => counts[choices[index]][symbol]++));
    const tables = counts.map(codeLengths);
    if (round === REFINEMENTS) return { tables, choices };
    choices = Uint8Array.from(groups, (group) => {
      const costs = tables.map((lengths) => costOf(group, lengths));
      return costs.indexOf(Math.min(...costs));
    });
  }
}

function costOf(group: Uint16Array, lengths: Uint8Array): number {
  let bits = 0;
  for (let at = 0; at < group.length; at++) bits += lengths[group[at]];
  return bits;
}

/** Huffman's method. Every symbol must have a code, and counts are evened out until none is too long. */
function codeLengths(counts: Int32Array): Uint8Array {
  for (let shift = 0; ; shift++) {
    const lengths = new Uint8Array(counts.length);
    const trees = Array.from(counts, (count, symbol) => ({ weight: (count >> shift) + 1, symbols: [symbol] }));
    while (trees.length > 1) {
      const [first, second] = trees.sort((left, right) => right.weight - left.weight).splice(-2);
      const symbols = [...first.symbols, ...second.symbols];
      for (const symbol of symbols) lengths[symbol]++;
      trees.push({ weight: first.weight + second.weight, symbols });
    }
    if (Math.max(...lengths) <= MAX_CODE_BITS) return lengths;
  }
}

function codesOf(lengths: Uint8Array): Int32Array {
  const codes = new Int32Array(lengths.length);
  let [code, length] = [0, 0];
  for (const symbol of layout.symbolsByCode(lengths)) {
    code <<= lengths[symbol] - length;
    length = lengths[symbol];
    codes[symbol] = code++;
  }
  return codes;
}
