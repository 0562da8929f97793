import { ByteReader, damaged } from './byte-reader';

/** The distance that marks the end of the data. */
const END_DISTANCE = 0x4000;

/** Decodes one LZO1X block. The packages for it need a compiler or a browser. */
export function decompressLzo(compressed: Buffer, limit: number): Buffer {
  const input = new ByteReader(compressed);
  const output = Buffer.allocUnsafe(limit);
  let size = 0;
  const copyLiterals = (count: number): void => {
    if (size + count > limit) throw damaged('an LZO block is too long');
    size += input.take(count).copy(output, size);
  };
  /** A length whose bits in the instruction are all zero goes on in the next bytes. */
  const lengthOf = (instruction: number, mask: number): number => {
    if (instruction & mask) return instruction & mask;
    let [length, byte] = [mask, input.byte()];
    for (; byte === 0; byte = input.byte()) length += 255;
    return length + byte;
  };

  // How many literals came last, where 4 stands for more too. It decides what the instructions below 16 mean.
  let literals = 0;
  if (compressed[0] > 17) {
    const count = input.byte() - 17;
    copyLiterals(count);
    literals = Math.min(count, 4);
  }
  for (;;) {
    const instruction = input.byte();
    if (instruction < 16 && literals === 0) {
      copyLiterals(lengthOf(instruction, 15) + 3);
      literals = 4;
      continue;
    }
    let [length, distance, tail] = [0, 0, instruction];
    if (instruction >= 64) {
      length = (instruction >> 5) + 1;
      distance = (input.byte() << 3) + ((instruction >> 2) & 7) + 1;
    } else if (instruction < 16) {
      length = literals === 4 ? 3 : 2;
      distance = (input.byte() << 2) + (instruction >> 2) + (literals === 4 ? 2049 : 1);
    } else {
      const isNear = instruction >= 32;
      length = lengthOf(instruction, isNear ? 31 : 7) + 2;
      tail = input.byte() | (input.byte() << 8);
      distance = (tail >> 2) + (isNear ? 1 : END_DISTANCE + ((instruction & 8) << 11));
      if (!isNear && distance === END_DISTANCE) break;
    }
    if (distance > size || size + length > limit) throw damaged('an LZO block refers to bytes outside itself');
    for (const end = size + length; size < end; size++) output[size] = output[size - distance];
    literals = tail & 3;
    if (literals > 0) copyLiterals(literals);
  }
  if (input.remaining > 0) throw damaged('an LZO block goes on after its end');
  return output.subarray(0, size);
}
