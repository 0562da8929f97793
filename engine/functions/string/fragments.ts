import { STRING } from '../../base/types/data-type';
import type { CallLowering } from '../../plan/call-context';
import { isAscii } from '../../sql/ascii';
import type { Operand, Sql } from '../../sql/sql';
import { lambda, quoted, sql, typed } from '../../sql/sql';

/** DuckDB changes case one letter for one. These letters become several, or depend on their neighbours. */
const SPECIAL_IN_UPPER = '[ßŉǰΐΰևẖ-ẚ\u1f50-\u1fff\ufb00-\ufb17]';
const SPECIAL_IN_LOWER = '[İΣ]';

function changeCase(text: Operand<string>, exact: Operand<string>, native: Sql, special: string): Operand<string> {
  if (text.constant !== undefined) return exact;
  const isSpecial = sql`regexp_matches(${text}, ${quoted(special)})`;
  return typed(
    sql`CASE WHEN ${isAscii(text)} THEN ${native} WHEN ${isSpecial} THEN ${exact} ELSE ${native} END`,
    STRING,
  );
}

export function upperCase(text: Operand<string>, call: CallLowering): Operand<string> {
  const exact = call.javascript([text], STRING, (value) => value.toUpperCase());
  return changeCase(text, exact, sql`upper(${text})`, SPECIAL_IN_UPPER);
}

export function lowerCase(text: Operand<string>, call: CallLowering): Operand<string> {
  const exact = call.javascript([text], STRING, (value) => value.toLowerCase());
  return changeCase(text, exact, sql`lower(${text})`, SPECIAL_IN_LOWER);
}

/** Joins the strings of a list that are not NULL. The result is NULL if there are none. */
export function joinPresent(list: Sql, separator: Operand<string>): Sql {
  if (typeof separator.constant === 'string') {
    return sql`list_aggregate(${list}, 'string_agg', ${quoted(separator.constant)})`;
  }
  // DuckDB's string_agg takes only a constant separator.
  const prefixed = sql`list_transform(${list}, ${lambda((item) => sql`${separator} || ${item}`)})`;
  return sql`substring(list_aggregate(${prefixed}, 'string_agg', ''), length(${separator}) + 1)`;
}
