import { SqlError } from '../../base/errors/sql-error';
import { integerGroupingId } from '../../base/settings/definitions/legacy';
import { BIGINT, INT, TINYINT } from '../../base/types/data-type';
import { isGroupingCall } from '../../functions/logic/grouping';
import type { Binder } from '../../plan/call-context';
import type { AggregateCall, Call, Column, ColumnReference, Expression } from '../../plan/expression';
import { newColumn, reference } from '../../plan/expression';
import { ExpressionList } from '../../plan/expression-list';
import { substitute } from '../../plan/expression-tree';
import { literal } from '../../plan/literal';
import type { Aggregate, Item, Plan } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import { sameExpression } from '../../plan/same-expression';
import { DistinctItems } from './distinct-items';
import type { Grouping } from './group-by';

/** The keys' bits fit in a BIGINT. */
const MOST_GROUPING_KEYS = 63;

/** Rewrites expressions over a grouping's input to read its output, and collects the aggregates that they need. */
export class Aggregation {
  readonly #keys: readonly Item[];
  readonly #keyExpressions: ExpressionList;
  readonly #aggregates = new DistinctItems<AggregateCall>();
  readonly #inputIds: ReadonlySet<number>;
  readonly #groupingId: Column = newColumn('grouping_id()', BIGINT);

  constructor(
    private readonly input: Plan,
    private readonly grouping: Grouping,
    private readonly binder: Binder,
  ) {
    const limit = binder.settings.get(integerGroupingId) ? 32 : MOST_GROUPING_KEYS;
    if (grouping.sets && grouping.keys.length > limit) throw new SqlError('GROUPING_SIZE_LIMIT_EXCEEDED', { limit });
    this.#keys = grouping.keys.map((expression) => ({
      column: newColumn(
        expression.text,
        expression.type,
        expression.kind === 'column' ? expression.column.origin : undefined,
      ),
      expression,
    }));
    this.#keyExpressions = new ExpressionList(
      grouping.keys,
      (key, node) => isSameOccurrence(key, node) || sameExpression(key, node),
    );
    this.#inputIds = new Set(outputOf(input).map((column) => column.id));
  }

  /** `ungrouped` makes the error for a column that is neither a key nor inside an aggregate. */
  rewrite<E extends Expression>(expression: E, ungrouped: (column: ColumnReference) => SqlError): Expression {
    return substitute(expression, (node) => {
      const replacement = this.#replacementOf(node);
      if (replacement) return { ...replacement, text: node.text, span: node.span };
      if (node.kind === 'column' && this.#inputIds.has(node.column.id)) throw ungrouped(node);
      return undefined;
    });
  }

  /** Call it after the last `rewrite`. */
  plan(): Aggregate {
    const { sets } = this.grouping;
    const groupingSets = sets && { sets, id: this.#groupingId };
    return { kind: 'aggregate', input: this.input, keys: this.#keys, aggregates: this.#aggregates.items, groupingSets };
  }

  #replacementOf(node: Expression): Expression | undefined {
    if (node.kind === 'aggregate') return reference(this.#aggregates.columnFor(node));
    if (node.kind === 'call' && isGroupingCall(node)) return this.#groupingValue(node);
    // A constant needs no key, unless grouping sets can replace it with NULL.
    if (node.kind === 'literal' && !this.grouping.sets) return undefined;
    const key = this.#keys[this.#keyExpressions.indexOf(node)];
    return key && reference(key.column);
  }

  #groupingValue({ name, args, type, text, span }: Call): Expression {
    if (!this.grouping.sets) throw new SqlError('UNSUPPORTED_GROUPING_EXPRESSION', {}, span);
    const positions = args.map((argument) => this.#keyExpressions.indexOf(argument));
    const id = reference(this.#groupingId);
    if (name === 'grouping_id') {
      const matches =
        positions.length === this.#keys.length && positions.every((position, index) => position === index);
      if (args.length === 0 || matches) return this.binder.cast(id, type, 'legacy');
      throw new SqlError('GROUPING_ID_COLUMN_MISMATCH', { call: text }, span);
    }
    if (positions[0] < 0) throw new SqlError('GROUPING_COLUMN_MISMATCH', { call: text }, span);
    const shifted = this.binder.call('shiftright', [id, literal(this.#keys.length - 1 - positions[0], INT)]);
    return this.binder.cast(this.binder.call('&', [shifted, literal(1n, BIGINT)]), TINYINT);
  }
}

/** A random key that is named by its alias is a copy of the select item, and shares its arguments. */
function isSameOccurrence(left: Expression, right: Expression): boolean {
  return left.kind === 'call' && right.kind === 'call' && left.args === right.args;
}
