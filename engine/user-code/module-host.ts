import path from 'node:path';
import { inspect } from 'node:util';
import type { ConditionName, DetailsOf } from '../base/errors/catalogue';
import type { DataType } from '../base/types/data-type';
import { STRING } from '../base/types/data-type';
import type { TimeZone } from '../base/types/datetime/time-zone';
import type { Row, Value } from '../base/types/value';
import { decoder } from '../values/decode';
import { asRow, encoder } from '../values/encode';
import { loadModule } from './load-module';

const METHODS = ['evaluate', 'generate', 'initial', 'update', 'finish', 'deserialize', 'serialize', 'read'] as const;
const FETCH_ROWS = 2048;

type Method = (typeof METHODS)[number];
type Options = ReadonlyMap<string, string>;
type Sequence = Iterable<unknown> | AsyncIterable<unknown>;

/** What an export says of itself, not yet checked. */
export interface Declaration {
  readonly methods: readonly Method[];
  readonly returnType: unknown;
  readonly schema: unknown;
  readonly parameterTypes: unknown;
  readonly deterministic: boolean;
}

type Export = Partial<Omit<Declaration, 'methods'>> & Record<Method, (...args: unknown[]) => unknown>;

interface Named {
  readonly name: string;
}

interface Batch extends Named {
  readonly rows: readonly Row[];
}

interface Calls extends Batch {
  readonly types: readonly DataType[];
  readonly returns: DataType;
}

interface Table extends Named {
  readonly options: Options;
  readonly type: DataType;
}

/** A `SqlError` on its way to the engine. */
export class ModuleFailure<Name extends ConditionName = ConditionName> extends Error {
  constructor(
    readonly condition: Name,
    readonly details: DetailsOf<Name>,
  ) {
    super(condition);
  }

  /** `context` says where the user's code threw this. */
  static of(error: unknown, file: string, name?: string): ModuleFailure {
    if (error instanceof ModuleFailure) return error;
    const context = name === undefined ? file : `'${name}' of ${file}`;
    return new ModuleFailure('FAILED_EXECUTE_UDF', { name: context, cause: describeThrown(error, file) });
  }
}

/** The message, and the line of the module where it is known. A stack would show our own code. */
function describeThrown(error: unknown, file: string): string {
  if (!(error instanceof Error)) return inspect(error);
  const line = /^(\d+):/.exec(error.stack?.split(`${path.basename(file)}:`)[1] ?? '')?.[1];
  return line === undefined ? error.message : `${error.message} (line ${line})`;
}

/** Calls a user's module, in the process that holds it. Any of the module's methods may return a promise. */
export class ModuleHost {
  #exports?: Map<string, unknown>;
  readonly #states = new Map<number, unknown>();
  readonly #cursors = new Map<number, AsyncIterator<readonly Row[], void>>();
  #lastHandle = 0;

  constructor(
    private readonly file: string,
    private readonly zone: TimeZone,
  ) {}

  async describe({ name }: Named): Promise<Declaration> {
    this.#exports ??= await loadModule(this.file).catch((error) => {
      throw new ModuleFailure('CANNOT_LOAD_MODULE', { module: this.file, cause: describeThrown(error, this.file) });
    });
    const code = this.#exports.get(name) as Export | null | undefined;
    if (code === undefined || code === null) {
      const problem = `does not exist. The module exports ${[...this.#exports.keys()].join(', ') || 'nothing'}`;
      throw new ModuleFailure('INVALID_MODULE_EXPORT', { module: this.file, name, problem });
    }
    const { returnType, schema, parameterTypes, deterministic } = code;
    return {
      methods: METHODS.filter((method) => typeof code[method] === 'function'),
      returnType: onlyText(returnType),
      schema: onlyText(schema),
      parameterTypes: Array.isArray(parameterTypes) ? parameterTypes.map(onlyText) : onlyText(parameterTypes),
      deterministic: deterministic !== false,
    };
  }

  evaluate(calls: Calls): Promise<Value[]> {
    const argumentsOf = this.#argumentReader(calls.types);
    return this.#map(calls, calls.returns, (code, row) => code.evaluate(...argumentsOf(row)));
  }

  generate(calls: Calls): Promise<Value[]> {
    const argumentsOf = this.#argumentReader(calls.types);
    return this.#map(calls, calls.returns, async (code, row) => {
      const rows: unknown[] = [];
      for await (const each of ((await code.generate(...argumentsOf(row))) ?? []) as Sequence) rows.push(asRow(each));
      return rows;
    });
  }

  /** Each row holds the handle of a group's state and some of the group's rows. It gives the new handles. */
  update({ name, types, rows }: Omit<Calls, 'returns'>): Promise<number[]> {
    const argumentsOf = this.#argumentReader(types);
    return this.#using(name, async (code) => {
      const handles: number[] = [];
      for (const [handle, slice] of rows as [number, Row[]][]) {
        let state = await this.#takeState(code, handle);
        for (const row of slice) {
          state = code.update(state, ...argumentsOf(row));
          if (state instanceof Promise) state = await state;
        }
        this.#states.set(++this.#lastHandle, state);
        handles.push(this.#lastHandle);
      }
      return handles;
    });
  }

  finish(calls: Omit<Calls, 'types'>): Promise<Value[]> {
    return this.#map(calls, calls.returns, async (code, [handle]) => {
      const state = await this.#takeState(code, handle as number);
      return typeof code.finish === 'function' ? code.finish(state) : state;
    });
  }

  deserialize(batch: Batch & Table): Promise<Value[]> {
    const options = Object.fromEntries(batch.options);
    return this.#map(batch, batch.type, (code, [line]) => code.deserialize(line, options));
  }

  async serialize(batch: Batch & Table): Promise<Value[]> {
    const options = Object.fromEntries(batch.options);
    const rowOf = decoder(batch.type);
    const lines = await this.#map(batch, STRING, (code, row) => code.serialize(rowOf(row), options));
    const separator = batch.options.get('textinputformat.record.delimiter');
    const isBroken = (line: string): boolean => (separator ? line.includes(separator) : /[\r\n]/.test(line));
    if (lines.every((line) => typeof line === 'string' && !isBroken(line))) return lines;
    throw ModuleFailure.of(new Error('serialize must give one line of text for each row.'), this.file, batch.name);
  }

  /** A source's schema, which may depend on its options. */
  schema({ name, options }: Omit<Table, 'type'>): Promise<unknown> {
    return this.#using(name, async (code) =>
      onlyText(typeof code.schema === 'function' ? await code.schema(Object.fromEntries(options)) : code.schema),
    );
  }

  /** Starts to read a source, and gives the cursor to fetch from. */
  open({ name, options, type }: Table): Promise<number> {
    const convert = encoder(type, 'a row', this.zone);
    async function* batchesOf(source: Sequence): AsyncGenerator<Row[], void> {
      let rows: Row[] = [];
      for await (const row of source) {
        if (rows.push(convert(asRow(row)) as Row) < FETCH_ROWS) continue;
        yield rows;
        rows = [];
      }
      if (rows.length > 0) yield rows;
    }
    return this.#using(name, async (code) => {
      this.#cursors.set(++this.#lastHandle, batchesOf((await code.read(Object.fromEntries(options))) as Sequence));
      return this.#lastHandle;
    });
  }

  fetch({ name, cursor }: Named & { readonly cursor: number }): Promise<readonly Row[] | undefined> {
    return this.#using(name, async () => (await this.#cursors.get(cursor)?.next())?.value ?? undefined);
  }

  #map({ name, rows }: Batch, type: DataType, compute: (code: Export, row: Row) => unknown): Promise<Value[]> {
    const convert = encoder(type, 'the result', this.zone);
    return this.#using(name, async (code) => {
      const values: Value[] = [];
      for (const row of rows) {
        const result = compute(code, row);
        values.push(convert(result instanceof Promise ? await result : result));
      }
      return values;
    });
  }

  async #using<T>(name: string, work: (code: Export) => Promise<T>): Promise<T> {
    try {
      return await work(this.#exports?.get(name) as Export);
    } catch (error) {
      throw ModuleFailure.of(error, this.file, name);
    }
  }

  #argumentReader(types: readonly DataType[]): (row: Row) => unknown[] {
    const readers = types.map(decoder);
    return (row) => readers.map((read, position) => read(row[position]));
  }

  #takeState(code: Export, handle: number): unknown {
    if (handle === 0) return code.initial();
    const state = this.#states.get(handle);
    if (!this.#states.delete(handle)) throw new ModuleFailure('INTERNAL_ERROR', { cause: 'a group was used twice.' });
    return state;
  }
}

/** Anything but text or nothing becomes `null`, since a function could not be sent to the engine. */
const onlyText = (value: unknown): unknown => (value === undefined || typeof value === 'string' ? value : null);
