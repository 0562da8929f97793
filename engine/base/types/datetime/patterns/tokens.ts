import { SqlError } from '../../../errors/sql-error';
import { reserveForNodes } from '../../../heap-budget';
import type { Names } from './names';

/** A run of one pattern letter. */
export interface FieldToken {
  readonly kind: 'field';
  readonly letter: string;
  readonly width: number;
  /** The field's names in another language than English. */
  readonly names?: Names;
}

export interface TextToken {
  readonly kind: 'text';
  readonly text: string;
}

/** A section in square brackets. */
export interface OptionalToken {
  readonly kind: 'optional';
  readonly tokens: readonly Token[];
}

export type PlainToken = FieldToken | TextToken;
export type Token = PlainToken | OptionalToken;

const LEXEME = /([A-Za-z])\1*|'((?:[^']|'')*)'(?!')|[^]/gu;

/** Text outside quotes is marked `bare`, since it may contain pattern syntax. */
function scan(pattern: string): (PlainToken & { readonly bare?: boolean })[] {
  reserveForNodes(pattern.length);
  return [...pattern.matchAll(LEXEME)].map(([lexeme, letter, quoted]) => {
    if (letter !== undefined) return { kind: 'field', letter, width: lexeme.length };
    if (quoted === undefined) return { kind: 'text', text: lexeme, bare: true };
    return { kind: 'text', text: quoted === '' ? "'" : quoted.replaceAll("''", "'") };
  });
}

/** The letters of `java.time` that Spark allows, and the longest run of each. */
const MAX_WIDTHS = new Map(
  Object.entries({ a: 1, F: 1, dhHkKmsV: 2, D: 3, GMLQqEzO: 4, XxZ: 5, y: 6, S: 9 }).flatMap(([letters, width]) =>
    [...letters].map((letter) => [letter, width] as const),
  ),
);

function problemWith({ letter, width }: FieldToken, isParsing: boolean): string | undefined {
  if ('YWwuec'.includes(letter)) return `'${letter}' counts in weeks, for which there is EXTRACT`;
  const maxWidth = MAX_WIDTHS.get(letter);
  if (maxWidth === undefined) return `'${letter}' is not a pattern letter`;
  if (isParsing && 'EFqQ'.includes(letter)) return `'${letter}' can only be used for formatting`;
  const isValid = width <= maxWidth && !(letter === 'V' && width === 1) && !(letter === 'O' && [2, 3].includes(width));
  return isValid ? undefined : `'${letter.repeat(width)}' has the wrong number of letters`;
}

/** Reads a pattern of Spark 3. One that only Spark 2 accepted has an error of its own. */
export function tokenize(pattern: string, isParsing: boolean): Token[] {
  const refuse = (problem: string): never => {
    if (legacyProblem(pattern) !== undefined) throw new SqlError('INVALID_DATETIME_PATTERN', { pattern, problem });
    throw new SqlError('INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION', { pattern, problem });
  };
  // A stack of open sections, innermost last. Any that are still open at the end are closed implicitly.
  const sections: Token[][] = [[]];
  for (const token of scan(pattern)) {
    const section = sections[sections.length - 1];
    const symbol = token.kind === 'text' && token.bare ? token.text : undefined;
    const problem = token.kind === 'field' ? problemWith(token, isParsing) : undefined;
    if (problem !== undefined) refuse(problem);
    if (symbol === "'") refuse(UNCLOSED_QUOTE);
    if (symbol === '{' || symbol === '}' || symbol === '#') refuse(`'${symbol}' must be in quotes`);
    if (symbol === '[') {
      const tokens: Token[] = [];
      section.push({ kind: 'optional', tokens });
      sections.push(tokens);
    } else if (symbol !== ']') section.push(token);
    else if (sections.length > 1) sections.pop();
    else refuse("a ']' closes nothing");
  }
  return sections[0];
}

const UNCLOSED_QUOTE = 'a quote is not closed';

function legacyProblem(pattern: string): string | undefined {
  for (const token of scan(pattern)) {
    if (token.kind === 'text') {
      if (token.bare && token.text === "'") return UNCLOSED_QUOTE;
    } else if (!'GyMdkHmsSEDFwWahKzZYuXL'.includes(token.letter) || (token.letter === 'X' && token.width > 3)) {
      return `'${token.letter.repeat(token.width)}' has no meaning under the LEGACY parser policy`;
    }
  }
  return undefined;
}

/** Reads a pattern of `SimpleDateFormat`, as Spark 2 did, or says what is wrong with it. */
export function tokenizeLegacy(pattern: string): PlainToken[] | string {
  return legacyProblem(pattern) ?? scan(pattern);
}

export function hasLetter(tokens: readonly Token[], letter: string): boolean {
  return tokens.some((token) =>
    token.kind === 'optional' ? hasLetter(token.tokens, letter) : token.kind === 'field' && token.letter === letter,
  );
}
