import type { CodePointSet } from './code-point-set';
import type { Anchor, Regex, RegexNode } from './tree';
import { canMatchEmpty, descendants } from './tree';

/** RE2 refuses larger counts, also as the product of nested ones. */
const MAX_REPEATS = 1000;
/** In ranges of characters, once counts are unrolled. It keeps well within RE2's memory limit. */
const MAX_SIZE = 20_000;

/** A pattern for RE2, DuckDB's engine, and the texts on which it matches as Java would. */
export interface Re2Pattern {
  readonly source: string;
  /** RE2's `\b` knows only ASCII letters. */
  readonly asciiOnly: boolean;
  /** RE2 has nothing like Java's `$`, so the text must not end in a line terminator. */
  readonly unterminatedOnly: boolean;
}

/** Translates an expression, unless RE2 lacks one of its features or treats one differently. */
export function toRe2({ root }: Regex): Re2Pattern | undefined {
  const source = print(root, 1);
  if (source === undefined || unrolledSize(root) > MAX_SIZE) return undefined;
  const anchors = descendants(root).flatMap((node) => (node.kind === 'anchor' ? [node.at] : []));
  return { source, asciiOnly: anchors.includes('wordEdge'), unterminatedOnly: anchors.includes('finalLineEnd') };
}

function print(node: RegexNode, repeats: number): string | undefined {
  switch (node.kind) {
    case 'set':
      return printSet(node.set);
    case 'sequence':
    case 'alternation': {
      const items = node.items.map((item) => print(item, repeats));
      if (items.includes(undefined)) return undefined;
      return node.kind === 'sequence' ? items.join('') : `(?:${items.join('|')})`;
    }
    case 'group': {
      const body = print(node.body, repeats);
      return body === undefined ? undefined : `(${body})`;
    }
    case 'repeat': {
      const { min, max, lazy } = node;
      const total = repeats * Math.max(1, max === Infinity ? min : max);
      // The two engines leave a loop differently after a round that matched nothing.
      if (total > MAX_REPEATS || (max > 1 && canMatchEmpty(node.body))) return undefined;
      const body = print(node.body, total);
      return body === undefined ? undefined : `(?:${body})${printCount(min, max)}${lazy ? '?' : ''}`;
    }
    case 'anchor':
      return printAnchor(node);
    case 'atomic':
    case 'look':
    case 'backreference':
      return undefined;
  }
}

function printCount(min: number, max: number): string {
  if (max === Infinity) return ['*', '+'][min] ?? `{${min},}`;
  return min === 0 && max === 1 ? '?' : `{${min},${max}}`;
}

function printAnchor(anchor: Anchor): string | undefined {
  if (anchor.at === 'wordEdge') return anchor.negated ? '\\B' : '\\b';
  if (anchor.at === 'start') return '^';
  return anchor.at === 'end' || anchor.at === 'finalLineEnd' ? '$' : undefined;
}

function printSet(set: CodePointSet): string {
  if (set.length === 0) return '[^\\x00-\\x{10ffff}]';
  const ranges = set.map(([first, last]) => printCharacter(first) + (first < last ? `-${printCharacter(last)}` : ''));
  return set.length === 1 && set[0][0] === set[0][1] ? ranges[0] : `[${ranges.join('')}]`;
}

function printCharacter(codePoint: number): string {
  const character = String.fromCodePoint(codePoint);
  return /\w/.test(character) ? character : `\\x{${codePoint.toString(16)}}`;
}

function unrolledSize(node: RegexNode): number {
  if (node.kind === 'set') return node.set.length;
  if ('items' in node) return node.items.reduce((sum, item) => sum + unrolledSize(item), 0);
  if (node.kind === 'repeat') return unrolledSize(node.body) * (node.max === Infinity ? node.min + 1 : node.max);
  return 'body' in node ? unrolledSize(node.body) : 1;
}
