import type { CaseFolding } from './case-folding';
import type { CodePointSet } from './code-point-set';

/** A Java regular expression, with its flags already applied to each part. */
export type RegexNode =
  | { readonly kind: 'set'; readonly set: CodePointSet }
  | { readonly kind: 'sequence' | 'alternation'; readonly items: readonly RegexNode[] }
  | { readonly kind: 'group'; readonly index: number; readonly body: RegexNode }
  | { readonly kind: 'atomic'; readonly body: RegexNode }
  | { readonly kind: 'backreference'; readonly index: number; readonly folding: CaseFolding }
  | Repeat
  | Look
  | Anchor;

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: RegexNode;
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
}

export interface Look {
  readonly kind: 'look';
  readonly body: RegexNode;
  readonly behind: boolean;
  readonly negated: boolean;
}

export type Anchor =
  | { readonly kind: 'anchor'; readonly at: 'start' | 'end' | 'previousMatch' }
  /** `finalLineEnd` is `$`: the end, or just before a line terminator that ends the text. */
  | { readonly kind: 'anchor'; readonly at: 'lineStart' | 'lineEnd' | 'finalLineEnd'; readonly terminators: string }
  | { readonly kind: 'anchor'; readonly at: 'wordEdge'; readonly negated: boolean; readonly unicode: boolean };

export interface Regex {
  readonly root: RegexNode;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
}

/** The node and everything inside it. */
export function descendants(node: RegexNode): RegexNode[] {
  const children = 'items' in node ? node.items : 'body' in node ? [node.body] : [];
  return [node, ...children.flatMap(descendants)];
}

/** The fewest and the most characters that a node can match. */
export function lengthBounds(node: RegexNode): readonly [min: number, max: number] {
  switch (node.kind) {
    case 'set':
      return [1, 1];
    case 'sequence':
      return node.items.map(lengthBounds).reduce((a, b) => [a[0] + b[0], a[1] + b[1]], [0, 0]);
    case 'alternation':
      return node.items.map(lengthBounds).reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
    case 'group':
    case 'atomic':
      return lengthBounds(node.body);
    case 'repeat': {
      const [min, max] = lengthBounds(node.body);
      return [min * node.min, max === 0 || node.max === 0 ? 0 : max * node.max];
    }
    case 'backreference':
      return [0, Infinity];
    case 'look':
    case 'anchor':
      return [0, 0];
  }
}

export const canMatchEmpty = (node: RegexNode): boolean => lengthBounds(node)[0] === 0;

/** Whether a match can only begin where the text does. */
export function isAnchoredAtStart(node: RegexNode): boolean {
  if (node.kind === 'sequence') return node.items.length > 0 && isAnchoredAtStart(node.items[0]);
  return node.kind === 'group' ? isAnchoredAtStart(node.body) : node.kind === 'anchor' && node.at === 'start';
}

/** The one text that a node matches, if it is plain text. */
export function plainText(node: RegexNode): string | undefined {
  if (node.kind === 'set') {
    const [range] = node.set;
    return node.set.length === 1 && range[0] === range[1] ? String.fromCodePoint(range[0]) : undefined;
  }
  if (node.kind !== 'sequence') return undefined;
  const parts = node.items.map(plainText);
  return parts.includes(undefined) ? undefined : parts.join('');
}
