import type { ExpressionSyntax } from './expression';

/** The nodes and lists directly inside a piece of syntax. Syntax is plain data, so this holds for every kind of node. */
export function childrenOf(syntax: object): object[] {
  return Object.values(syntax).filter(
    (child): child is object => typeof child === 'object' && child !== null && !(child instanceof Uint8Array),
  );
}

/**
 * Visits every object in a piece of syntax, each before its children. The parser shares nodes, as between the two
 * halves of BETWEEN, and a shared node is visited once. It does not recurse, since a chain of operators can be deeper
 * than the stack. What `visit` returns for a node is the context of its children.
 */
export function walkSyntax<Context>(
  syntax: object,
  context: Context,
  visit: (node: object, context: Context) => Context,
): void {
  const seen = new Set<object>();
  const pending: [object, Context][] = [[syntax, context]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, outer] = next;
    if (seen.has(node)) continue;
    seen.add(node);
    const inner = visit(node, outer);
    for (const child of childrenOf(node)) pending.push([child, inner]);
  }
}

type OfKind<Kind> = Extract<ExpressionSyntax, { readonly kind: Kind }>;

/** Every expression of one kind in a piece of syntax, at any depth. */
export function findExpressions<Kind extends 'call' | 'subquery'>(syntax: object, kind: Kind): OfKind<Kind>[] {
  const found: OfKind<Kind>[] = [];
  walkSyntax(syntax, undefined, (node) => {
    if ('kind' in node && node.kind === kind) found.push(node as OfKind<Kind>);
  });
  return found;
}
