import type { ValueBounds } from '../catalog';

/** A half-open range of partition keys. A key is the partition's values as a JSON array. */
export type KeyRange = readonly [from: string, before: string];

/** Past this many look-ups, one pass over the keys is as quick. */
const MAX_LOOK_UPS = 500;
/** It sorts after whatever follows a whole value, or the digits of a number. */
const LAST = '\u{10FFFF}';

/** Ranges that do not overlap, and hold the key of every partition within the bounds. */
export function keyRanges(bounds: readonly (ValueBounds | undefined)[], prefix = '['): KeyRange[] {
  const [first, ...rest] = bounds;
  const all: KeyRange[] = [[prefix, prefix + LAST]];
  if (!first) return all;
  if ('texts' in first) {
    const starts = [...new Set(first.texts)].map((text) => prefix + JSON.stringify(text));
    if (starts.length === 1 && rest.length > 0) return keyRanges(rest, `${starts[0]},`);
    return starts.length > MAX_LOOK_UPS ? all : starts.map((start) => [start, start + LAST]);
  }

  const numbers = new Set<bigint>();
  for (const [min, max] of first.spans) {
    for (let number = min < 1n ? 1n : min; number <= max; number++) {
      if (numbers.add(number).size > MAX_LOOK_UPS) return all;
    }
  }
  // `7`, `7.0` and `7 ` start with the number's digits, and are found by prefix. Spellings such as `07`, `+7`, `-7` and
  // ` 7` do not start with 1 to 9.
  const text = `${prefix}"`;
  return [
    [text, `${text}1`],
    [`${text}:`, text + LAST],
    ...[...numbers].flatMap((number): KeyRange[] => [
      [`${text}${number}`, `${text}${number}0`],
      [`${text}${number}:`, `${text}${number}${LAST}`],
    ]),
  ];
}
