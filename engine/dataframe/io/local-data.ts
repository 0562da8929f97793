import { withOwnNames } from '../../analyzer/scope';
import { SqlError } from '../../base/errors/sql-error';
import type { DataType, Field } from '../../base/types/data-type';
import { structOf, VOID } from '../../base/types/data-type';
import { sessionZone } from '../../base/types/datetime/session-zone';
import type { Row as Values } from '../../base/types/value';
import { scanOf } from '../../plan/plan';
import type { Relation } from '../../plan/relation';
import type { DataStatement } from '../../plan/statement';
import { invalidArgument, messageOf } from '../../values/arguments';
import type { Schema } from '../../values/data-types';
import { engineFields } from '../../values/data-types';
import { asRow, encoder, isRow } from '../../values/encode';
import { mergeTypes, typeOfTuple, typeOfValue } from '../../values/infer';
import type { LocalData } from '../../values/row';
import type { TableStatement } from '../../writer/statement';
import { Frame } from '../frame';
import { renameAll } from '../operations/columns';

type Items<T> = Iterable<T> | AsyncIterable<T>;

/** Reads a program's items from their start, some at a time. */
export type Batches<T> = (statement: DataStatement) => AsyncIterable<readonly T[]>;

const BATCH_ROWS = 2048;

/** Remembers the first result that is not a failure. */
export function once<Input, T>(compute: (input: Input) => Promise<T>): (input: Input) => Promise<T> {
  let result: Promise<T> | undefined;
  return (input) =>
    (result ??= compute(input).catch((error: unknown) => {
      result = undefined;
      throw error;
    }));
}

/** The rows of a relation that the first action opens, and later ones use again. */
export function relationFrame(open: (statement: TableStatement) => Promise<Relation>): Frame {
  const relation = once(open);
  return new Frame(async ({ statement }) => withOwnNames(scanOf(await relation(statement))));
}

/** Rows that JavaScript makes anew for each scan. */
export function fedRelation(
  description: string,
  fields: readonly Field[],
  rows: (statement: DataStatement) => AsyncIterable<readonly Values[]>,
): Relation {
  const types = fields.map(({ type }) => type);
  return {
    description,
    fields,
    scan: (_, execution) =>
      execution.feed(types, { [Symbol.asyncIterator]: () => rows(execution.statement)[Symbol.asyncIterator]() }),
  };
}

/** A function is called for each pass. Anything else may be readable only once, so its items are kept. */
export function batchesOf<T>(data: LocalData<T>): Batches<T> {
  if (typeof data === 'function') {
    return (statement) => {
      statement.executor.markDependent(statement);
      return inBatches(data);
    };
  }
  if (typeof data !== 'object' || data === null || !(Symbol.iterator in data || Symbol.asyncIterator in data)) {
    throw invalidArgument('A DataFrame', 'an array, an iterable or a function that returns one', data);
  }
  const items: Items<T> = Array.isArray(data) ? [...(data as T[])] : data;
  // A failure is cached too, since a retry would resume the iterator in the middle.
  let kept: Promise<(readonly T[])[]> | undefined;
  const keep = async (): Promise<(readonly T[])[]> => {
    const batches: (readonly T[])[] = [];
    for await (const batch of inBatches(() => items)) batches.push(batch);
    return batches;
  };
  return async function* () {
    yield* await (kept ??= keep());
  };
}

async function* inBatches<T>(open: () => Items<T>): AsyncGenerator<readonly T[]> {
  const batch: T[] = [];
  try {
    const items = open();
    if (Symbol.iterator in items) {
      for (const item of items) if (batch.push(item) === BATCH_ROWS) yield batch.splice(0);
    } else {
      for await (const item of items) if (batch.push(item) === BATCH_ROWS) yield batch.splice(0);
    }
  } catch (cause) {
    if (cause instanceof SqlError) throw cause;
    throw Object.assign(new SqlError('FAILED_READ_LOCAL_DATA', { cause: messageOf(cause) }), { cause });
  }
  if (batch.length > 0) yield batch;
}

/** Without a schema, types are inferred from all items. A list of names renames the inferred columns. */
export function localFrame(data: LocalData<unknown>, schema?: Schema | readonly string[]): Frame {
  const batches = batchesOf(data);
  const names = Array.isArray(schema) ? (schema as readonly string[]) : undefined;
  const declared = schema === undefined || names ? undefined : engineFields(schema as Schema);
  const frame = relationFrame(async (statement) => {
    const fields = declared ?? (await inferFields(batches, statement));
    const encode = encoder(structOf(fields), 'a row', sessionZone(statement.settings));
    return fedRelation('local data', fields, async function* (reader) {
      for await (const batch of batches(reader)) yield batch.map((item) => encode(asRow(item)) as Values);
    });
  });
  return names ? frame.derive((input, context) => renameAll(input, names, context)) : frame;
}

async function inferFields(batches: Batches<unknown>, statement: DataStatement): Promise<readonly Field[]> {
  let type: DataType = VOID;
  for await (const batch of batches(statement)) {
    statement.signal.throwIfAborted();
    for (const item of batch) {
      const own = Array.isArray(item) ? typeOfTuple(item) : typeOfValue(isRow(item) ? item : { value: item }, 'a row');
      type = mergeTypes(type, own, 'a row');
    }
  }
  if (type.kind === 'struct') return type.fields;
  throw new SqlError('CANNOT_INFER_TYPE', { label: 'a row', problem: 'there are none, so give a schema' });
}
