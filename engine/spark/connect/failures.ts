import type { StatusObject } from '@grpc/grpc-js';
import { status } from '@grpc/grpc-js';
import type { ConditionName } from '../../base/errors/catalogue';
import { conditions } from '../../base/errors/catalogue';
import { SqlError } from '../../base/errors/sql-error';

/** The gRPC codes with which Spark reports a failed statement. Any other code means a connection problem. */
const STATEMENT_CODES = new Set([status.INTERNAL, status.UNKNOWN]);
const BROKEN_STREAM = /^Received RST_STREAM|^Response message parsing error/;

/** A class stands first, or after the name of the exception that failed a task. */
const ERROR_CLASS = /(?:^\s*|(?:Exception|Error): )\[([A-Z][A-Z\d_]+(?:\.[A-Z][A-Z\d_]+)*)\] /g;
/** Marks the end of the readable message: a stack trace, a plan, or a position in the SQL that Spark was sent. */
const AFTERMATH = /\n\tat |\n+== SQL|\n+Driver stacktrace|; line \d+ pos \d+|;\n|\.? SQLSTATE: /;
const TASK_FAILURE = /^Job aborted due to stage failure: .*?Lost task .*?\): /s;

export function errorOfStatus({ code, details }: Pick<StatusObject, 'code' | 'details'>, address: string): SqlError {
  if (!STATEMENT_CODES.has(code) || BROKEN_STREAM.test(details)) {
    const cause = code === status.DEADLINE_EXCEEDED ? 'it has stopped answering' : details.trim() || status[code];
    return new SqlError('SPARK_UNAVAILABLE', { address, cause });
  }
  const [found] = details.matchAll(ERROR_CLASS);
  const rest = found ? details.slice(found.index + found[0].length) : details.replace(TASK_FAILURE, '');
  const [words] = rest.trim().split(AFTERMATH, 1);
  const error = new SqlError('SPARK_ERROR', { words: words || 'Spark gave no reason; its log may have one.' });
  if (!found) return error;

  const condition = found[1];
  const related = Object.keys(conditions).find((name) => name.split('.')[0] === condition.split('.')[0]);
  const known = (condition in conditions ? condition : related) as ConditionName | undefined;
  const sqlState = / SQLSTATE: (\w{5})/.exec(rest)?.[1] ?? (known ? conditions[known].sqlState : error.sqlState);
  return Object.assign(error, { condition, sqlState, message: `[${condition}] ${words}` });
}
