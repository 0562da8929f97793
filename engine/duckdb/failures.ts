import { isNativeError } from 'node:util/types';
import { SqlError } from '../base/errors/sql-error';
import type { Sql } from '../sql/sql';
import { quoted, sql } from '../sql/sql';
import { STAGING_PREFIX } from '../store/disk';

/** How one of our own errors passes through DuckDB, which carries only plain text: `<skep:TAG:offending text in hex:skep>`. */
const TAGGED = /^[\w ]+ Error: <skep:(\d+):([\dA-F]*):skep>/;

/** Limits how much of a value an error's message quotes. */
const MOST_OFFENDING_CHARACTERS = 100_000;

const FILE_IN_MESSAGE = /(?:file|pattern|File) ["'](\/.*?)["'](?:[\s:,.]|$)/;

const WRITE_FAILURE = /IO Error: (?:Could not \w+|Cannot open|Failed to create) (?:file|directory) "(.*)": (.*)/;

const VALUE_ERROR = /^(?:Out of Range|Conversion|Invalid Input|Decimal) Error/;
const valueErrors = new WeakSet<object>();

/** Whether DuckDB itself refused a value, such as a sum that overflows, and no other condition explains it. */
export const isValueError = (error: unknown): boolean => error instanceof SqlError && valueErrors.has(error);

/** The errors that one run of a statement may meet, and the one place where DuckDB's failures become conditions. */
export class Failures {
  readonly #errors: ((offending: string) => unknown)[] = [];
  readonly #files: (readonly string[])[] = [];

  /** SQL for the message with which DuckDB's `error()` brings about this error. */
  messageSql(error: (offending: string) => SqlError, offending?: Sql): Sql {
    const start = `<skep:${this.#errors.push(error) - 1}:`;
    if (!offending) return quoted(`${start}:skep>`);
    return sql`concat(${quoted(start)}, hex(left(concat(coalesce(${offending}, 'NULL')), ${MOST_OFFENDING_CHARACTERS})), ':skep>')`;
  }

  /** A function that gives the message with which a JavaScript callback passes on what it caught. */
  channel(): (error: unknown) => string {
    const tag = this.#errors.push(() => undefined) - 1;
    return (error) => {
      this.#errors[tag] = () => error;
      return `<skep:${tag}::skep>`;
    };
  }

  /** Notes files that DuckDB reads by itself, so that a failure to decode one can name it. */
  reading(paths: readonly string[]): void {
    this.#files.push(paths);
  }

  /** DuckDB's own text and the query are kept only as the `cause`, for the log. */
  translate(failure: unknown, query: string): unknown {
    if (failure instanceof SqlError) return failure;
    const message = isNativeError(failure) ? failure.message : String(failure);
    const [, tag, offending = ''] = TAGGED.exec(message) ?? [];
    const error =
      this.#errors[Number(tag)]?.(Buffer.from(offending, 'hex').toString()) ??
      this.#condition(message.split('\n\nLINE ')[0]);
    if (tag === undefined) Object.assign(error, { cause: new Error(`${message}\nin: ${query}`) });
    return error;
  }

  #condition(message: string): SqlError {
    if (message.includes('More than one row returned by a subquery')) {
      return new SqlError('SCALAR_SUBQUERY_TOO_MANY_ROWS', {});
    }
    if (/^(Not implemented|Binder) Error: [^"'\n]*(correlated|lateral)/i.test(message)) {
      return new SqlError('UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED', {});
    }
    const [, written, cause] = WRITE_FAILURE.exec(message) ?? [];
    if (written?.includes(STAGING_PREFIX))
      return new SqlError('FILE_SYSTEM_FAILURE', { path: written, cause: cause.toLowerCase() });
    if (/No space left on device|max_temp_directory_size/.test(message)) return new SqlError('OUT_OF_DISK_SPACE', {});
    if (/^Out of Memory|bad_alloc/.test(message)) return new SqlError('OUT_OF_MEMORY', {});
    if (/Max expression depth|memory exhausted|Maximum recursion depth/.test(message)) {
      return new SqlError('STATEMENT_TOO_COMPLEX', {});
    }
    if (message.includes('pattern too large')) return new SqlError('REGEX_TOO_COMPLEX', { cause: 'it is too long' });
    const isOverflow = /^(Out of Range|Conversion Error.*(out of range|overflow))/i.test(message);
    const ofFile = isOverflow ? undefined : this.#fileCondition(message);
    if (ofFile) return ofFile;
    const error = isOverflow
      ? new SqlError('VALUE_OUT_OF_ENGINE_RANGE', {})
      : new SqlError('INTERNAL_ERROR', { cause: 'the query engine could not run this statement. The log says why.' });
    if (VALUE_ERROR.test(message)) valueErrors.add(error);
    return error;
  }

  #fileCondition(message: string): SqlError | undefined {
    if (/^(Binder|Parser|Catalog) Error/.test(message)) return undefined;
    // DuckDB may know the file by another spelling of its path.
    const named = FILE_IN_MESSAGE.exec(message)?.[1].replace(/^(\/\.\.?)+\//, '/');
    if (named !== undefined && /No files found|No such file/.test(message)) {
      return new SqlError('FAILED_READ_FILE.FILE_NOT_EXIST', { path: named });
    }
    const [refusal] = /Permission denied|Too many open files|Input\/output error|Stale file handle/.exec(message) ?? [];
    if (named !== undefined && refusal) {
      return new SqlError('FAILED_READ_FILE.UNREADABLE', { path: named, cause: refusal.toLowerCase() });
    }
    const files = this.#files.flat();
    const isOfDecoding =
      /parquet|thrift|TProtocol|decompress|snappy|gzip|zstd|out of buffer|corrupt|dictionary|stats size|^Invalid Error|^IO Error|^Not implemented/i;
    if (named === undefined && !(files.length > 0 && isOfDecoding.test(message))) return undefined;
    const path = named ?? (files.length === 1 ? files[0] : `one of ${files.length} files such as ${files[0]}`);
    const cause = 'it is damaged, cut short or in a form that Skep does not read';
    return new SqlError('FAILED_READ_FILE.NO_HINT', { path, cause });
  }
}
