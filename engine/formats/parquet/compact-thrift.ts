/** A Thrift struct, by field id. */
export type ThriftStruct = ReadonlyMap<number, ThriftValue>;
export type ThriftValue = boolean | number | Buffer | ThriftStruct | readonly ThriftValue[];

export const structsAt = (struct: ThriftStruct, id: number): ThriftStruct[] => (struct.get(id) ?? []) as ThriftStruct[];

export const structAt = (struct: ThriftStruct | undefined, id: number): ThriftStruct | undefined =>
  struct?.get(id) as ThriftStruct | undefined;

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

/** Where a field's header and value lie. */
interface FieldSpan {
  readonly id: number;
  readonly wire: Wire;
  readonly headerStart: number;
  readonly start: number;
  readonly end: number;
}

/** Decodes Thrift's compact protocol with no schema. It throws a `RangeError` for bytes that are not one struct. */
export class CompactReader {
  position = 0;

  constructor(protected readonly bytes: Buffer) {}

  struct(): ThriftStruct {
    const fields = new Map<number, ThriftValue>();
    for (let id = 0, header = this.#byte(); header !== 0; header = this.#byte()) {
      const headerStart = this.position - 1;
      id = header >> 4 === 0 ? this.#integer() : id + (header >> 4);
      const [wire, start] = [header & 15, this.position];
      fields.set(id, wire === Wire.True || wire === Wire.False ? wire === Wire.True : this.#value(wire));
      this.sawField?.(fields, { id, wire, headerStart, start, end: this.position });
    }
    return fields;
  }

  protected sawField?(struct: ThriftStruct, place: FieldSpan): void;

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

/** Notes the structs that hold a number other than an i32. Thrift's own readers skip a field of the wrong type. */
export class WidthNotingReader extends CompactReader {
  readonly withOtherNumbers = new Set<ThriftStruct>();

  protected override sawField(struct: ThriftStruct, { id, wire }: FieldSpan): void {
    if (wire !== Wire.I32 && typeof struct.get(id) === 'number') this.withOtherNumbers.add(struct);
  }
}

/** Reads a struct, and gives its bytes again with some fields changed, added or left out. */
export class CompactEditor extends CompactReader {
  readonly #places = new Map<ThriftStruct, FieldSpan[]>();
  /** By where they start. */
  readonly #edits = new Map<number, { end: number; bytes: number[] }>();

  /** Changes an integer field, if the struct has it. The value must not be negative. */
  set(struct: ThriftStruct, id: number, value: number): void {
    const place = this.#places.get(struct)?.find((each) => each.id === id);
    if (place) this.#edits.set(place.start, { end: place.end, bytes: integerBytes(value) });
  }

  /** Gives a struct that is not empty this field, whether or not it had it. A number is an i32 that is not negative. */
  put(struct: ThriftStruct, id: number, value: number | boolean | Buffer | readonly Buffer[]): void {
    this.remove(struct, id);
    // Fields may come in any order, so the new one goes last.
    const { end } = (this.#places.get(struct) ?? []).slice(-1)[0];
    const [wire, bytes] = encoded(value);
    this.#edits.set(end, { end, bytes: [...(this.#edits.get(end)?.bytes ?? []), wire, ...integerBytes(id), ...bytes] });
  }

  remove(struct: ThriftStruct, ...ids: number[]): void {
    const places = this.#places.get(struct) ?? [];
    places.forEach(({ id, wire, headerStart, start, end }, index) => {
      if (ids.includes(id)) this.#edits.set(headerStart, { end, bytes: [] });
      // A short header holds its id as a delta from the previous field, so the next one must now spell its id out.
      else if (ids.includes(places[index - 1]?.id) && !this.#edits.has(headerStart)) {
        this.#edits.set(headerStart, { end: start, bytes: [wire, ...integerBytes(id)] });
      }
    });
  }

  edited(): Buffer {
    const parts: Buffer[] = [];
    let copied = 0;
    for (const [start, { end, bytes }] of [...this.#edits].sort(([left], [right]) => left - right)) {
      if (start < copied) continue;
      parts.push(this.bytes.subarray(copied, start), Buffer.from(bytes));
      copied = end;
    }
    return Buffer.concat([...parts, this.bytes.subarray(copied, this.position)]);
  }

  protected override sawField(struct: ThriftStruct, place: FieldSpan): void {
    if (!this.#places.get(struct)?.push(place)) this.#places.set(struct, [place]);
  }
}

function encoded(value: number | boolean | Buffer | readonly Buffer[]): [Wire, number[]] {
  if (typeof value === 'boolean') return [value ? Wire.True : Wire.False, []];
  if (typeof value === 'number') return [Wire.I32, integerBytes(value)];
  if (Buffer.isBuffer(value)) return [Wire.Binary, [...unsignedBytes(value.length), ...value]];
  return [
    Wire.List,
    [0xf0 | Wire.Binary, ...unsignedBytes(value.length), ...value.flatMap((item) => encoded(item)[1])],
  ];
}

const integerBytes = (value: number): number[] => unsignedBytes(value * 2);

function unsignedBytes(value: number): number[] {
  const bytes: number[] = [];
  let rest = value;
  for (; rest >= 128; rest = Math.floor(rest / 128)) bytes.push(128 + (rest % 128));
  return [...bytes, rest];
}
