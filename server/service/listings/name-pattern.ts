const ANY_RUN = Symbol('any run of characters');
const ANY_ONE = Symbol('any one character');
type Token = string | typeof ANY_RUN | typeof ANY_ONE;

export interface NamePattern {
  /** The only name that matches, in lower case, where there are no wildcards. */
  readonly exact?: string;
  matches(name: string): boolean;
}

/**
 * A pattern of a catalog call, in any case. Clients write JDBC's `%` and `_` with `\` to escape them, Hive's `*` and
 * `a|b`, or `.*`. No pattern matches everything.
 */
export function namePattern(pattern: string | undefined): NamePattern {
  const choices: Token[][] = [[]];
  for (const [token] of (pattern || '%').toLowerCase().matchAll(/\\.|\.\*|./gsu)) {
    if (token === '|') choices.push([]);
    else choices[choices.length - 1].push(tokenOf(token));
  }
  const isExact = choices.length === 1 && choices[0].every((token) => typeof token === 'string');
  return {
    exact: isExact ? choices[0].join('') : undefined,
    matches: (name) => choices.some((tokens) => matches(tokens, name)),
  };
}

function tokenOf(text: string): Token {
  if (text === '%' || text === '*' || text === '.*') return ANY_RUN;
  return text === '_' ? ANY_ONE : text.replace(/^\\(?=.)/s, '');
}

/** Backtracks only to the latest wildcard, so unlike a regular expression it never takes exponential time. */
function matches(tokens: readonly Token[], name: string): boolean {
  if (tokens.length === 1 && tokens[0] === ANY_RUN) return true;
  const characters = [...name.toLowerCase()];
  let [token, character, runToken, runEnd] = [0, 0, -1, 0];
  while (character < characters.length) {
    if (tokens[token] === ANY_RUN) [runToken, runEnd] = [token++, character];
    else if (tokens[token] === ANY_ONE || tokens[token] === characters[character])
      [token, character] = [token + 1, character + 1];
    else if (runToken >= 0) [token, character] = [runToken + 1, ++runEnd];
    else return false;
  }
  return tokens.slice(token).every((rest) => rest === ANY_RUN);
}
