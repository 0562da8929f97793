import type { CodePointSet, Range } from './code-point-set';
import { codePointOf, has, intersection, setMatching, setOf, union } from './code-point-set';

/** Java ignores the case of ASCII letters under `(?i)`, and of all letters only under `(?iu)`. */
export type CaseFolding = 'none' | 'ascii' | 'unicode';

const ASCII_LETTERS = setOf('A-Za-z');
const CASE_BIT = 0x20;

/** One code point for all the cases of a letter. */
export function foldCase(codePoint: number, folding: CaseFolding): number {
  if (folding === 'none') return codePoint;
  if (folding === 'ascii') return has(ASCII_LETTERS, codePoint) ? codePoint | CASE_BIT : codePoint;
  const character = String.fromCodePoint(codePoint);
  const upper = character.toUpperCase();
  return codePointOf(([...upper].length === 1 ? upper : character).toLowerCase());
}

let caseFamilies: (readonly number[])[] | undefined;

/** The groups of letters that differ only in case. */
function findCaseFamilies(): (readonly number[])[] {
  const families = new Map<number, number[]>();
  for (const [first, last] of setMatching('\\p{Changes_When_Casemapped}')) {
    for (let codePoint = first; codePoint <= last; codePoint++) {
      const folded = foldCase(codePoint, 'unicode');
      families.set(folded, [...(families.get(folded) ?? []), codePoint]);
    }
  }
  return [...families.values()];
}

/** Adds to a set the other cases of its letters. */
export function inAnyCase(set: CodePointSet, folding: CaseFolding): CodePointSet {
  if (folding === 'none') return set;
  if (folding === 'ascii') {
    const letters = intersection(set, ASCII_LETTERS);
    return union(
      set,
      letters.map(([first, last]): Range => [first ^ CASE_BIT, last ^ CASE_BIT]),
    );
  }
  caseFamilies ??= findCaseFamilies();
  const related = caseFamilies.filter((family) => family.some((codePoint) => has(set, codePoint))).flat();
  return union(
    set,
    related.map((codePoint): Range => [codePoint, codePoint]),
  );
}
