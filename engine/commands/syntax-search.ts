import type { ExpressionSyntax } from '../parser/syntax/expression';

type OfKind<Kind> = Extract<ExpressionSyntax, { readonly kind: Kind }>;

/** Every expression of one kind in a piece of syntax, at any depth. */
export function findExpressions<Kind extends 'call' | 'subquery'>(syntax: object, kind: Kind): OfKind<Kind>[] {
  const found: OfKind<Kind>[] = [];
  const pending: unknown[] = [syntax];
  while (pending.length > 0) {
    const node = pending.pop();
    if (typeof node !== 'object' || node === null || node instanceof Uint8Array) continue;
    if ('kind' in node && node.kind === kind) found.push(node as OfKind<Kind>);
    for (const child of Object.values(node)) pending.push(child);
  }
  return found;
}
