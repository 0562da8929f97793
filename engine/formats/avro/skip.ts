import type { ByteReader } from '../binary-files/byte-reader';
import { damaged } from '../binary-files/byte-reader';
import { MAX_ELEMENTS, tooManyElements } from '../binary-files/column-builder';
import type { AvroType } from './schema';

/** Moves past one value, and may add it to a column. */
export type Decoder = (input: ByteReader) => void;

/** Arrays and maps come in blocks, and a negative count is followed by the block's size in bytes. */
export function readElements(input: ByteReader, readElement: Decoder): void {
  for (let count = input.zigzag(); count !== 0; count = input.zigzag()) {
    if (count < 0) input.zigzag();
    if (Math.abs(count) > MAX_ELEMENTS) throw tooManyElements();
    for (let left = Math.abs(count); left > 0; left--) readElement(input);
  }
}

export function choiceDecoder(choices: readonly Decoder[]): Decoder {
  return (input) => {
    const decode = choices[input.zigzag()] as Decoder | undefined;
    if (!decode) throw damaged('a value is none of those that its type allows');
    decode(input);
  };
}

export function sequenceDecoder(steps: readonly Decoder[]): Decoder {
  return (input) => {
    for (let index = 0; index < steps.length; index++) steps[index](input);
  };
}

/** `known` lets a record contain itself. */
export function skipper(type: AvroType, known = new Map<AvroType, Decoder>()): Decoder {
  switch (type.kind) {
    case 'null':
      return () => undefined;
    case 'int':
    case 'long':
    case 'enum':
      return (input) => void input.varintWords();
    case 'bytes':
    case 'string':
      return (input) => void input.skip(input.zigzag());
    case 'union':
      return choiceDecoder(type.branches.map((branch) => skipper(branch, known)));
    case 'array':
    case 'map': {
      const value = skipper(type.element, known);
      const element =
        type.kind === 'map' ? sequenceDecoder([skipper({ kind: 'string', properties: {} }), value]) : value;
      return (input) => readElements(input, element);
    }
    case 'record': {
      const steps: Decoder[] = [];
      const skip = known.get(type) ?? sequenceDecoder(steps);
      if (!known.has(type)) for (const field of type.fields) steps.push(skipper(field.type, known.set(type, skip)));
      return skip;
    }
    default: {
      const size = type.kind === 'fixed' ? type.size : { boolean: 1, float: 4, double: 8 }[type.kind];
      return (input) => void input.skip(size);
    }
  }
}
