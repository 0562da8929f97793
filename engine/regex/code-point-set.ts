export type Range = readonly [first: number, last: number];

/** Ascending ranges that neither overlap nor touch. */
export type CodePointSet = readonly Range[];

const LAST_CODE_POINT = 0x10ffff;

export const EVERYTHING: CodePointSet = [[0, LAST_CODE_POINT]];

export const codePointOf = (character: string): number => character.codePointAt(0) ?? 0;

export function union(...sets: readonly CodePointSet[]): CodePointSet {
  const merged: [number, number][] = [];
  for (const [first, last] of sets.flat().sort((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function complement(set: CodePointSet): CodePointSet {
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of set) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  return next > LAST_CODE_POINT ? gaps : [...gaps, [next, LAST_CODE_POINT]];
}

export function intersection(left: CodePointSet, right: CodePointSet): CodePointSet {
  return complement(union(complement(left), complement(right)));
}

export function has(set: CodePointSet, codePoint: number): boolean {
  let [low, high] = [0, set.length - 1];
  while (low <= high) {
    const middle = (low + high) >> 1;
    if (codePoint < set[middle][0]) high = middle - 1;
    else if (codePoint > set[middle][1]) low = middle + 1;
    else return true;
  }
  return false;
}

/** The characters of a list such as `a-z0-9_`. */
export function setOf(list: string): CodePointSet {
  const items = [...list.matchAll(/(.)(?:-(.))?/gsu)];
  return union(items.map(([, first, last]) => [codePointOf(first), codePointOf(last ?? first)]));
}

const matchedSets = new Map<string, CodePointSet>();

/** The characters that the inside of a JavaScript character class matches. This borrows V8's Unicode tables. */
export function setMatching(source: string): CodePointSet {
  let set = matchedSets.get(source);
  if (!set) {
    const member = new RegExp(`[${source}]`, 'u');
    const ranges: [number, number][] = [];
    for (let codePoint = 0; codePoint <= LAST_CODE_POINT; codePoint++) {
      if (!member.test(String.fromCodePoint(codePoint))) continue;
      const previous = ranges.at(-1);
      if (previous?.[1] === codePoint - 1) previous[1] = codePoint;
      else ranges.push([codePoint, codePoint]);
    }
    matchedSets.set(source, (set = ranges));
  }
  return set;
}
