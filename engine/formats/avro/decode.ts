import { SqlError } from '../../base/errors/sql-error';
import type { Settings } from '../../base/settings/settings';
import type { Field } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { ByteReader } from '../binary-files/byte-reader';
import type { ColumnBuilder } from '../binary-files/column-builder';
import { storedPosition } from '../file-schemas';
import type { EarlyTimes } from '../writer-calendar';
import { leafDecoder } from './decode-leaves';
import { encodedDefault } from './defaults';
import type { AvroRecord, AvroType } from './schema';
import { branchesOf, nonNullBranches } from './schema';
import type { Decoder } from './skip';
import { choiceDecoder, readElements, sequenceDecoder, skipper } from './skip';
import { unionMembers } from './type-mapping';

/** A declared field, with its position among its siblings and the builder of its values. */
export interface Target {
  readonly field: Field;
  readonly position: number;
  readonly builder: ColumnBuilder;
}

/**
 * Builds the decoder of a file's records. Each method takes the type stored in the file, and the type that the user's
 * schema expects there, which adds aliases and defaults. Without such a schema the two are the same.
 */
export class DecoderPlanner {
  constructor(
    private readonly path: string,
    private readonly early: EarlyTimes,
    private readonly byPosition: boolean,
    private readonly settings: Settings,
  ) {}

  /** A field that the file lacks has its default, or is NULL. */
  fields(stored: AvroRecord, expected: AvroRecord, targets: readonly Target[]): Decoder {
    const decoders = new Map<number, Decoder>();
    const missing: Decoder[] = [];
    for (const { field, position, builder } of targets) {
      const place = this.byPosition ? position : storedPosition(field.name, expected.fields, this.path, this.settings);
      const wanted = place === undefined ? undefined : expected.fields.at(place);
      const index =
        wanted &&
        (storedPosition(wanted.name, stored.fields, this.path, this.settings) ??
          stored.fields.findIndex(({ name }) => wanted.aliases.includes(name)));
      if (wanted && index !== undefined && index >= 0 && !decoders.has(index)) {
        decoders.set(index, this.#value(stored.fields[index].type, wanted.type, builder, field.name));
      } else if (wanted?.default !== undefined) {
        const [bytes, input] = [encodedDefault(wanted, "the table's options"), new ByteReader()];
        const decode = this.#value(wanted.type, wanted.type, builder, field.name);
        missing.push(() => decode(input.reset(bytes)));
      } else missing.push(() => builder.addNull());
    }
    return sequenceDecoder([
      ...stored.fields.map(({ type }, index) => decoders.get(index) ?? skipper(type)),
      ...missing,
    ]);
  }

  #value(stored: AvroType, expected: AvroType, builder: ColumnBuilder, column: string): Decoder {
    const decoders = branchesOf(stored).map((branch): Decoder => {
      if (branch.kind === 'null') return () => builder.addNull();
      const members = unionMembers(expected);
      const decoder =
        members && builder.children.length === members.length && builder.type.kind === 'struct'
          ? this.#member(branch, members, builder, column)
          : this.#plain(
              branch,
              nonNullBranches(expected).find(({ kind }) => kind === branch.kind) ?? branch,
              builder,
              column,
            );
      if (decoder) return decoder;
      const details = { path: this.path, column, expected: sqlTypeName(builder.type), actual: `Avro's ${branch.kind}` };
      throw new SqlError('FAILED_READ_FILE.COLUMN_DATA_TYPE_MISMATCH', details);
    });
    return stored.kind === 'union' ? choiceDecoder(decoders) : decoders[0];
  }

  /** Sets one member of the struct that stands for a union. */
  #member(stored: AvroType, members: readonly AvroType[], builder: ColumnBuilder, column: string): Decoder | undefined {
    const chosen = members.findIndex(({ kind, name }) => kind === stored.kind && name === stored.name);
    if (chosen < 0) return undefined;
    const steps = builder.children.map((child, index) =>
      index === chosen ? this.#value(stored, members[index], child, column) : () => child.addNull(),
    );
    return sequenceDecoder([...steps, () => builder.addNested()]);
  }

  #plain(stored: AvroType, expected: AvroType, builder: ColumnBuilder, column: string): Decoder | undefined {
    const { type, children } = builder;
    if (stored.kind === 'record' && expected.kind === 'record' && type.kind === 'struct') {
      const targets = type.fields.map((field, position) => ({ field, position, builder: children[position] }));
      return sequenceDecoder([this.fields(stored, expected, targets), () => builder.addNested()]);
    }
    if (!('element' in stored && 'element' in expected && stored.kind === type.kind))
      return leafDecoder(stored, builder, this.early);
    const [elements] = children;
    const key: AvroType = { kind: 'string', properties: {} };
    const readElement =
      type.kind === 'array'
        ? this.#value(stored.element, expected.element, elements, column)
        : sequenceDecoder([
            this.#value(key, key, elements.children[0], column),
            this.#value(stored.element, expected.element, elements.children[1], column),
            () => elements.addNested(),
          ]);
    return (input) => {
      readElements(input, readElement);
      builder.addNested();
    };
  }
}
