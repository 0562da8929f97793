import type { DataType } from '../base/types/data-type';
import type { Value } from '../base/types/value';
import type { Cursor } from './cursor';
import { expression } from './expressions/operators';
import type { ExpressionSyntax } from './syntax/expression';

export interface Constant {
  readonly value: Value;
  readonly type: DataType;
}

/** Expressions whose values the parser needs but cannot compute. It lists them, and runs again once they are known. */
export interface Constants {
  /** By where they start in the text. */
  readonly known: Map<number, Constant>;
  readonly wanted: { readonly start: number; readonly syntax: ExpressionSyntax }[];
}

/** Reads an expression and gives its value, or `undefined` if that is not known yet. */
export function constantExpression(
  cursor: Cursor,
  convert = (syntax: ExpressionSyntax): ExpressionSyntax => syntax,
): Constant | undefined {
  const { start, constants } = cursor;
  const syntax = expression(cursor);
  if (syntax.kind === 'literal') return syntax;
  if (!constants) throw cursor.unsupported('a computed name or option in this place', start);
  const known = constants.known.get(start);
  // If it contains another unknown constant, that one must be computed first.
  if (!known && (constants.wanted.at(-1)?.start ?? -1) < start)
    constants.wanted.push({ start, syntax: convert(syntax) });
  return known;
}
