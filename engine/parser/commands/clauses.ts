import { SqlError } from '../../base/errors/sql-error';
import {
  ignoreReservedProperties,
  keepPartitionSpecAsText,
  nullPartitionAsText,
} from '../../base/settings/definitions/parser';
import { valueCaster } from '../../base/types/casts/cast-value';
import { STRING } from '../../base/types/data-type';
import type { Constant } from '../constants';
import { constantExpression } from '../constants';
import type { Cursor } from '../cursor';
import { optionalConstant } from '../expressions/constants';
import { atString, stringLiteral } from '../expressions/strings';
import { NUMBER } from '../lexer';
import { identifier, objectName } from '../names';
import { query } from '../queries/query';
import type {
  ObjectNameSyntax,
  PartitionSpecSyntax,
  PartitionValueSyntax,
  PropertiesSyntax,
  QueryTextSyntax,
} from '../syntax/clauses';

export const ifExists = (cursor: Cursor): boolean => cursor.accept('IF', 'EXISTS');
export const ifNotExists = (cursor: Cursor): boolean => cursor.accept('IF', 'NOT', 'EXISTS');

/** `FROM db` or `IN db`. */
export const optionalDatabase = (cursor: Cursor): ObjectNameSyntax | undefined =>
  cursor.acceptOneOf('FROM', 'IN') && objectName(cursor);

export function queryWithText(cursor: Cursor): QueryTextSyntax {
  const { start } = cursor;
  return { query: query(cursor), text: cursor.textFrom(start) };
}

/** Readers of clauses that may come in any order. Each tells whether its clause was there. */
export type ClauseReaders = Record<string, () => boolean>;

/** Reads clauses for as long as there are any, each at most once. */
export function unorderedClauses(cursor: Cursor, readers: ClauseReaders): void {
  const seen = new Set<string>();
  for (;;) {
    const { start } = cursor;
    const clause = Object.keys(readers).find((name) => readers[name]());
    if (clause === undefined) return;
    if (seen.has(clause)) throw new SqlError('DUPLICATE_CLAUSES', { clause }, cursor.spanFrom(start));
    seen.add(clause);
  }
}

/** The reader of a clause that is known by its leading keywords. */
export function clause(cursor: Cursor, keywords: string, read: () => unknown): ClauseReaders {
  const reader = (): boolean => {
    const found = cursor.accept(...keywords.split(' '));
    if (found) read();
    return found;
  };
  return { [keywords]: reader };
}

export function propertyKey(cursor: Cursor): string {
  if (atString(cursor)) return stringLiteral(cursor);
  const parts = [identifier(cursor)];
  while (cursor.accept('.')) parts.push(identifier(cursor));
  return parts.join('.');
}

function plainValue(cursor: Cursor): string {
  return cursor.peek() === NUMBER
    ? cursor.take()
    : (cursor.acceptOneOf('TRUE', 'FALSE')?.toLowerCase() ?? stringLiteral(cursor));
}

function constantValue(cursor: Cursor): string {
  const { start } = cursor;
  const value = constantExpression(cursor, (input) => ({
    kind: 'cast',
    input,
    type: STRING,
    isTry: false,
    span: input.span,
  }));
  const text = value ? literalAsText(value) : '';
  if (text === null) throw cursor.invalid('The value of an option must not be NULL', start);
  return text;
}

function keyedValues(cursor: Cursor, readValue: (cursor: Cursor) => string): Map<string, string> {
  const values = new Map<string, string>();
  cursor.parenthesizedList(() => {
    const { start } = cursor;
    const key = propertyKey(cursor);
    if (values.has(key)) throw new SqlError('DUPLICATE_KEY', { key }, cursor.spanFrom(start));
    if (cursor.atBoundary()) throw cursor.invalid(`The key ${key} needs a value`, start);
    cursor.accept('=');
    values.set(key, readValue(cursor));
  });
  return values;
}

/** `(key = 'value', …)`. */
export const properties = (cursor: Cursor): Map<string, string> => keyedValues(cursor, plainValue);

/** The OPTIONS of a table, whose values may be any constants. */
export const tableOptions = (cursor: Cursor): Map<string, string> => keyedValues(cursor, constantValue);

export const optionalOptions = (cursor: Cursor): Map<string, string> =>
  cursor.accept('OPTIONS') ? properties(cursor) : new Map();

/** Removes the option `path`, in any case, and gives its value. */
export function takePathOption(options: Map<string, string>): string | undefined {
  const key = [...options.keys()].find((name) => name.toLowerCase() === 'path');
  if (key === undefined) return undefined;
  const path = options.get(key);
  options.delete(key);
  return path;
}

const RESERVED_PROPERTIES = { table: ['provider', 'location', 'owner', 'external'], database: ['location', 'owner'] };

/** Refuses the properties that have clauses of their own. */
export function withoutReserved(
  cursor: Cursor,
  values: PropertiesSyntax,
  owner: 'table' | 'database',
  start: number,
): Map<string, string> {
  const allowed = new Map(values);
  for (const key of RESERVED_PROPERTIES[owner]) {
    if (allowed.delete(key) && !cursor.flag(ignoreReservedProperties)) {
      throw cursor.unsupported(`${key} as a property of a ${owner}, because it is reserved`, start);
    }
  }
  return allowed;
}

export function unreservedProperties(cursor: Cursor, owner: 'table' | 'database'): Map<string, string> {
  const { start } = cursor;
  return withoutReserved(cursor, properties(cursor), owner, start);
}

/** A PARTITION clause in which columns may go without a value. */
export function optionalPartialSpec(cursor: Cursor): PartitionSpecSyntax {
  if (!cursor.at('PARTITION', '(')) return [];
  cursor.skip();
  const names = new Set<string>();
  return cursor.parenthesizedList(() => {
    const { start } = cursor;
    const name = identifier(cursor);
    if (names.has(name)) throw new SqlError('DUPLICATE_KEY', { key: name }, cursor.spanFrom(start));
    names.add(name);
    return cursor.accept('=') ? { name, ...partitionValue(cursor) } : { name };
  });
}

export function optionalPartitionSpec(cursor: Cursor): PartitionSpecSyntax {
  const { start } = cursor;
  const spec = optionalPartialSpec(cursor);
  const bare = spec.find(({ value }) => value === undefined);
  if (bare) throw cursor.invalid(`The partition column ${bare.name} needs a value`, start);
  return spec;
}

export function partitionSpec(cursor: Cursor): PartitionSpecSyntax {
  if (!cursor.at('PARTITION', '(')) throw cursor.unexpected('PARTITION (…)');
  return optionalPartitionSpec(cursor);
}

function partitionValue(cursor: Cursor): Omit<PartitionValueSyntax, 'name'> {
  const { start } = cursor;
  if (cursor.accept('DEFAULT')) {
    throw new SqlError('REF_DEFAULT_VALUE_IS_NOT_ALLOWED_IN_PARTITION', {}, cursor.spanFrom(start));
  }
  const constant = optionalConstant(cursor);
  if (!constant) throw cursor.unexpected('a literal');
  if (constant.kind === 'typedLiteral') return { value: constant.text, typed: constant };
  if (constant.value === null) return { value: cursor.flag(nullPartitionAsText) ? 'null' : null };
  const asWritten = cursor.flag(keepPartitionSpecAsText) && constant.type.kind !== 'string';
  return { value: asWritten ? cursor.textFrom(start) : literalAsText(constant) };
}

function literalAsText({ value, type }: Constant): string | null {
  if (value === null || typeof value === 'string') return value;
  return valueCaster(type, STRING, { mode: 'legacy', timeZone: 'UTC' })(value) as string;
}
