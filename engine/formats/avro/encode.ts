import { SqlError } from '../../base/errors/sql-error';
import type { Settings } from '../../base/settings/settings';
import type { DataType, Field } from '../../base/types/data-type';
import { floorDivide } from '../../base/types/datetime/calendar';
import { rescale } from '../../base/types/numbers/decimal';
import { sqlTypeName } from '../../base/types/type-names';
import { isFloating, isIntegral, isTimestamp } from '../../base/types/type-traits';
import type { MapValue, Row, Value } from '../../base/types/value';
import type { ByteWriter } from '../binary-files/byte-writer';
import { twosComplement } from '../binary-files/byte-writer';
import { nameKey } from '../file-schemas';
import type { EarlyTimes } from '../writer-calendar';
import type { AvroRecord, AvroType } from './schema';
import { branchesOf, invalidSchema } from './schema';
import { decimalOf, timestampUnit, unionMembers } from './type-mapping';

type Encoder<V extends Value = Value> = (output: ByteWriter, value: V) => void;

const cannotStore = (column: string, value: string): SqlError =>
  new SqlError('CANNOT_STORE_VALUE', { format: `The Avro field ${column}`, value });

/** Makes the encoder of rows into the records of a schema, which may be the user's. */
export class EncoderPlanner {
  constructor(
    private readonly source: string,
    private readonly early: EarlyTimes,
    private readonly byPosition: boolean,
    private readonly settings: Settings,
  ) {}

  /** Every column needs a field. A field with no column gets NULL. */
  record(fields: readonly Field[], record: AvroRecord): Encoder<Row> {
    const keyOf = nameKey(this.settings);
    const positions = record.fields.map(({ name }, index) =>
      this.byPosition ? index : fields.findIndex((field) => keyOf(field.name) === keyOf(name)),
    );
    const lost = fields.find((_, position) => !positions.includes(position));
    if (lost) throw invalidSchema(this.source, `it has no field for \`${lost.name}\``);
    const encoders = record.fields.map(({ name, type }, index) =>
      this.#value(fields[positions[index]]?.type ?? { kind: 'void' }, type, name),
    );
    return (output, row) => {
      for (let index = 0; index < encoders.length; index++) encoders[index](output, row[positions[index]] ?? null);
    };
  }

  #value(type: DataType, stored: AvroType, column: string): Encoder {
    const branches = branchesOf(stored);
    const tagged = (index: number, encode: Encoder): Encoder =>
      stored.kind !== 'union'
        ? encode
        : (output, value) => {
            output.zigzag(index);
            encode(output, value);
          };
    const nullIndex = branches.findIndex(({ kind }) => kind === 'null');
    const writeNull = tagged(nullIndex, () => {
      if (nullIndex < 0) throw cannotStore(column, 'NULL');
    });
    if (type.kind === 'void') return writeNull;

    const members = unionMembers(stored);
    if (
      members &&
      type.kind === 'struct' &&
      type.fields.length === members.length &&
      type.fields[0].name.startsWith('member')
    ) {
      const encoders = members.map((member, index) =>
        tagged(branches.indexOf(member), this.#value(type.fields[index].type, member, column)),
      );
      return (output, value) => {
        const set = ((value ?? []) as Row).flatMap((member, index) => (member === null ? [] : [index]));
        if (set.length > 1) throw cannotStore(column, 'several members of its union at once');
        if (set.length === 0) writeNull(output, null);
        else encoders[set[0]](output, (value as Row)[set[0]]);
      };
    }
    for (const [index, branch] of branches.entries()) {
      const encode = this.#present(type, branch, column) as Encoder | undefined;
      if (!encode) continue;
      const writePresent = tagged(index, encode);
      return (output, value) => (value === null ? writeNull : writePresent)(output, value);
    }
    throw invalidSchema(this.source, `its field ${column} cannot hold ${sqlTypeName(type)}`);
  }

  #present(type: DataType, stored: AvroType, column: string): Encoder<never> | undefined {
    switch (stored.kind) {
      case 'boolean':
        return type.kind === 'boolean' ? (output, value: boolean) => output.byte(Number(value)) : undefined;
      case 'int':
      case 'long':
        return this.#integer(type, stored);
      case 'float':
      case 'double': {
        const { kind } = stored;
        const fits = kind === 'double' ? isFloating(type) : type.kind === 'float';
        return fits ? (output, value: number) => output.floating(value, kind, 'LE') : undefined;
      }
      case 'string':
        return type.kind === 'string' ? writeText : undefined;
      case 'enum':
        if (type.kind !== 'string') return undefined;
        return (output, value: string) => {
          if (!stored.symbols.includes(value)) throw cannotStore(column, `'${value}', which is not one of its symbols`);
          output.zigzag(stored.symbols.indexOf(value));
        };
      case 'bytes':
      case 'fixed':
        return bytesEncoder(type, stored, column);
      case 'array':
        return type.kind === 'array' ? listEncoder(this.#value(type.element, stored.element, column)) : undefined;
      case 'map': {
        if (type.kind !== 'map' || type.key.kind !== 'string') return undefined;
        const writeValue = this.#value(type.value, stored.element, column);
        return listEncoder<MapValue[number]>((output, [key, value]) => {
          writeText(output, key as string);
          writeValue(output, value);
        });
      }
      case 'record':
        return type.kind === 'struct' ? this.record(type.fields, stored) : undefined;
      default:
        return undefined;
    }
  }

  #integer(type: DataType, stored: AvroType): Encoder<never> | undefined {
    if (isTimestamp(type)) {
      const unit = timestampUnit(stored);
      if (stored.kind !== 'long' || unit === undefined) return undefined;
      return (output, value: bigint) => {
        const micros = type.kind === 'timestamp' ? this.early.instant(value) : value;
        output.zigzag(unit === 1 ? micros : floorDivide(micros, BigInt(unit)));
      };
    }
    if (type.kind === 'date' && stored.kind === 'int')
      return (output, days: number) => output.zigzag(this.early.date(days));
    const isLong = type.kind === 'bigint' || type.kind === 'day_time_interval';
    const fits = isLong ? stored.kind === 'long' : isIntegral(type) || type.kind === 'year_month_interval';
    return fits ? (output, value: number | bigint) => output.zigzag(value) : undefined;
  }
}

function writeText(output: ByteWriter, text: string): void {
  output.zigzag(Buffer.byteLength(text));
  output.text(text);
}

function bytesEncoder(type: DataType, stored: AvroType, column: string): Encoder<never> | undefined {
  const size = stored.kind === 'fixed' ? stored.size : undefined;
  const write: Encoder<Uint8Array> = (output, bytes) => {
    if (size === undefined) output.zigzag(bytes.length);
    else if (bytes.length !== size) throw cannotStore(column, `${bytes.length} bytes, as its size is ${size}`);
    output.append(bytes);
  };
  if (type.kind === 'binary') return write;
  const decimal = decimalOf(stored);
  if (type.kind !== 'decimal' || !decimal || decimal.scale < type.scale) return undefined;
  if (decimal.precision - decimal.scale < type.precision - type.scale) return undefined;
  return (output, value: bigint) => write(output, twosComplement(rescale(value, type.scale, decimal.scale), size));
}

function listEncoder<Element extends Value>(writeElement: Encoder<Element>): Encoder<readonly Element[]> {
  return (output, elements) => {
    if (elements.length > 0) output.zigzag(elements.length);
    for (const element of elements) writeElement(output, element);
    output.zigzag(0);
  };
}
