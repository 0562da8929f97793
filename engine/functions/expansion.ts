import { requireWithin } from '../base/limits';
import type { Settings } from '../base/settings/settings';
import type { DataType } from '../base/types/data-type';
import { childTypes, isNested } from '../base/types/type-traits';
import type { Expression } from '../plan/expression';
import { childrenOf } from '../plan/expression-tree';

/** The lowest value that the limit can have. Smaller expressions need not read the setting. */
const FEW_NODES = 100;

const sizes = new WeakMap<Expression, number>();

/** Counts nodes. A shared subtree counts once for each use, since later passes visit it that often. */
function sizeOf(expressions: readonly Expression[]): number {
  let total = 0;
  for (const expression of expressions) {
    const children = childrenOf(expression);
    const size = children.length === 0 ? 1 : (sizes.get(expression) ?? 1 + sizeOf(children));
    if (size > 1) sizes.set(expression, size);
    total += size;
  }
  return total;
}

/** A function such as `nullif` is rewritten to use an argument twice, so each level of it doubles the work. */
export function checkExpansion(replacement: Expression, args: readonly Expression[], settings: Settings): void {
  const added = sizeOf([replacement]) - sizeOf(args);
  if (added > FEW_NODES) requireWithin('EXPANSION', added, settings);
}

const widths = new WeakMap<DataType, number>();

function widthOf(type: DataType): number {
  if (!isNested(type)) return 1;
  const width = widths.get(type) ?? childTypes(type).reduce((sum, child) => sum + widthOf(child), 0);
  widths.set(type, width);
  return width;
}

/** Each field of a struct, at any depth, is a column to the engine, and a struct of two others doubles their number. */
export function checkWidth(type: DataType, settings: Settings): void {
  if (isNested(type)) requireWithin('COLUMNS', widthOf(type), settings);
}
