import type { ColumnReference, Expression } from '../plan/expression';
import { newColumn, reference } from '../plan/expression';
import { referencesOf, substitute } from '../plan/expression-tree';
import type { Item } from '../plan/plan';
import { sameExpression } from '../plan/same-expression';
import type { Scope } from './scope';

/** The query around a subquery, and what the subquery has read of it. */
export class OuterQuery {
  readonly #correlations = new Map<number, Item>();

  constructor(
    readonly scope: Scope,
    /** Whether the subquery is that of an IN or an EXISTS. */
    readonly isTested: boolean,
  ) {}

  /** A column that stands, inside the subquery, for an expression of the outer query. */
  import(expression: Expression): ColumnReference {
    const known = [...this.#correlations.values()].find((item) => sameExpression(item.expression, expression));
    const item = known ?? { column: newColumn(expression.text, expression.type), expression };
    this.#correlations.set(item.column.id, item);
    return { ...reference(item.column), text: `outer(${expression.text})`, span: expression.span };
  }

  isImported({ column }: ColumnReference): boolean {
    return this.#correlations.has(column.id);
  }

  /** Hands an aggregate that reads only the outer query's columns back to that query. */
  lift(aggregate: Expression): ColumnReference {
    return this.import(
      substitute(aggregate, (node) =>
        node.kind === 'column' ? this.#correlations.get(node.column.id)?.expression : undefined,
      ),
    );
  }

  /** The imports that these expressions use. */
  usedBy(expressions: readonly Expression[]): Item[] {
    const used = new Set(expressions.flatMap((expression) => referencesOf(expression)).map((node) => node.column.id));
    return [...this.#correlations.values()].filter((item) => used.has(item.column.id));
  }
}
