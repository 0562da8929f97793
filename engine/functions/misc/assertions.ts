import { SqlError } from '../../base/errors/sql-error';
import { STRING, VOID } from '../../base/types/data-type';
import type { CallLowering } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { boolean, optional, strict, string } from '../../plan/parameters';
import type { Sql } from '../../sql/sql';
import { sql } from '../../sql/sql';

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
  hasSideEffects: true,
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
  hasSideEffects: true,
  returns: () => VOID,
  duckdb: ({ condition, message }, call) =>
    sql`CASE WHEN ${condition} THEN NULL ELSE ${fail(message ?? sql`NULL`, call)} END`,
});
