import { ByteWriter } from '../binary-files/byte-writer';
import { MIN_REPEAT } from './run-length';

const MAX_REPEAT = 127 + MIN_REPEAT;
const MAX_LITERALS = 128;

interface RunEncoding {
  /** How many values from here on follow one rule, up to `MAX_REPEAT`. */
  repeatsAt(start: number): number;
  writeRule(start: number): void;
  writeValue(index: number): void;
}

/** The layout that bytes share with version 1 of the encoding of integers, which every reader of ORC knows. */
function writeRuns(output: ByteWriter, count: number, encoding: RunEncoding): void {
  let unwritten = 0;
  const writeLiterals = (end: number): void => {
    if (end > unwritten) output.byte(unwritten - end);
    while (unwritten < end) encoding.writeValue(unwritten++);
  };
  for (let index = 0; index < count;) {
    const repeats = encoding.repeatsAt(index);
    if (repeats >= MIN_REPEAT) {
      writeLiterals(index);
      output.byte(repeats - MIN_REPEAT);
      encoding.writeRule(index);
      unwritten = index += repeats;
    } else if (++index - unwritten === MAX_LITERALS) writeLiterals(index);
  }
  writeLiterals(count);
}

export function writeByteRuns(output: ByteWriter, bytes: Uint8Array): void {
  const writeValue = (index: number): void => output.byte(bytes[index]);
  const repeatsAt = (start: number): number => {
    let length = 1;
    while (length < MAX_REPEAT && bytes[start + length] === bytes[start]) length++;
    return length;
  };
  writeRuns(output, bytes.length, { repeatsAt, writeRule: writeValue, writeValue });
}

/** Takes a byte for each bit. */
export function writeBits(bits: Uint8Array): Buffer {
  const packed = new Uint8Array(Math.ceil(bits.length / 8));
  for (let index = 0; index < bits.length; index++) packed[index >> 3] |= bits[index] << (7 - (index & 7));
  const output = new ByteWriter();
  writeByteRuns(output, packed);
  return output.written;
}

/** A run has one step, which must fit in a byte. */
export function writeIntegerRuns(
  output: ByteWriter,
  values: readonly (number | bigint)[],
  sign: 'signed' | 'unsigned',
): void {
  // The values are all numbers or all bigints, and either subtract exactly.
  const stepAt = (index: number): number =>
    index + 1 < values.length ? Number((values[index + 1] as number) - (values[index] as number)) : NaN;
  const writeValue = (index: number): void =>
    sign === 'signed' ? output.zigzag(values[index]) : output.varint(Number(values[index]));
  writeRuns(output, values.length, {
    writeValue,
    repeatsAt(start) {
      const step = stepAt(start);
      let length = 1;
      if (step >= -128 && step <= 127) while (length < MAX_REPEAT && stepAt(start + length - 1) === step) length++;
      return length;
    },
    writeRule(start) {
      output.byte(stepAt(start));
      writeValue(start);
    },
  });
}
