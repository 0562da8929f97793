import { has } from './code-point-set';
import { shorthandClass } from './named-classes';
import type { Anchor } from './tree';

/** Whether an anchor holds at a position, in UTF-16 units. */
export function anchorHolds(anchor: Anchor, text: string, position: number, previousEnd: number): boolean {
  switch (anchor.at) {
    case 'start':
      return position === 0;
    case 'end':
      return position === text.length;
    case 'previousMatch':
      return position === previousEnd;
    case 'lineStart':
      if (position === text.length) return false;
      return position === 0 || terminatorLength(text, position - 1, anchor.terminators, false) === 1;
    case 'lineEnd':
      return position === text.length || terminatorLength(text, position, anchor.terminators, true) > 0;
    case 'finalLineEnd':
      return (
        position === text.length ||
        position + terminatorLength(text, position, anchor.terminators, true) === text.length
      );
    case 'wordEdge': {
      const before = position > 0 && isWordAt(text, stepBack(text, position), anchor.unicode);
      const after = position < text.length && isWordAt(text, position, anchor.unicode);
      return (before !== after) !== anchor.negated;
    }
  }
}

/** The position of the code point that ends here. */
export function stepBack(text: string, position: number): number {
  return (text.codePointAt(position - 2) ?? 0) > 0xffff ? position - 2 : position - 1;
}

/** CR LF is one terminator. With `whole`, its LF alone counts as none. */
function terminatorLength(text: string, position: number, terminators: string, whole: boolean): number {
  if (!terminators.includes(text[position])) return 0;
  if (!terminators.includes('\r')) return 1;
  if (text.startsWith('\r\n', position)) return 2;
  return whole && text[position] === '\n' && text[position - 1] === '\r' ? 0 : 1;
}

/** Unlike `\w`, Java's `\b` counts the letters of every script, and the accents that follow them. */
const WORD_CHARACTER = /[\p{L}\p{Nd}_]|(?<=[\p{L}\p{Nd}]\p{Mn}*)\p{Mn}/uy;

function isWordAt(text: string, position: number, unicode: boolean): boolean {
  if (unicode) return has(shorthandClass('w', true) ?? [], text.codePointAt(position) ?? 0);
  WORD_CHARACTER.lastIndex = position;
  return WORD_CHARACTER.test(text);
}
