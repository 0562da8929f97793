import { SqlError } from '../base/errors/sql-error';
import { ELEMENT_BYTES, reserveForNodes, reserveForVector, reserveHeap } from '../base/heap-budget';
import type { Match, StepBudget } from './matcher';
import { Matcher } from './matcher';
import { parseRegex } from './parse';
import type { Replacement } from './replacement';
import { parseReplacement } from './replacement';

const MAX_CACHED_MATCHERS = 256;
const MAX_CACHED_CHARACTERS = 200_000;
const matchers = new Map<string, Matcher>();
let cachedCharacters = 0;

export function matcherFor(pattern: string): Matcher {
  let matcher = matchers.get(pattern);
  if (!matcher) {
    if (matchers.size >= MAX_CACHED_MATCHERS || cachedCharacters > MAX_CACHED_CHARACTERS) {
      matchers.clear();
      cachedCharacters = 0;
    }
    reserveForNodes(pattern.length);
    matchers.set(pattern, (matcher = new Matcher(parseRegex(pattern))));
    cachedCharacters += pattern.length;
  }
  return matcher;
}

export const firstMatch = (text: string, pattern: string, budget?: StepBudget): Match | undefined =>
  matcherFor(pattern).findAll(text, 1, budget)[0];

/** An empty match can fall inside a surrogate pair, and Java then writes each half as `?`. */
const wellFormed = (text: string): string => text.replace(/\p{Cs}/gu, '?');

/** As in Spark, a bad index is an error only once something has matched. */
export function groupOf({ groups }: Match, index: number): string {
  if (index >= 0 && index < groups.length) return wellFormed(groups[index] ?? '');
  throw new SqlError('INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX', { index, groupCount: groups.length - 1 });
}

/** Leaves the first `skipped` UTF-16 units alone, and searches the rest as if it were the whole. */
export function replaceMatches(
  whole: string,
  pattern: string,
  replacementText: string,
  skipped = 0,
  budget?: StepBudget,
): string {
  const text = whole.slice(skipped);
  const matcher = matcherFor(pattern);
  let replacement: Replacement | undefined;
  let [result, copied] = [whole.slice(0, skipped), 0];
  const replace = ({ start, end, groups }: Match): void => {
    replacement ??= parseReplacement(replacementText, matcher.regex);
    reserveHeap(ELEMENT_BYTES * replacement.length);
    result += text.slice(copied, start);
    for (const part of replacement) result += typeof part === 'string' ? part : (groups[part] ?? '');
    copied = end;
  };
  matcher.eachMatch(text, replace, Infinity, budget);
  reserveForVector(result.length);
  return wellFormed(result + text.slice(copied));
}

/** Splits into at most `limit` parts, or into all of them if it is not positive. */
export function splitAtMatches(text: string, pattern: string, limit: number, budget?: StepBudget): string[] {
  const most = limit > 0 ? limit : Infinity;
  if (pattern === '' && text !== '') return [...text].slice(0, most);
  const parts: string[] = [];
  let copied = 0;
  const cut = ({ start, end }: Match): void => {
    if (end === 0 || parts.length >= most - 1) return;
    parts.push(wellFormed(text.slice(copied, start)));
    copied = end;
  };
  matcherFor(pattern).eachMatch(text, cut, most, budget);
  parts.push(wellFormed(text.slice(copied)));
  return parts;
}
