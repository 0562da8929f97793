import { requireWithin } from '../base/limits';
import type { Cursor } from './cursor';
import type { ExpressionSyntax } from './syntax/expression';
import { childrenOf } from './syntax/walk';

const sizes = new WeakMap<object, number>();

/** Counts nodes. A shared subtree counts once for each use, since later passes visit it that often. */
function sizeOf(node: object): number {
  const own = Number('kind' in node);
  const size = sizes.get(node) ?? childrenOf(node).reduce((sum: number, child) => sum + sizeOf(child), own);
  sizes.set(node, size);
  return size;
}

/** BETWEEN and similar forms repeat their operand, so nesting them multiplies the work. This limits that. */
export function checkRepetition(cursor: Cursor, value: ExpressionSyntax, times: number): void {
  if (value.kind === 'name' || value.kind === 'literal') return;
  requireWithin('EXPANSION', sizeOf(value) * (times - 1), cursor.settings);
}
