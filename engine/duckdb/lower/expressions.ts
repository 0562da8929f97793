import { locate } from '../../base/errors/sql-error';
import type { DataType } from '../../base/types/data-type';
import { sameType } from '../../base/types/type-traits';
import { byName } from '../../plan/arguments';
import { castsBytesToText } from '../../plan/bytes-as-text';
import type { AggregateLowering, LambdaOperand } from '../../plan/call-context';
import type {
  AggregateCall,
  Call,
  Cast,
  Column,
  ColumnReference,
  Expression,
  GeneratorCall,
  Lambda,
  SortKey,
  Subquery,
  WindowCall,
} from '../../plan/expression';
import { childrenOf, conjunctsOf, referencesOf } from '../../plan/expression-tree';
import { foldCasts } from '../../plan/fold-casts';
import type { Operands, Parameters } from '../../plan/function-definition';
import type { Item } from '../../plan/plan';
import { subqueriesIn } from '../../plan/plan-tree';
import { isCallWithSideEffects } from '../../plan/side-effects';
import { textOfSameBytes } from '../../sql/casts/to-string';
import { constant } from '../../sql/constant';
import type { Lowering } from '../../sql/lowering';
import { orderingKey } from '../../sql/ordering-key';
import { asPhysical } from '../../sql/physical-type';
import { isNearRangeEnd } from '../../sql/range-ends';
import type { Sql } from '../../sql/sql';
import { Operand, sql, typed, word } from '../../sql/sql';
import { callLowering, loweringAt } from './call-lowering';
import type { Traits } from './evaluate-once';
import { evaluateOnce } from './evaluate-once';
import { shortCircuited, shortCircuitedTerms } from './short-circuit';
import type { LoweredSubquery } from './subqueries';
import { subqueryTest } from './subqueries';

/** Turns expressions into SQL, and knows what SQL stands for each column. */
export class ExpressionLowering {
  /** Columns that go by something other than their own name: another column's, or a lambda's variable. */
  readonly #aliases = new Map<number, Sql>();
  readonly #subqueries = new Map<Subquery['plan'], LoweredSubquery>();
  readonly #hoisted = new Map<Subquery['plan'], Operand>();
  readonly #volatileColumns = new Map<Expression, Operand>();
  /** Comparisons by which DuckDB may join. */
  readonly #joinKeys = new Set<Expression>();
  readonly #outerColumns = new Set<number>();
  #traits = new WeakMap<Expression, Traits>();

  constructor(
    private readonly lowering: Lowering,
    /** Whether the query depends on a string's exact bytes. It is asked only at a cast from BINARY. */
    private readonly needsExactBytes: () => boolean,
  ) {}

  column({ id }: Column): Sql {
    return this.#aliases.get(id) ?? word(`c${id}`);
  }

  alias(column: Column, meaning: Sql): void {
    this.#aliases.set(column.id, meaning);
  }

  /** Whether anything lowered so far has read an outer query. */
  get isCorrelated(): boolean {
    return this.#outerColumns.size > 0;
  }

  /** Notes the columns by which a subquery reads the query around it. */
  correlate(correlations: readonly Item[]): void {
    for (const { column, expression } of correlations) {
      this.#outerColumns.add(column.id);
      this.alias(column, this.loose(expression));
    }
  }

  /** Lowers expressions inside a subquery, where these columns are the outer query's. */
  beneath<T>(columns: readonly Column[], lower: () => T): T {
    const [added, traits] = [columns.filter(({ id }) => !this.#outerColumns.has(id)), this.#traits];
    for (const { id } of added) this.#outerColumns.add(id);
    this.#traits = new WeakMap();
    const lowered = lower();
    for (const { id } of added) this.#outerColumns.delete(id);
    this.#traits = traits;
    return lowered;
  }

  /** A subquery's plan is lowered first, because reading a table's files is asynchronous. */
  provide(subquery: Subquery, lowered: LoweredSubquery): void {
    this.#subqueries.set(subquery.plan, lowered);
  }

  provideColumn(expression: Expression, name: Sql): void {
    this.#volatileColumns.set(expression, new Operand(name, expression.type));
  }

  /** Like `loose`, for an expression that has been through `PlanLowering.withVolatileColumns`. */
  computedOnce(expression: Expression): Operand {
    return this.#volatileColumns.get(expression) ?? this.loose(expression);
  }

  /** In exactly its physical type. */
  exact(expression: Expression): Operand {
    const operand = this.loose(expression);
    return operand.type.kind === 'decimal' && operand.constant === undefined ? exactly(operand, operand.type) : operand;
  }

  /** In its physical type, except that a decimal may have any width. Columns hold this form. */
  loose(expression: Expression): Operand {
    const operand = this.#lowered(expression);
    if (isNearRangeEnd(operand.constant, operand.type)) this.lowering.forgoFastForms();
    return operand;
  }

  #lowered(expression: Expression): Operand {
    try {
      switch (expression.kind) {
        case 'literal':
          return constant(expression.value, expression.type);
        case 'column':
          return new Operand(this.column(expression.column), expression.type);
        case 'cast':
          return this.#cast(expression);
        case 'call':
          return this.#call(expression);
        case 'subquery': {
          const hoisted = this.#hoisted.get(expression.plan);
          if (hoisted) return hoisted;
          const lowered = this.#subqueries.get(expression.plan) as LoweredSubquery;
          return typed(
            subqueryTest(
              expression,
              expression.operands.map((operand) => this.computedOnce(operand)),
              lowered,
            ),
            expression.type,
          );
        }
        case 'lambda':
        case 'aggregate':
        case 'window':
        case 'generator':
          throw new Error(`The analyzer left a ${expression.kind} inside ${expression.text}`);
      }
    } catch (error) {
      throw locate(error, expression.span);
    }
  }

  /** The terms of a WHERE or ON. Those that DuckDB can turn into joins stand alone; the rest keep their order. */
  conditions(condition: Expression, mayJoin: boolean): Sql[] {
    const terms = conjunctsOf(condition);
    if (mayJoin) for (const term of terms) if (comparesColumns(term, COMPARISONS)) this.#joinKeys.add(term);
    if (condition.kind !== 'call' || condition.name !== 'and') return [this.loose(condition)];
    const joins = (term: Expression): boolean =>
      this.traitsOf(term).hasSubquery || (mayJoin && comparesColumns(term, EQUALITIES));
    const lowered = (each: readonly Expression[]): Sql[] => each.map((term) => this.loose(term));
    const rest = terms.filter((term) => !joins(term));
    // A call of AND computes a volatile term only once.
    if (rest.length > 1 && this.traitsOf(condition).volatile)
      return lowered([...terms.filter(joins), { ...condition, args: rest }]);
    return [...lowered(terms.filter(joins)), ...shortCircuitedTerms(lowered(rest), this.lowering)];
  }

  sortKey({ expression, descending, nullsFirst }: SortKey, value: Sql = this.computedOnce(expression)): Sql {
    const key = orderingKey(value, expression.type);
    return sql`${key} ${word(descending ? 'DESC' : 'ASC')} NULLS ${word(nullsFirst ? 'FIRST' : 'LAST')}`;
  }

  /** The keys of an ORDER BY inside the call, where it needs one. */
  rowOrder({ rowOrder }: AggregateCall | WindowCall): Sql | undefined {
    return rowOrder && sql`${rowOrder.map((key) => this.sortKey(key))}`;
  }

  /**
   * The final value of an aggregate or window function, from the DuckDB calls that `aggregate` puts in an inner select.
   */
  aggregate(call: AggregateCall | WindowCall, aggregate: AggregateLowering['aggregate']): Operand {
    const filter = call.kind === 'aggregate' ? call.filter : undefined;
    // DuckDB computes the arguments for the rows that a FILTER drops, too.
    const operands = this.#operands(call).map((operand) =>
      filter && !this.traitsOf(filter).volatile && this.lowering.shortCircuits(operand)
        ? new Operand(sql`CASE WHEN ${this.loose(filter)} THEN ${operand} END`, operand.type)
        : operand,
    );
    const result = call.definition.duckdb?.(this.#named(call, operands), {
      ...callLowering(this.lowering, call),
      aggregate,
    });
    return resultOf(call, result as Sql);
  }

  /** A list for each of the generator's columns. */
  generator(call: GeneratorCall): readonly Sql[] {
    return call.definition.duckdb(this.#named(call, this.#operands(call)), callLowering(this.lowering, call));
  }

  traitsOf(expression: Expression): Traits {
    let traits = this.#traits.get(expression);
    if (!traits) {
      const below = childrenOf(expression).map((child) => this.traitsOf(child));
      traits = {
        volatile:
          ('definition' in expression && expression.definition.volatile === true) ||
          below.some((child) => child.volatile),
        hasSideEffects: isCallWithSideEffects(expression) || below.some((child) => child.hasSideEffects),
        hasSubquery: expression.kind === 'subquery' || below.some((child) => child.hasSubquery),
        readsOuter:
          expression.kind === 'column'
            ? this.#outerColumns.has(expression.column.id)
            : below.some((child) => child.readsOuter),
      };
      this.#traits.set(expression, traits);
    }
    return traits;
  }

  #cast(cast: Cast): Operand {
    const { input, type, mode, settings, span } = cast;
    const operand = this.loose(input);
    if (operand.constant !== undefined) {
      const folded = foldCasts({
        ...cast,
        input: { kind: 'literal', value: operand.constant, type: input.type, text: '' },
      });
      if (folded.kind === 'literal') return constant(folded.value, type);
    }
    if (sameType(input.type, type) || onlyWidens(input.type, type)) return new Operand(operand, type);
    const lowering = loweringAt(this.lowering, settings, span);
    const mustKeepBytes = castsBytesToText(cast) && this.needsExactBytes();
    const result = evaluateOnce(
      [operand],
      () => this.traitsOf(input),
      ([value]) => (mustKeepBytes ? textOfSameBytes(value, lowering) : lowering.cast(value, type, mode)),
    );
    return typed(result, type);
  }

  #call(call: Call): Operand {
    const context = callLowering(this.lowering, call);
    const values = call.args.filter((argument) => argument.kind !== 'lambda');
    const lambdas = call.args.filter((argument) => argument.kind === 'lambda');
    // DuckDB refuses a subquery inside a lambda, so those are computed outside it, like the other operands.
    const hoisted = subqueriesIn(lambdas).filter(({ plan }) => !this.#hoisted.has(plan));
    const captured = lambdas.length > 0 && this.traitsOf(call).readsOuter ? capturedBy(lambdas) : [];
    const operands = [...this.#operands(call), ...[...hoisted, ...captured].map((each) => this.loose(each))];
    const sources = [...values, ...hoisted, ...captured];
    const traitsAt = (position: number): Traits => this.traitsOf(sources[position]);
    const apply = (given: readonly Operand[]): Sql =>
      call.definition.duckdb?.(this.#named(call, given), context) as Sql;
    const build = (bound: readonly Operand[]): Sql => {
      const bindCaptured = (from: readonly Operand[]): void =>
        captured.forEach(({ column }, index) => this.alias(column, from[values.length + hoisted.length + index]));
      hoisted.forEach(({ plan }, index) => this.#hoisted.set(plan, bound[values.length + index]));
      bindCaptured(bound);
      const guarded = shortCircuited(call, bound, this.lowering, this.#joinKeys.has(call));
      // An operand that is computed once for several uses must take its guard along.
      const isGuarded = guarded.some((operand, position) => operand !== bound[position]);
      const built = isGuarded ? evaluateOnce(guarded, traitsAt, apply) : apply(bound);
      bindCaptured(operands);
      for (const { plan } of hoisted) this.#hoisted.delete(plan);
      return built;
    };
    if (call.definition.isLazy && !this.traitsOf(call).volatile) return resultOf(call, build(operands));
    return resultOf(call, evaluateOnce(operands, traitsAt, build));
  }

  /** The arguments that are not lambdas. */
  #operands({ args, definition }: Call | AggregateCall | WindowCall | GeneratorCall): Operand[] {
    const anyWidth = 'anyDecimalWidth' in definition && definition.anyDecimalWidth;
    return args
      .filter((argument) => argument.kind !== 'lambda')
      .map((argument) => (anyWidth ? this.loose(argument) : this.exact(argument)));
  }

  #named(
    { args, definition }: Call | AggregateCall | WindowCall | GeneratorCall,
    operands: readonly Operand[],
  ): Operands<Parameters> {
    let next = 0;
    const all = args.map((argument) => (argument.kind === 'lambda' ? this.#lambda(argument) : operands[next++]));
    return byName(definition.parameters, all) as Operands<Parameters>;
  }

  #lambda({ parameters, body, type }: Lambda): LambdaOperand {
    return {
      type,
      arity: parameters.length,
      apply: (...values) => {
        parameters.forEach((parameter, index) => this.alias(parameter, asPhysical(values[index], parameter.type)));
        return this.exact(body);
      },
    };
  }
}

const EQUALITIES = ['=', '<=>'];
const COMPARISONS = [...EQUALITIES, '<', '<=', '>', '>='];

const comparesColumns = (term: Expression, operators: readonly string[]): boolean =>
  term.kind === 'call' &&
  operators.includes(term.definition.name) &&
  term.args.every((side) => referencesOf(side).length > 0);

/** One reference to each column that these lambdas read. */
function capturedBy(lambdas: readonly Expression[]): ColumnReference[] {
  const references = lambdas.flatMap((each) => referencesOf(each));
  return [...new Map(references.map((node) => [node.column.id, node])).values()];
}

const exactly = (value: Sql, type: DataType): Operand => new Operand(asPhysical(value, type), type);

function resultOf({ type, definition }: Call | AggregateCall | WindowCall, result: Sql): Operand {
  if (result instanceof Operand && result.constant !== undefined && sameType(result.type, type)) return result;
  return definition.anyDecimalWidth && type.kind === 'decimal' ? typed(result, type) : exactly(result, type);
}

/** A cast that changes nothing but a decimal's width. */
function onlyWidens(from: DataType, to: DataType): boolean {
  return from.kind === 'decimal' && to.kind === 'decimal' && from.scale === to.scale && from.precision <= to.precision;
}
