import type { DataType } from '../../base/types/data-type';
import { isDatetime, isIntegral } from '../../base/types/type-traits';
import type { Expression, FrameBound, Literal, WindowCall } from '../../plan/expression';
import type { Plan, Window } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import { expressionsIn, nodesOf } from '../../plan/plan-tree';
import type { Demand } from '../../plan/pushdown';
import { wantedItems } from '../../plan/pushdown';
import { constant } from '../../sql/constant';
import type { Sql } from '../../sql/sql';
import { EMPTY, sql } from '../../sql/sql';
import type { ExpressionLowering } from './expressions';
import type { PlanLowering } from './plan-lowering';
import type { Select } from './select';
import { readyForRows, wrapped } from './select';
import { aggregateCall, InnerCalls } from './inner-calls';

export async function lowerWindow(plan: Window, demand: Demand, lowering: PlanLowering): Promise<Select> {
  const { expressions } = lowering;
  const wanted = wantedItems(plan.items, demand);
  const keys = wanted.flatMap(({ expression }) => [...expression.partitionBy, ...expressionsIn(expression.orderBy)]);
  const rows = await lowering.input(plan, demand, expressionsIn(wanted));
  // DuckDB refuses a volatile key, and to it anything that can raise an error is volatile.
  const isVolatile = (key: Expression): boolean =>
    expressions.traitsOf(key).volatile || expressions.loose(key).isVolatile;
  const input = lowering.withVolatileColumns(rows, keys, isVolatile);
  if (wanted.length === 0) return input;

  const calls = new InnerCalls();
  const partitions = wanted.map(({ expression: { partitionBy } }) =>
    partitionBy.length > 0 ? sql`PARTITION BY ${partitionBy.map((key) => expressions.computedOnce(key))} ` : EMPTY,
  );
  const finished = wanted.map(({ column, expression }, index) => {
    const over = sql`${partitions[index]}${orderAndFrame(expression, expressions)}`;
    const orderBy = expressions.rowOrder(expression);
    const value = expressions.aggregate(expression, (name, args, options = {}) =>
      calls.add(sql`${aggregateCall(name, args, { orderBy, ...options })} OVER (${over})`),
    );
    return lowering.define(column, value);
  });
  // DuckDB turns aggregates over whole partitions into a join of the input with a second, grouped copy of it.
  // A call that is no aggregate prevents that, and is dropped later for being unused.
  if (wanted.every(({ expression }) => takesWholePartition(expression)) && !nodesOf(plan).every(isRepeatable)) {
    calls.add(sql`row_number() OVER (${partitions[0]})`);
  }
  const carried = lowering.carried(outputOf(plan.input), demand);
  return {
    ...wrapped({ ...readyForRows(input), items: [...carried, ...calls.items()] }),
    items: [...carried, ...finished],
  };
}

const takesWholePartition = ({ partitionBy, orderBy, frame }: WindowCall): boolean =>
  partitionBy.length > 0 &&
  (orderBy.length === 0 || (frame.start.kind === 'unboundedPreceding' && frame.end.kind === 'unboundedFollowing'));

/**
 * Whether a second copy surely gives the same rows. A sum of doubles or a `first` may not, and a CTE may hide either.
 * DuckDB itself copies nothing that is volatile.
 */
const isRepeatable = (node: Plan): boolean => !['aggregate', 'sample', 'commonTableScan'].includes(node.kind);

function orderAndFrame({ orderBy, frame }: WindowCall, expressions: ExpressionLowering): Sql {
  const byDistance = frame.unit === 'range' && ('offset' in frame.start || 'offset' in frame.end);
  const keyType = byDistance ? orderBy[0].expression.type : undefined;
  const keys = orderBy.map((key) => {
    const value = expressions.computedOnce(key.expression);
    return expressions.sortKey(key, keyType ? withHeadroom(value, keyType) : value);
  });
  const order = keys.length > 0 ? sql`ORDER BY ${keys} ` : EMPTY;
  const unit = frame.unit === 'rows' || keys.length === 0 ? sql`ROWS` : sql`RANGE`;
  return sql`${order}${unit} BETWEEN ${bound(frame.start, keyType)} AND ${bound(frame.end, keyType)}`;
}

/** A key in a type in which adding the frame's offset cannot overflow. */
function withHeadroom(key: Sql, type: DataType): Sql {
  if (type.kind === 'decimal') return sql`CAST(${key} AS DECIMAL(38, ${type.scale}))`;
  if (type.kind === 'bigint') return sql`CAST(${key} AS HUGEINT)`;
  return isIntegral(type) ? sql`CAST(${key} AS BIGINT)` : key;
}

function bound(end: FrameBound, keyType: DataType | undefined): Sql {
  switch (end.kind) {
    case 'unboundedPreceding':
      return sql`UNBOUNDED PRECEDING`;
    case 'currentRow':
      return sql`CURRENT ROW`;
    case 'unboundedFollowing':
      return sql`UNBOUNDED FOLLOWING`;
    case 'preceding':
    case 'following': {
      // Spark takes a negative offset as one in the other direction. DuckDB refuses it.
      const { value } = end.offset;
      const isNegative = (typeof value === 'number' || typeof value === 'bigint') && value < 0;
      const offset = distance(isNegative ? { ...end.offset, value: -value } : end.offset, keyType);
      return (end.kind === 'preceding') !== isNegative ? sql`${offset} PRECEDING` : sql`${offset} FOLLOWING`;
    }
  }
}

function distance({ value, type }: Literal, keyType: DataType | undefined): Sql {
  const amount = constant(value, type);
  if (!keyType || !isDatetime(keyType)) return amount;
  if (type.kind === 'year_month_interval') return sql`to_months(${amount})`;
  if (type.kind === 'day_time_interval') return sql`to_microseconds(${amount})`;
  return type.kind === 'int' ? sql`to_days(${amount})` : amount;
}
