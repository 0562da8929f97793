import type { FrameBound, Literal, WindowCall } from '../../../plan/expression';
import type { Window } from '../../../plan/plan';
import { outputOf } from '../../../plan/plan';
import { expressionsIn } from '../../../plan/plan-tree';
import type { Demand } from '../../../plan/pushdown';
import { wantedItems } from '../../../plan/pushdown';
import type { DataType } from '../../../types/data-type';
import { isDatetime, isIntegral } from '../../../types/type-traits';
import { constant } from '../constant';
import type { Sql } from '../sql';
import { EMPTY, sql } from '../sql';
import type { ExpressionLowering } from './expressions';
import type { PlanLowering } from './plan-lowering';
import type { Select } from './select';
import { readyForRows, wrapped } from './select';
import { aggregateCall, SetAside } from './set-aside';

export async function lowerWindow(plan: Window, demand: Demand, lowering: PlanLowering): Promise<Select> {
  const { expressions } = lowering;
  const wanted = wantedItems(plan.items, demand);
  const input = await lowering.input(plan, demand, expressionsIn(wanted));
  if (wanted.length === 0) return input;

  const calls = new SetAside();
  const finished = wanted.map(({ column, expression }) => {
    const over = overClause(expression, expressions);
    const value = expressions.aggregate(expression, (name, args, options = {}) =>
      calls.add(sql`${aggregateCall(name, args, options)} OVER (${over})`),
    );
    return lowering.define(column, value);
  });
  const carried = lowering.carried(outputOf(plan.input), demand);
  return {
    ...wrapped({ ...readyForRows(input), items: [...carried, ...calls.items()] }),
    items: [...carried, ...finished],
  };
}

function overClause({ partitionBy, orderBy, frame }: WindowCall, expressions: ExpressionLowering): Sql {
  const byDistance = frame.unit === 'range' && ('offset' in frame.start || 'offset' in frame.end);
  const keyType = byDistance ? orderBy[0].expression.type : undefined;
  const keys = orderBy.map((key) => {
    const value = expressions.loose(key.expression);
    return expressions.sortKey(key, keyType ? withHeadroom(value, keyType) : value);
  });
  const partition =
    partitionBy.length > 0 ? sql`PARTITION BY ${partitionBy.map((key) => expressions.loose(key))} ` : EMPTY;
  const order = keys.length > 0 ? sql`ORDER BY ${keys} ` : EMPTY;
  const unit = frame.unit === 'rows' || keys.length === 0 ? sql`ROWS` : sql`RANGE`;
  return sql`${partition}${order}${unit} BETWEEN ${bound(frame.start, keyType)} AND ${bound(frame.end, keyType)}`;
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
