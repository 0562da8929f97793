import type { WithDefinition } from '../analyzer/given-syntax';
import type { Attribute } from '../analyzer/scope';
import { callAt } from '../parser/expressions/nodes';
import type { CallSyntax, ExpressionSyntax, SelectItemSyntax, SortItemSyntax } from '../parser/syntax/expression';
import { invalidArgument } from '../values/arguments';
import type { TypeOrName } from '../values/data-types';
import { engineType } from '../values/data-types';
import type { InputValue } from '../values/row';
import { columnName, literalOf, nameOfAttribute, NOWHERE } from './syntax';
import type { WindowSpec } from './window';

/** A column, or the name of one. */
export type ColumnOrName = Column | string;

/** A column, or a value. A string is a value here. */
export type ColumnOrValue = Column | Exclude<InputValue, undefined>;

/** An expression over the columns of a DataFrame. It is checked when an action runs. */
export class Column {
  /** @internal */
  readonly item: SelectItemSyntax;
  readonly #order?: Omit<SortItemSyntax, 'expression'>;

  /** @internal */
  constructor(
    expression: ExpressionSyntax,
    aliases: readonly string[] = [],
    order?: Omit<SortItemSyntax, 'expression'>,
  ) {
    this.item = { expression, aliases };
    this.#order = order;
  }

  /** @internal */
  get syntax(): ExpressionSyntax {
    if (this.#order) throw invalidArgument('An expression', 'a column with no direction', 'asc() or desc()');
    return this.item.expression;
  }

  /** @internal */
  get sortItem(): SortItemSyntax {
    return { expression: this.item.expression, descending: false, ...this.#order };
  }

  /** Names the column, or each column of a generator such as `explode`. */
  as(...names: string[]): Column {
    return new Column(this.syntax, names);
  }

  alias(...names: string[]): Column {
    return this.as(...names);
  }

  cast(type: TypeOrName): Column {
    const cast = { kind: 'cast', input: this.syntax, type: engineType(type), isTry: false, span: NOWHERE } as const;
    return new Column(cast, this.item.aliases);
  }

  equalTo(other: ColumnOrValue): Column {
    return call('=', this, other);
  }

  notEqual(other: ColumnOrValue): Column {
    return this.equalTo(other).not();
  }

  /** Equality under which NULL equals NULL. */
  eqNullSafe(other: ColumnOrValue): Column {
    return call('<=>', this, other);
  }

  gt(other: ColumnOrValue): Column {
    return call('>', this, other);
  }

  geq(other: ColumnOrValue): Column {
    return call('>=', this, other);
  }

  lt(other: ColumnOrValue): Column {
    return call('<', this, other);
  }

  leq(other: ColumnOrValue): Column {
    return call('<=', this, other);
  }

  and(other: ColumnOrValue): Column {
    return call('and', this, other);
  }

  or(other: ColumnOrValue): Column {
    return call('or', this, other);
  }

  plus(other: ColumnOrValue): Column {
    return call('+', this, other);
  }

  minus(other: ColumnOrValue): Column {
    return call('-', this, other);
  }

  multiply(other: ColumnOrValue): Column {
    return call('*', this, other);
  }

  divide(other: ColumnOrValue): Column {
    return call('/', this, other);
  }

  mod(other: ColumnOrValue): Column {
    return call('%', this, other);
  }

  bitwiseAND(other: ColumnOrValue): Column {
    return call('&', this, other);
  }

  bitwiseOR(other: ColumnOrValue): Column {
    return call('|', this, other);
  }

  bitwiseXOR(other: ColumnOrValue): Column {
    return call('^', this, other);
  }

  like(other: ColumnOrValue): Column {
    return call('like', this, other);
  }

  ilike(other: ColumnOrValue): Column {
    return call('ilike', this, other);
  }

  rlike(other: ColumnOrValue): Column {
    return call('rlike', this, other);
  }

  contains(other: ColumnOrValue): Column {
    return call('contains', this, other);
  }

  startsWith(other: ColumnOrValue): Column {
    return call('startswith', this, other);
  }

  endsWith(other: ColumnOrValue): Column {
    return call('endswith', this, other);
  }

  not(): Column {
    return call('not', this);
  }

  isNull(): Column {
    return call('isnull', this);
  }

  isNotNull(): Column {
    return call('isnotnull', this);
  }

  isNaN(): Column {
    return call('isnan', this);
  }

  asc(): Column {
    return new Column(this.syntax, [], { descending: false });
  }

  asc_nulls_first(): Column {
    return new Column(this.syntax, [], { descending: false, nullsFirst: true });
  }

  asc_nulls_last(): Column {
    return new Column(this.syntax, [], { descending: false, nullsFirst: false });
  }

  desc(): Column {
    return new Column(this.syntax, [], { descending: true });
  }

  desc_nulls_first(): Column {
    return new Column(this.syntax, [], { descending: true, nullsFirst: true });
  }

  desc_nulls_last(): Column {
    return new Column(this.syntax, [], { descending: true, nullsFirst: false });
  }

  /** Both ends count. */
  between(low: ColumnOrValue, high: ColumnOrValue): Column {
    return this.geq(low).and(this.leq(high));
  }

  /** Takes the values one by one, or in one array. */
  isin(...values: ColumnOrValue[]): Column {
    const candidates = values.length === 1 && Array.isArray(values[0]) ? (values[0] as unknown[]) : values;
    return candidates.length === 0 ? asValue(false) : callWith('in', [this, ...candidates]);
  }

  /** The first character is at 1. */
  substr(start: Column | number, length: Column | number): Column {
    return call('substring', this, start, length);
  }

  /** An array's element, counted from 0, or a map's value. */
  getItem(key: ColumnOrValue): Column {
    return new Column({ kind: 'subscript', input: this.syntax, index: asValue(key).syntax, span: NOWHERE });
  }

  getField(name: string): Column {
    return new Column({ kind: 'field', input: this.syntax, name, span: NOWHERE });
  }

  /** Adds a case to `functions.when`. */
  when(condition: Column, value: ColumnOrValue): Column {
    return this.#extendCases('when', [condition, value]);
  }

  /** Ends `functions.when`. */
  otherwise(value: ColumnOrValue): Column {
    return this.#extendCases('otherwise', [value]);
  }

  /** Computes an aggregate or window function over a window, or else over all rows. */
  over(window?: WindowSpec): Column {
    const all = { kind: 'specification', partitionBy: [], orderBy: [], span: NOWHERE } as const;
    return new Column({ ...this.#asCall('over', 'an aggregate or window function'), over: window?.syntax ?? all });
  }

  /** @internal */
  [Symbol.toPrimitive](): never {
    throw invalidArgument("JavaScript's operator", 'a value', 'a Column, which has methods such as gt and plus');
  }

  #extendCases(method: string, more: readonly unknown[]): Column {
    const expected = 'a when() with no otherwise()';
    const { name, args } = this.#asCall(method, expected);
    if (name[0] !== 'when' || args.length % 2 === 1) throw invalidArgument(method, expected, name[0]);
    return callWith('when', [...args.map((argument) => new Column(argument)), ...more]);
  }

  #asCall(method: string, expected: string): CallSyntax {
    const { syntax } = this;
    if (syntax.kind !== 'call') throw invalidArgument(method, expected, syntax.kind);
    return syntax;
  }
}

/** @internal */
export function asValue(value: unknown): Column {
  if (value === undefined) throw invalidArgument('An expression', 'a value, or null for NULL', value);
  return value instanceof Column ? value : new Column(literalOf(value));
}

/** @internal */
export function asColumn(column: unknown): Column {
  return column instanceof Column ? column : new Column(columnName(column as string));
}

/** Of a function, where a string is a column's name. @internal */
export const asArgument = (value: unknown): Column => (typeof value === 'string' ? asColumn(value) : asValue(value));

/** @internal */
export const columnOf = (attribute: Attribute): Column => new Column(nameOfAttribute(attribute));

/** @internal */
export function callWith(
  name: string,
  args: readonly unknown[],
  clauses?: Partial<WithDefinition<CallSyntax>>,
): Column {
  const syntaxes = args.map((argument) => asValue(argument).syntax);
  return new Column({ ...callAt(name, syntaxes, NOWHERE), ...clauses });
}

/** @internal */
export const call = (name: string, ...args: unknown[]): Column => callWith(name, args);

/** @internal */
export function structOf(columns: readonly Column[]): Column {
  return new Column({ kind: 'row', items: columns.map(({ item }) => item), hasKeyword: true, span: NOWHERE });
}
