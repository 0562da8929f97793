/** A record too large to hold as JavaScript values, such as an export with all its rows in one array, goes straight into columns. */
import { tooLargeToHold } from '../../base/limits';
import { maxDecompressedSize } from '../../base/settings/definitions/limits';
import type { Settings } from '../../base/settings/settings';
import type { DataType, Field } from '../../base/types/data-type';
import { structOf } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import type { Value } from '../../base/types/value';
import type { Chunk } from '../../sql/vectors/column';
import { ColumnBuilder } from '../binary-files/column-builder';
import { readFailure } from '../file-cache';
import type { RecordSource } from '../text-files/parse-mode';
import { malformedHandler, misfit } from '../text-files/parse-mode';
import { RecordLimit } from '../text-files/record-limit';
import type { Problems } from './convert';
import { jsonConverter } from './convert';
import type { JsonOptions } from './options';
import type { Container, MemberSink } from './records';
import type { JsonValue } from './syntax';
import { JsonObject } from './syntax';

const IGNORED: MemberSink = { add: () => undefined, open: () => IGNORED, close: () => undefined };

/** Stands for the record's text, which is not kept. */
const RECORD_TEXT = '{…}';

export class LargeRecord {
  readonly #problems: Problems = {};
  readonly #treeLimit: RecordLimit;
  readonly #maxLength: number;
  #treeLength = 0;
  #length = 0;

  constructor(
    private readonly options: JsonOptions,
    private readonly source: RecordSource,
    settings: Settings,
  ) {
    this.#treeLimit = new RecordLimit(source.path, settings);
    this.#maxLength = settings.get(maxDecompressedSize);
  }

  /** Takes the record's members, and then gives its row to `put`, unless the parse mode drops it. */
  sink(fields: readonly Field[], put: (chunk: Chunk) => void): MemberSink {
    const row = new ColumnBuilder(structOf(fields));
    const handle = malformedHandler(fields, this.options, this.source);
    const absent = fields.map(({ name }) => this.options.defaults?.get(name) ?? null);
    return this.#struct(row, fields, absent, (values) => {
      const isKept = this.#problems.first === undefined || handle(values, RECORD_TEXT, this.#problems.first);
      return () => isKept && put({ rowCount: 1, columns: row.children.map((column) => column.finish()) });
    });
  }

  /** `beforeClosing` may change the values of the small fields, and gives what is to follow. */
  #struct(
    builder: ColumnBuilder,
    fields: readonly Field[],
    values: Value[] = fields.map(() => null),
    beforeClosing?: (values: Value[]) => () => void,
  ): MemberSink {
    const positions = new Map(fields.map((field, position) => [field.name, position]));
    const built = new Set<number>();
    const positionOf = (name: string): number | undefined => {
      const position = positions.get(name);
      return position !== undefined && built.has(position) ? this.#fail(`it has \`${name}\` twice`) : position;
    };
    const add: MemberSink['add'] = (name, json, length) => {
      const position = positionOf(name);
      if (position === undefined) return;
      this.#count(length);
      const value = jsonConverter(fields[position].type, this.options)(json, this.#problems);
      if (value === undefined) this.#problems.first ??= misfit(fields[position]);
      else values[position] = value;
    };
    return {
      add,
      open: (name, kind) => {
        const position = positionOf(name);
        if (position === undefined) return IGNORED;
        const sink = this.#into(builder.children[position], kind);
        if (sink) built.add(position);
        return sink ?? this.#tree(kind, (json) => add(name, json, 0));
      },
      close: () => {
        const finish = beforeClosing?.(values);
        builder.children.forEach((child, position) => built.has(position) || this.#store(child, values[position]));
        builder.addNested();
        finish?.();
      },
    };
  }

  #array(builder: ColumnBuilder, element: DataType): MemberSink {
    const [convert, [elements]] = [jsonConverter(element, this.options), builder.children];
    const add: MemberSink['add'] = (_, json, length) => {
      this.#count(length);
      const value = convert(json, this.#problems);
      this.#store(elements, value === undefined ? this.#fail(`an element is no ${sqlTypeName(element)}`) : value);
    };
    return {
      add,
      open: (name, kind) => this.#into(elements, kind) ?? this.#tree(kind, (json) => add(name, json, 0)),
      close: () => builder.addNested(),
    };
  }

  #into(builder: ColumnBuilder, kind: Container): MemberSink | undefined {
    const { type } = builder;
    if (kind === 'array') return type.kind === 'array' ? this.#array(builder, type.element) : undefined;
    return type.kind === 'struct' ? this.#struct(builder, type.fields) : undefined;
  }

  /** Puts a value together again, for a MAP or a STRING, which is made from the whole of it. */
  #tree(kind: Container, put: (json: JsonValue) => void): MemberSink {
    const members = new JsonObject();
    const add: MemberSink['add'] = (name, json, length) => {
      this.#treeLimit.check((this.#treeLength += length));
      if (kind === 'object') members.names.push(name);
      members.values.push(json);
    };
    return {
      add,
      open: (name, inner) => this.#tree(inner, (json) => add(name, json, 0)),
      close: () => put(kind === 'object' ? members : members.values),
    };
  }

  #count(length: number): void {
    if ((this.#length += length) > this.#maxLength) throw tooLargeToHold(this.source.path, this.#maxLength);
  }

  #store(builder: ColumnBuilder, value: Value): void {
    try {
      builder.add(value);
    } catch (error) {
      throw readFailure(error, this.source.path);
    }
  }

  /** What has gone into a column cannot be taken back. */
  #fail(cause: string): never {
    throw readFailure(new Error(`in a large value, ${cause}`), this.source.path);
  }
}
