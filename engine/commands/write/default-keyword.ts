import { SqlError } from '../../base/errors/sql-error';
import type { ExpressionSyntax } from '../../parser/syntax/expression';
import type { QuerySyntax, RelationSyntax, SelectSyntax } from '../../parser/syntax/query';

/** The default of the column that the query's column at this position goes to. */
type DefaultAt = (position: number) => ExpressionSyntax;

export function isDefaultKeyword(expression: ExpressionSyntax): boolean {
  return expression.kind === 'name' && expression.parts.length === 1 && expression.parts[0].toLowerCase() === 'default';
}

/** The query with each bare DEFAULT of its VALUES rows or its select list replaced; nothing if it has none. */
export function substituteDefaults(query: QuerySyntax, defaultAt: DefaultAt): QuerySyntax | undefined {
  let found = false;
  const replace = (expression: ExpressionSyntax, position: number): ExpressionSyntax => {
    if (!isDefaultKeyword(expression)) return expression;
    found = true;
    return defaultAt(position);
  };
  const inRelation = (relation: RelationSyntax): RelationSyntax => {
    if (relation.kind === 'aliased') return { ...relation, input: inRelation(relation.input) };
    if (relation.kind !== 'values') return relation;
    const rows = relation.rows.map((row): ExpressionSyntax =>
      row.kind === 'row' ? { ...row, items: inItems(row.items) } : replace(row, 0),
    );
    return { ...relation, rows };
  };
  const inItems = (items: SelectSyntax['items']): SelectSyntax['items'] =>
    items.map((item, position) => ({ ...item, expression: replace(item.expression, position) }));
  const inQuery = (outer: QuerySyntax): QuerySyntax => {
    const { body } = outer;
    if (body.kind === 'nested') return { ...outer, body: { ...body, query: inQuery(body.query) } };
    if (body.kind !== 'select') return outer;
    const stars = body.items.filter((item) => item.expression.kind === 'star').length;
    // After a star, an item's place in the list is not its column's.
    if (stars === 0) return { ...outer, body: { ...body, items: inItems(body.items) } };
    return body.items.length === 1 && body.from ? { ...outer, body: { ...body, from: inRelation(body.from) } } : outer;
  };
  const substituted = inQuery(query);
  return found ? substituted : undefined;
}

export const isUnresolvedColumn = (error: unknown): boolean =>
  error instanceof SqlError && error.condition.startsWith('UNRESOLVED_COLUMN');
