import type { Sql } from '../sql/sql';
import { quoted, sql } from '../sql/sql';
import { canOverlapItself } from './overlap';
import { toRe2 } from './re2';
import type { Regex, RegexNode } from './tree';
import { descendants, plainText } from './tree';

const looksBack = (node: RegexNode): boolean => node.kind === 'anchor' && !['end', 'finalLineEnd'].includes(node.at);

/** Splits a pattern such as `id=(\d+)` into its literal prefix, and an anchored pattern for the rest. */
function splitOffPlainStart(regex: Regex): { start: string; rest: string } | undefined {
  const { root } = regex;
  if (root.kind !== 'sequence' || descendants(root).some(looksBack)) return undefined;
  const count = root.items.findIndex((item) => plainText(item) === undefined);
  const start = count > 0 && plainText({ kind: 'sequence', items: root.items.slice(0, count) });
  if (!start || canOverlapItself(start)) return undefined;
  const items: RegexNode[] = [{ kind: 'anchor', at: 'start' }, ...root.items.slice(count)];
  const rest = toRe2({ ...regex, root: { kind: 'sequence', items } });
  return rest && { start, rest: rest.source };
}

/** A group of the first match. RE2 makes three passes to find one, but only one if it knows where the match starts. */
export function extractGroup(text: Sql, pattern: Sql, regex: Regex, group: number): Sql {
  const anywhere = sql`regexp_extract(${text}, ${pattern}, ${group})`;
  const parts = group > 0 ? splitOffPlainStart(regex) : undefined;
  if (!parts) return anywhere;
  const pieces = sql`string_split(${text}, ${quoted(parts.start)})`;
  return sql`CASE WHEN len(${pieces}) = 2 THEN regexp_extract(${pieces}[2], ${quoted(parts.rest)}, ${group}) ELSE ${anywhere} END`;
}
