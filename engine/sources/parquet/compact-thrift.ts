/** A Thrift struct, by field id. */
export type ThriftStruct = ReadonlyMap<number, ThriftValue>;
export type ThriftValue = boolean | number | Buffer | ThriftStruct | readonly ThriftValue[];

export const structsAt = (struct: ThriftStruct, id: number): ThriftStruct[] => (struct.get(id) ?? []) as ThriftStruct[];

enum Wire {
  True = 1,
  False,
  Byte,
  I16,
  I32,
  I64,
  Double,
  Binary,
  List,
  Set,
  Map,
  Struct,
}

/** Decodes Thrift's compact protocol with no schema. It throws a `RangeError` for bytes that are not one struct. */
export class CompactReader {
  position = 0;

  constructor(protected readonly bytes: Buffer) {}

  struct(): ThriftStruct {
    const fields = new Map<number, ThriftValue>();
    for (let id = 0, header = this.#byte(); header !== 0; header = this.#byte()) {
      id = header >> 4 === 0 ? this.#integer() : id + (header >> 4);
      const [wire, start] = [header & 15, this.position];
      fields.set(id, wire === Wire.True || wire === Wire.False ? wire === Wire.True : this.#value(wire));
      this.sawField?.(fields, id, start);
    }
    return fields;
  }

  /** Called after each field's value, which began at `start`. */
  protected sawField?(struct: ThriftStruct, id: number, start: number): void;

  #value(wire: Wire): ThriftValue {
    switch (wire) {
      case Wire.True:
      case Wire.False:
        return this.#byte() === Wire.True;
      case Wire.Byte:
        return this.#byte();
      case Wire.I16:
      case Wire.I32:
      case Wire.I64:
        return this.#integer();
      case Wire.Double:
        return this.#take(8).readDoubleLE();
      case Wire.Binary:
        return this.#take(this.#unsigned());
      case Wire.List:
      case Wire.Set: {
        const header = this.#byte();
        const items: ThriftValue[] = [];
        for (let left = header >> 4 === 15 ? this.#unsigned() : header >> 4; left > 0; left--) {
          items.push(this.#value(header & 15));
        }
        return items;
      }
      case Wire.Struct:
        return this.struct();
      default:
        throw new RangeError(`Unexpected Thrift type ${wire}`);
    }
  }

  #byte(): number {
    return this.bytes.readUInt8(this.position++);
  }

  #take(length: number): Buffer {
    if (this.position + length > this.bytes.length) throw new RangeError('A value runs past the end');
    return this.bytes.subarray(this.position, (this.position += length));
  }

  #unsigned(): number {
    let value = 0;
    for (let weight = 1, byte = 0x80; byte & 0x80; weight *= 128) value += ((byte = this.#byte()) & 0x7f) * weight;
    return value;
  }

  #integer(): number {
    const zigzag = this.#unsigned();
    return zigzag % 2 === 0 ? zigzag / 2 : -(zigzag + 1) / 2;
  }
}

/** Reads a struct, and gives its bytes again with some integers changed. */
export class CompactEditor extends CompactReader {
  readonly #places = new Map<ThriftStruct, Map<number, [start: number, end: number]>>();
  readonly #edits: { start: number; end: number; value: number }[] = [];

  /** Changes an integer field, if the struct has it. The value must not be negative. */
  set(struct: ThriftStruct, id: number, value: number): void {
    const place = this.#places.get(struct)?.get(id);
    if (place) this.#edits.push({ start: place[0], end: place[1], value });
  }

  edited(): Buffer {
    const parts: Buffer[] = [];
    let copied = 0;
    for (const { start, end, value } of this.#edits.sort((left, right) => left.start - right.start)) {
      const digits: number[] = [];
      let rest = value * 2;
      for (; rest >= 128; rest = Math.floor(rest / 128)) digits.push(128 + (rest % 128));
      parts.push(this.bytes.subarray(copied, start), Buffer.of(...digits, rest));
      copied = end;
    }
    return Buffer.concat([...parts, this.bytes.subarray(copied, this.position)]);
  }

  protected override sawField(struct: ThriftStruct, id: number, start: number): void {
    this.#places.set(struct, (this.#places.get(struct) ?? new Map()).set(id, [start, this.position]));
  }
}
