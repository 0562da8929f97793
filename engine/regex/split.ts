import { arrayOf, STRING } from '../base/types/data-type';
import type { CallLowering } from '../plan/call-context';
import type { Operand, Sql } from '../sql/sql';
import { letIn, quoted, sql } from '../sql/sql';
import { characterRun, replaceRuns } from './character-runs';
import { lowerRegex } from './native';
import { lowerTask } from './slow-matches';
import type { RegexNode } from './tree';
import { canMatchEmpty, plainText } from './tree';

function splitAtText(text: Sql, separator: Sql, limit: number): Sql {
  const all = sql`string_split(${text}, ${separator})`;
  if (limit <= 0) return all;
  return letIn(all, (parts) => {
    const rest = sql`list_aggregate(list_slice(${parts}, ${limit}, -1), 'string_agg', ${separator})`;
    return sql`CASE WHEN len(${parts}) > ${limit} THEN list_append(list_slice(${parts}, 1, ${limit - 1}), ${rest}) ELSE ${parts} END`;
  });
}

/** Each match first becomes one character of the class, which can then occur nowhere else. */
function splitAtRuns(
  text: Operand<string>,
  regexp: Operand<string>,
  root: RegexNode,
  call: CallLowering,
): Sql | undefined {
  const run = characterRun(root);
  const member = run?.members.indexOf(1, 1) ?? -1;
  if (!run || member < 0) return undefined;
  const separator = String.fromCharCode(member);
  const marked = replaceRuns(text, regexp, run, separator, call);
  return marked && splitAtText(marked, quoted(separator), 0);
}

/** Splits a text around the matches of a pattern, into at most `limit` parts if that is positive. */
export function lowerSplit(
  text: Operand<string>,
  regexp: Operand<string>,
  limit: Operand<number>,
  call: CallLowering,
): Sql {
  return lowerRegex(text, regexp, {
    native(pattern, { root }) {
      if (typeof limit.constant !== 'number' || canMatchEmpty(root)) return undefined;
      const plain = plainText(root);
      if (plain) return splitAtText(text, quoted(plain), limit.constant);
      if (limit.constant > 0) return undefined;
      return splitAtRuns(text, regexp, root, call) ?? sql`string_split_regex(${text}, ${pattern})`;
    },
    exact: () => lowerTask('split', [text, regexp, limit], arrayOf(STRING), call),
  });
}
