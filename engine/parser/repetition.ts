import { requireWithin } from '../base/limits';
import type { Cursor } from './cursor';
import type { ExpressionSyntax } from './syntax/expression';
import { childrenOf } from './syntax/walk';

const sizes = new WeakMap<object, number>();

/** A part that is shared counts each time, as it does for every later pass. */
function sizeOf(node: object): number {
  const own = Number('kind' in node);
  const size = sizes.get(node) ?? childrenOf(node).reduce((sum: number, child) => sum + sizeOf(child), own);
  sizes.set(node, size);
  return size;
}

/** BETWEEN and its kin stand for several tests of one value, so each level of them multiplies the work. */
export function checkRepetition(cursor: Cursor, value: ExpressionSyntax, times: number): void {
  if (value.kind === 'name' || value.kind === 'literal') return;
  requireWithin('EXPANSION', sizeOf(value) * (times - 1), cursor.settings);
}
