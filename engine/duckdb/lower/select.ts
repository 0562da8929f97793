import type { Sql } from '../../sql/sql';
import { EMPTY, join, sql, word } from '../../sql/sql';

/**
 * A SELECT being put together. A plan node fills its clause where SQL's order of clauses allows, and wraps the
 * whole otherwise, since every level of nesting costs DuckDB planning time.
 */
export interface Select {
  /** `*` when absent. */
  readonly items?: readonly Sql[];
  readonly distinct?: boolean;
  readonly from: Sql;
  /** `from` is a join, which needs parentheses on the right of another. */
  readonly isJoin?: boolean;
  readonly where?: readonly Sql[];
  /** GROUP BY and HAVING. */
  readonly grouping?: Sql;
  readonly orderBy?: readonly Sql[];
  readonly limit?: Sql;
}

/** Stands in where no column is wanted, as SQL has no row without one. */
export const FILLER = sql`true AS filler`;

let lastAlias = 0;

export const newAlias = (): Sql => word(`t${++lastAlias}`);

export function render({ items, distinct, from, where, grouping, orderBy, limit }: Select): Sql {
  const clauses = [
    sql`SELECT ${distinct ? sql`DISTINCT ` : EMPTY}${items ? (items.length > 0 ? items : FILLER) : sql`*`} FROM ${from}`,
    where && sql`WHERE ${join(where, sql` AND `)}`,
    grouping,
    orderBy && sql`ORDER BY ${orderBy}`,
    limit,
  ];
  return join(
    clauses.filter((clause) => clause !== undefined),
    sql` `,
  );
}

export const selectFrom = (query: Sql): Select => ({ from: sql`(${query}) AS ${newAlias()}` });

export const wrapped = (select: Select): Select => selectFrom(render(select));

/** The same rows behind an optimization barrier: they come on one thread, and no filter from above is applied first. */
export const behindBarrier = (select: Select): Select =>
  selectFrom(sql`SELECT * FROM (${render(select)}) QUALIFY row_number() OVER () IS NOT NULL`);

/** The same rows, ready to take a select list. */
export const readyForItems = (select: Select): Select => (select.items || select.limit ? wrapped(select) : select);

/** The same rows, ready to be filtered, grouped or joined. */
export function readyForRows(select: Select): Select {
  return select.items || select.limit || select.orderBy ? wrapped(select) : select;
}

/** The same rows, as nothing but a FROM clause. */
export const asTable = (select: Select): Select => (select.where ? wrapped(select) : readyForRows(select));
