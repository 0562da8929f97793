import type { Expression, WindowCall } from '../../plan/expression';
import { reference } from '../../plan/expression';
import { findKind, mapChildren, referencesOf, substitute } from '../../plan/expression-tree';
import type { Item, Plan } from '../../plan/plan';
import { extended } from '../../plan/plan';
import { expressionsIn } from '../../plan/plan-tree';
import { DistinctItems } from './distinct-items';

/** Builds the top of a select, computing each item once and before whatever reads it by its alias. */
export class Projection {
  /** The items not yet computed, by the id of their column. */
  readonly #pending: Map<number, Item>;

  constructor(
    public plan: Plan,
    private readonly items: readonly Item[],
  ) {
    this.#pending = new Map(items.filter((item) => !passesOn(item)).map((item) => [item.column.id, item]));
  }

  /** Computes what the expressions need of items and windows, and returns them as row-wise expressions over `plan`. */
  prepare(expressions: readonly Expression[]): Expression[] {
    const read = new Set(expressions.flatMap((expression) => referencesOf(expression)).map((node) => node.column.id));
    const needed = [...read].flatMap((id) => this.#pending.get(id) ?? []);
    if (needed.length > 0) {
      const added = this.#computable(needed);
      this.plan = extended(
        this.plan,
        added.filter(({ column }) => this.#pending.delete(column.id)),
      );
    }
    return this.#extractWindows(expressions);
  }

  /** The plan whose output is the items, and then these further ones. */
  finish(extra: readonly Item[] = []): Plan {
    const items = this.#computable([...this.items, ...extra], new Set(extra));
    return { kind: 'project', input: this.plan, items };
  }

  #computable(items: readonly Item[], extra: ReadonlySet<Item> = new Set()): Item[] {
    const isComputed = (item: Item): boolean => !extra.has(item) && !this.#pending.has(item.column.id);
    const current = (): Item[] =>
      items.map((item) => (isComputed(item) ? { ...item, expression: reference(item.column) } : item));
    // Items among these may read one another, and are then computed in the first step.
    this.#computeItemsReadBy(current());
    const prepared = this.prepare(expressionsIn(current()));
    return items.map(({ column }, index) => ({ column, expression: prepared[index] }));
  }

  #computeItemsReadBy(items: readonly Item[]): void {
    this.prepare(items.flatMap((item) => referencesOf(item.expression)));
  }

  /** One layer for each depth of windows inside windows. */
  #extractWindows(expressions: readonly Expression[]): Expression[] {
    const windows = new DistinctItems<WindowCall>();
    const extract = (node: Expression): Expression | undefined => {
      if (node.kind !== 'window') return undefined;
      const inner = mapChildren(node, (child) =>
        findKind(child, 'window') ? this.#extractWindows([child])[0] : child,
      );
      return { ...reference(windows.columnFor(inner)), text: node.text };
    };
    const rewritten = expressions.map((expression) =>
      findKind(expression, 'window') ? substitute(expression, extract) : expression,
    );
    const { items } = windows;
    if (items.length > 0) this.plan = { kind: 'window', input: this.plan, items };
    return rewritten;
  }
}

const passesOn = ({ column, expression }: Item): boolean =>
  expression.kind === 'column' && expression.column === column;
