import { isNativeError } from 'node:util/types';
import { CatalogError } from '../../../metastore/catalog';
import { sqlErrorOfCatalog } from './catalog-errors';
import type { Span } from './sql-error';
import { SqlError } from './sql-error';

/** How much of a long line is shown on each side of the offending text. */
const CONTEXT_CHARACTERS = 60;

/** The messages with which V8 and Node refuse a string or a buffer that is too large. */
const TOO_LARGE =
  /^(Invalid string length|Cannot create a string longer|Array buffer allocation failed|Failed to allocate memory)/;

const alreadyPresented = new WeakSet<SqlError>();

/**
 * Turns anything thrown into the error that a client sees, with its SQLSTATE and its place in the statement.
 * An unexpected one is kept as the `cause`, for the log.
 */
export function presentError(error: unknown, text: string): SqlError {
  const presented = asSqlError(error);
  if (alreadyPresented.has(presented)) return presented;
  alreadyPresented.add(presented);
  const { span, sqlState } = presented;
  presented.message += ` SQLSTATE: ${sqlState}${span && span.start <= text.length ? pointAt(span, text) : ''}`;
  return presented;
}

function asSqlError(error: unknown): SqlError {
  if (error instanceof SqlError) return error;
  if (error instanceof CatalogError) return sqlErrorOfCatalog(error);
  if (error instanceof RangeError && error.message.includes('call stack'))
    return new SqlError('STATEMENT_TOO_DEEP', {});
  if (isNativeError(error) && TOO_LARGE.test(error.message)) return new SqlError('OUT_OF_MEMORY', {});
  return Object.assign(new SqlError('INTERNAL_ERROR', { cause: "the server's log has the details." }), {
    cause: error,
  });
}

function pointAt({ start, end }: Span, text: string): string {
  const lines = text.slice(0, start).split('\n');
  const position = lines[lines.length - 1].length;
  const before = lines[lines.length - 1].slice(-CONTEXT_CHARACTERS).replaceAll('\t', ' ');
  const [rest] = text.slice(start, start + 2 * CONTEXT_CHARACTERS).split(/\r?\n/, 1);
  const marks = '^'.repeat(Math.max(1, Math.min(end - start, rest.length)));
  return `; line ${lines.length} pos ${position}\n${before}${rest}\n${' '.repeat(before.length)}${marks}`;
}
