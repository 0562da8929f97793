import { SqlError } from '../../errors/sql-error';
import type { Sql } from '../../executors/duckdb/sql';
import { sql } from '../../executors/duckdb/sql';
import type { Expression } from '../../plan/expression';
import { literal } from '../../plan/literal';
import { STRING, VOID } from '../../types/data-type';
import type { CallLowering } from '../call-context';
import { defineFunction } from '../definition';
import { boolean, optional, strict, string } from '../parameters';

function fail(text: Sql, call: CallLowering): Sql {
  return call.raise(
    VOID,
    (message) => new SqlError('USER_RAISED_EXCEPTION', { message }),
    sql`coalesce(${text}, 'NULL')`,
  );
}

export const raiseError = defineFunction({
  name: 'raise_error',
  doc: 'Fails the statement with a message, if a row reaches it.',
  examples: [["if(7 > 8, raise_error('too many'), 'fine')", 'fine']],
  parameters: { message: string },
  returns: () => VOID,
  duckdb: ({ message }, call) => fail(message, call),
});

/** Spark builds this message from its internal form of the condition, in which a cast is in lower case. */
function defaultMessage(condition: Expression): Expression {
  const text = condition.kind === 'cast' ? `cast(${condition.input.text} as boolean)` : condition.text;
  return literal(`'${text}' is not true!`, STRING);
}

export const assertTrue = defineFunction({
  name: 'assert_true',
  doc: 'Gives NULL if a condition is true, and otherwise fails the statement.',
  examples: [["assert_true(8 > 7, 'too few')", 'NULL']],
  parameters: { condition: strict(boolean), message: optional(string) },
  display: ({ condition, message = defaultMessage(condition) }) => `assert_true(${condition.text}, ${message.text})`,
  coerce: ({ condition, message = defaultMessage(condition) }) => ({ message }),
  returns: () => VOID,
  duckdb: ({ condition, message }, call) =>
    sql`CASE WHEN ${condition} THEN NULL ELSE ${fail(message ?? sql`NULL`, call)} END`,
});
