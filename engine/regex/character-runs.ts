/** Patterns such as `[^0-9]` and `\s+` match so often that RE2's overhead per match dominates, so they get a kernel. */
import { STRING } from '../base/types/data-type';
import type { CallLowering } from '../plan/call-context';
import type { ByteRewriter } from '../sql/byte-kernels';
import { rewritingBytes } from '../sql/byte-kernels';
import type { Operand, Sql } from '../sql/sql';
import { complement, has } from './code-point-set';
import { replaceMatches } from './operations';
import type { RegexNode } from './tree';

const FIRST_MULTIBYTE = 0x80;
const FIRST_LEADING_BYTE = 0xc0;

/** A pattern that is one class, or a run of it, and that treats all characters beyond ASCII alike. */
export interface CharacterRun {
  /** 1 for each byte of UTF-8 that is part of a match. */
  readonly members: Uint8Array;
  readonly repeats: boolean;
}

export function characterRun(node: RegexNode): CharacterRun | undefined {
  if (node.kind === 'sequence' && node.items.length === 1) return characterRun(node.items[0]);
  const repeats = node.kind === 'repeat' && node.min === 1 && node.max === Infinity && !node.lazy;
  const body = repeats ? node.body : node;
  if (body.kind !== 'set') return undefined;
  const isUniform = [body.set, complement(body.set)].some((set) => set.every(([, last]) => last < FIRST_MULTIBYTE));
  if (!isUniform) return undefined;
  return { members: Uint8Array.from({ length: 256 }, (_, byte) => Number(has(body.set, byte))), repeats };
}

function replacer({ members, repeats }: CharacterRun, replacement: string): ByteRewriter {
  const filler = replacement === '' ? -1 : replacement.charCodeAt(0);
  return (source, start, end, target, at) => {
    let isInRun = false;
    for (let index = start; index < end; index++) {
      const byte = source[index];
      if (members[byte] === 0) {
        target[at++] = byte;
        isInRun = false;
      } else if (filler >= 0 && !isInRun && (byte < FIRST_MULTIBYTE || byte >= FIRST_LEADING_BYTE)) {
        target[at++] = filler;
        isInRun = repeats;
      }
    }
    return at;
  };
}

/** Replaces each match of `pattern`, which is `run`, if the replacement is nothing or one plain ASCII character. */
export function replaceRuns(
  text: Operand<string>,
  pattern: Operand<string>,
  run: CharacterRun,
  replacement: string,
  call: CallLowering,
): Sql | undefined {
  if (Buffer.byteLength(replacement) > 1 || /[$\\]/.test(replacement)) return undefined;
  return call.javascript([text, pattern], STRING, (value, source) => replaceMatches(value, source, replacement, 0), {
    wholeVector: rewritingBytes(replacer(run, replacement)),
  });
}
