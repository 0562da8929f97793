import { SqlError } from '../../base/errors/sql-error';

export const isGlob = (text: string): boolean => /[*?[{\\]/.test(text);

const MAX_ALTERNATIVES = 10_000;

/** The patterns that a Hadoop glob's braces stand for: `a{b,c/d}` is `ab` and `ac/d`. */
export function expandBraces(glob: string): string[] {
  const innermost = /(?<!\\)\{((?:\\.|[^\\{}])*)\}/s;
  const expanded: string[] = [];
  const pending = [glob];
  for (const pattern of pending) {
    const found = innermost.exec(pattern);
    if (!found) expanded.push(pattern);
    else {
      const [before, after] = [pattern.slice(0, found.index), pattern.slice(found.index + found[0].length)];
      for (const choice of found[1].split(/(?<!\\),/)) pending.push(before + choice + after);
    }
    if (pending.length > MAX_ALTERNATIVES) throw invalidGlob(glob, `it has over ${MAX_ALTERNATIVES} alternatives`);
  }
  return [...new Set(expanded)];
}

/** Tests one name against a glob of `*`, `?`, `[a-z]`, `[^a]`, `{a,b}` and backslash escapes. */
export function nameMatcher(glob: string): (name: string) => boolean {
  const alternatives = expandBraces(glob).map((pattern) => tokensOf(pattern, glob));
  return (name) => alternatives.some((tokens) => matches(tokens, [...name]));
}

/** A star, or the test of one character. */
type Token = '*' | ((character: string) => boolean);

function tokensOf(pattern: string, glob: string): Token[] {
  return Array.from(pattern.matchAll(/\\(.)|\[([!^]?)([^\]]+)\]|./gsu), ([text, escaped, negated, members]): Token => {
    if (text === '*') return text;
    if (text === '?') return () => true;
    if (text === '[' || text === '{') throw invalidGlob(glob, `its ${text} is not closed`);
    if (members === undefined) return (character) => character === (escaped ?? text);
    const ranges = [...members.matchAll(/\\?(.)(?:-\\?(.))?/gsu)];
    return (character) =>
      ranges.some(([, low, high = low]) => low <= character && character <= high) === (negated === '');
  });
}

/** Goes back only to the last star, so that no pattern takes exponential time. */
function matches(tokens: readonly Token[], characters: readonly string[]): boolean {
  let [next, position] = [0, 0];
  let retry: { next: number; position: number } | undefined;
  while (position < characters.length) {
    const token: Token | undefined = tokens[next];
    if (token === '*') retry = { next: ++next, position };
    else if (token?.(characters[position])) [next, position] = [next + 1, position + 1];
    else if (retry) [next, position] = [retry.next, ++retry.position];
    else return false;
  }
  return tokens.slice(next).every((token) => token === '*');
}

const invalidGlob = (path: string, cause: string): SqlError => new SqlError('INVALID_PATH', { path, cause });
