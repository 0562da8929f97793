import { quoteName, quoteNameIfNeeded } from '../../engine/base/types/type-names';
import { KEYWORDS } from '../../engine/parser/keywords';

/** Runs a statement without showing it, and returns its rows as text. */
export type Query = (statement: string) => Promise<string[][]>;

const TABLE_REFERENCE = /\b(?:from|join|into|table|describe|desc)\s+(?!table\b)(\w+(?:\.\w+)?)/gi;

/**
 * The words that could complete the one before the cursor, and that word. Names are asked for in SQL at each
 * completion, so they are never stale and any server can give them.
 */
export async function completeSql(beforeCursor: string, statement: string, query: Query): Promise<[string[], string]> {
  const [, qualifier, word] = /(?:(\w+)\.)?(\w*)$/.exec(beforeCursor) ?? [];
  const names = async (text: string, column: number): Promise<string[]> =>
    (await query(text).catch(() => [])).map((row) => quoteNameIfNeeded(row[column]));

  const tables = new Set([...statement.matchAll(TABLE_REFERENCE)].map(([, table]) => table));
  const lists = [...tables].map((table) => names(`SHOW COLUMNS IN ${table}`, 0));
  if (qualifier) lists.push(names(`SHOW TABLES IN ${quoteName(qualifier)}`, 1));
  else lists.push(names('SHOW TABLES', 1), names('SHOW DATABASES', 0));

  const inTypedCase = (keyword: string): string => (/^[a-z]/.test(word) ? keyword.toLowerCase() : keyword);
  const keywords = qualifier || word === '' ? [] : KEYWORDS.map(inTypedCase);
  const candidates = new Set([...(await Promise.all(lists)).flat().sort(), ...keywords]);
  return [[...candidates].filter((each) => each.toLowerCase().startsWith(word.toLowerCase())), word];
}
