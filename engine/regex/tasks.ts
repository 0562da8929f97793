import type { Row, Value } from '../base/types/value';
import type { StepBudget } from './matcher';
import { firstMatch, groupOf, matcherFor, replaceMatches, splitAtMatches } from './operations';

/** Every operation that applies a user's pattern to data. Each has a name, so that it can be sent to another thread. */
const REGEX_TASKS = {
  test: (budget: StepBudget, text: string, pattern: string) => firstMatch(text, pattern, budget) !== undefined,

  extract(budget: StepBudget, text: string, pattern: string, group: number) {
    const match = firstMatch(text, pattern, budget);
    return match ? groupOf(match, group) : '';
  },

  extractAll(budget: StepBudget, text: string, pattern: string, group: number) {
    const found: string[] = [];
    matcherFor(pattern).eachMatch(text, (match) => found.push(groupOf(match, group)), Infinity, budget);
    return found;
  },

  groups: (budget: StepBudget, text: string, pattern: string) =>
    firstMatch(text, pattern, budget)?.groups.map((group) => group ?? null) ?? null,

  count: (budget: StepBudget, text: string, pattern: string) =>
    matcherFor(pattern).eachMatch(text, () => undefined, Infinity, budget),

  substring: (budget: StepBudget, text: string, pattern: string) =>
    firstMatch(text, pattern, budget)?.groups[0] || null,

  position: (budget: StepBudget, text: string, pattern: string) => (firstMatch(text, pattern, budget)?.start ?? -1) + 1,

  replace(budget: StepBudget, text: string, pattern: string, replacement: string, from: number) {
    if (from === 1 || from <= text.length) return replaceMatches(text, pattern, replacement, from - 1, budget);
    // A bad pattern is an error even where nothing is left to search.
    matcherFor(pattern);
    return text;
  },

  split: (budget: StepBudget, text: string, pattern: string, limit: number) =>
    splitAtMatches(text, pattern, limit, budget),

  // Spark does not escape the key, so it is a regular expression.
  queryParameter: (budget: StepBudget, query: string, key: string) =>
    firstMatch(query, `(&|^)${key}=([^&]*)`, budget)?.groups[2] ?? null,
};

export type RegexTask = keyof typeof REGEX_TASKS;

/** NULL if any argument is. */
export function runTask(task: RegexTask, row: Row, budget: StepBudget): Value {
  return row.includes(null) ? null : (REGEX_TASKS[task] as (...args: unknown[]) => Value)(budget, ...row);
}
