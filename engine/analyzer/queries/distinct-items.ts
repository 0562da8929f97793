import type { Column, Expression } from '../../plan/expression';
import { newColumn } from '../../plan/expression';
import { ExpressionList } from '../../plan/expression-list';
import type { Item } from '../../plan/plan';

/** The items of a node that computes each expression once, however often the query has it. */
export class DistinctItems<E extends Expression> {
  readonly items: Item<E>[] = [];
  readonly #expressions = new ExpressionList();

  /** The column of the item that computes this, which is added if it is new. */
  columnFor(expression: E): Column {
    const known = this.#expressions.indexOf(expression);
    if (known >= 0) return this.items[known].column;
    const column = newColumn(expression.text, expression.type);
    this.#expressions.push(expression);
    this.items.push({ column, expression });
    return column;
  }
}
