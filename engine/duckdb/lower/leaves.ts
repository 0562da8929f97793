import type { Row } from '../../base/types/value';
import type { Literal } from '../../plan/expression';
import type { Range, Scan, Values } from '../../plan/plan';
import type { Demand } from '../../plan/pushdown';
import { scanRequest } from '../../plan/pushdown';
import { fieldName, nullOf } from '../../sql/physical-type';
import { sql } from '../../sql/sql';
import type { PlanLowering } from './plan-lowering';
import type { Select } from './select';
import { FILLER, newAlias, selectFrom, wrapped } from './select';

/** From this many rows of literals, handing them over as vectors beats having DuckDB parse them. */
const FEWEST_FED_ROWS = 500;
const FED_BATCH_ROWS = 2048;

export async function lowerScan(scan: Scan, demand: Demand, lowering: PlanLowering): Promise<Select> {
  const request = scanRequest(scan, demand);
  const items = request.wanted.map((position) => lowering.define(scan.columns[position], fieldName(position)));
  let rows = await scan.relation.scan(request, lowering.execution);
  // DuckDB computes a volatile correlated subquery for each outer row, and before it joins the outer tables.
  if (rows.isVolatile && lowering.isInCorrelatedQuery) rows = sql`FROM ${await lowering.execution.materialize(rows)}`;
  return wrapped({ ...selectFrom(rows), items });
}

export async function lowerValues({ columns, rows }: Values, lowering: PlanLowering): Promise<Select> {
  const { expressions, execution } = lowering;
  if (rows.length === 0) {
    const items = columns.map((column) => lowering.define(column, nullOf(column.type)));
    return selectFrom(sql`SELECT ${[...items, FILLER]} WHERE false`);
  }
  if (columns.length === 0)
    return {
      from: rows.length === 1 ? sql`(SELECT ${FILLER}) AS ${newAlias()}` : sql`range(${rows.length}) AS ${newAlias()}`,
    };

  const names = sql`${newAlias()}(${columns.map((column) => expressions.column(column))})`;
  if (rows.length >= FEWEST_FED_ROWS && rows.every((row) => row.every((cell) => cell.kind === 'literal'))) {
    const batches = async function* (): AsyncIterable<Row[]> {
      for (let start = 0; start < rows.length; start += FED_BATCH_ROWS) {
        yield rows.slice(start, start + FED_BATCH_ROWS).map((row) => row.map((cell) => (cell as Literal).value));
      }
    };
    return {
      from: sql`(${await execution.feed(
        columns.map((column) => column.type),
        batches(),
      )}) AS ${names}`,
    };
  }
  return { from: sql`(VALUES ${rows.map((row) => sql`(${row.map((cell) => expressions.exact(cell))})`)}) AS ${names}` };
}

export function lowerRange({ column, start, end, step }: Range, { expressions }: PlanLowering): Select {
  const bounds = [start, end, step].map((bound) => sql`CAST(${bound} AS BIGINT)`);
  return { from: sql`range(${bounds}) AS ${newAlias()}(${expressions.column(column)})` };
}
