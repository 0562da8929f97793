import { ifValid } from '../base/errors/sql-error';
import { isAscii } from '../sql/ascii';
import type { Operand, Sql } from '../sql/sql';
import { join, quoted, sql } from '../sql/sql';
import { LINE_TERMINATORS } from './named-classes';
import { matcherFor } from './operations';
import { toRe2 } from './re2';
import type { Regex } from './tree';

interface Forms {
  /** SQL that uses the pattern as translated for DuckDB, or `undefined` if that would not give Java's answer. */
  native(translated: Sql, regex: Regex): Sql | undefined;
  /** SQL that matches in JavaScript. */
  exact(): Sql;
}

/** Matches inside DuckDB for every pattern and text on which RE2 and Java agree, and in JavaScript for the rest. */
export function lowerRegex(text: Sql, pattern: Operand<string>, forms: Forms): Sql {
  const source = pattern.constant;
  // A bad pattern is an error only for a row that uses it, so the exact form is left to report it.
  const regex = typeof source === 'string' ? ifValid(() => matcherFor(source).regex) : undefined;
  const re2 = regex && toRe2(regex);
  const native = re2 && ifValid(() => forms.native(quoted(re2.source), regex));
  if (!native) return forms.exact();

  const exceptions = [
    ...(re2.asciiOnly ? [sql`NOT ${isAscii(text)}`] : []),
    ...(re2.unterminatedOnly ? [...LINE_TERMINATORS].map((end) => sql`suffix(${text}, ${quoted(end)})`) : []),
  ];
  if (exceptions.length === 0) return native;
  return sql`CASE WHEN ${join(exceptions, sql` OR `)} THEN ${forms.exact()} ELSE ${native} END`;
}
