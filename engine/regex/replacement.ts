import { SqlError } from '../base/errors/sql-error';
import type { Regex } from './tree';

/** Plain text, and the numbers of the groups to put between it. */
export type Replacement = readonly (string | number)[];

/** Parses Java's replacement text, in which `$1` and `${name}` stand for groups and a backslash escapes. */
export function parseReplacement(text: string, { groupCount, groupNames }: Regex): Replacement {
  const fail = (problem: string): never => {
    throw new SqlError('INVALID_REGEXP_REPLACE', { replacement: text, problem });
  };
  return [...text.matchAll(/\\(.)|\$(\d+)|\$\{(\w+)\}|[^\\$]+|./gsu)].flatMap(([token, escaped, digits, name]) => {
    if (escaped !== undefined) return [escaped];
    if (name !== undefined) return [groupNames.get(name) ?? fail(`there is no group named ${name}`)];
    if (token === '$' || token === '\\') return fail(`a plain ${token} needs a backslash before it`);
    if (digits === undefined) return [token];
    if (+digits[0] > groupCount) return fail(`there is no group ${digits[0]}`);
    // Further digits count only while they name a group.
    let length = 1;
    while (length < digits.length && +digits.slice(0, length + 1) <= groupCount) length++;
    return [+digits.slice(0, length), digits.slice(length)];
  });
}
