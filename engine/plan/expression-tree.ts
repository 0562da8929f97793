import type { ColumnReference, Expression, SortKey } from './expression';

const keysOf = (keys: readonly SortKey[] = []): Expression[] => keys.map((key) => key.expression);

/** The expressions directly below this one. A subquery's plan is not among them. */
export function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'literal':
    case 'column':
      return [];
    case 'cast':
      return [expression.input];
    case 'call':
    case 'generator':
      return expression.args;
    case 'lambda':
      return [expression.body];
    case 'subquery':
      return [...expression.operands, ...expression.correlations.map((item) => item.expression)];
    case 'aggregate':
      return [...expression.args, ...(expression.filter ? [expression.filter] : []), ...keysOf(expression.rowOrder)];
    case 'window':
      return [
        ...expression.args,
        ...expression.partitionBy,
        ...keysOf(expression.orderBy),
        ...keysOf(expression.rowOrder),
      ];
  }
}

/** The same expression over other children, each of its old type. */
export function mapChildren<E extends Expression>(expression: E, replace: (child: Expression) => Expression): E;
export function mapChildren(expression: Expression, replace: (child: Expression) => Expression): Expression {
  const inside = <T extends { expression: Expression }>(holder: T): T => ({
    ...holder,
    expression: replace(holder.expression),
  });
  const each = (children: readonly Expression[]): Expression[] => children.map((child) => replace(child));
  switch (expression.kind) {
    case 'literal':
    case 'column':
      return expression;
    case 'cast':
      return { ...expression, input: replace(expression.input) };
    case 'call':
    case 'generator':
      return { ...expression, args: each(expression.args) };
    case 'lambda':
      return { ...expression, body: replace(expression.body) };
    case 'subquery':
      return { ...expression, operands: each(expression.operands), correlations: expression.correlations.map(inside) };
    case 'aggregate':
      return {
        ...expression,
        args: each(expression.args),
        filter: expression.filter && replace(expression.filter),
        rowOrder: expression.rowOrder?.map(inside),
      };
    case 'window':
      return {
        ...expression,
        args: each(expression.args),
        partitionBy: each(expression.partitionBy),
        orderBy: expression.orderBy.map(inside),
        rowOrder: expression.rowOrder?.map(inside),
      };
  }
}

/** Replaces subexpressions from the top down. Where `replace` gives nothing, the search goes on below. */
export function substitute(expression: Expression, replace: (node: Expression) => Expression | undefined): Expression {
  return replace(expression) ?? mapChildren(expression, (child) => substitute(child, replace));
}

/** The first subexpression, from the top down, that passes the test. */
export function findExpression(expression: Expression, test: (node: Expression) => boolean): Expression | undefined {
  if (test(expression)) return expression;
  for (const child of childrenOf(expression)) {
    const found = findExpression(child, test);
    if (found) return found;
  }
  return undefined;
}

export function findKind(expression: Expression, ...kinds: Expression['kind'][]): Expression | undefined {
  return findExpression(expression, (node) => kinds.includes(node.kind));
}

/** The references to columns of a plan, which leaves out lambdas' parameters. */
export function referencesOf(expression: Expression, found: ColumnReference[] = []): ColumnReference[] {
  if (expression.kind === 'column') found.push(expression);
  else if (expression.kind === 'lambda') {
    const own = new Set(expression.parameters.map((parameter) => parameter.id));
    for (const node of referencesOf(expression.body)) if (!own.has(node.column.id)) found.push(node);
  } else for (const child of childrenOf(expression)) referencesOf(child, found);
  return found;
}

export function isDeterministic(expression: Expression): boolean {
  return !findExpression(expression, (node) => 'definition' in node && node.definition.volatile === true);
}

/** Whether it can be computed with no row. */
export function isConstant(expression: Expression): boolean {
  return (
    expression.kind === 'literal' ||
    (!findKind(expression, 'subquery', 'aggregate', 'window', 'generator') &&
      isDeterministic(expression) &&
      referencesOf(expression).length === 0)
  );
}

/** The terms of an AND, or else the condition itself. */
export function conjunctsOf(condition: Expression): readonly Expression[] {
  return condition.kind === 'call' && condition.name === 'and' ? condition.args.flatMap(conjunctsOf) : [condition];
}
