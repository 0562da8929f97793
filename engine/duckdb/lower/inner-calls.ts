import type { AggregateOptions } from '../../plan/call-context';
import type { Sql } from '../../sql/sql';
import { EMPTY, sql, word } from '../../sql/sql';

let lastName = 0;

/** DuckDB's aggregate or window calls, each computed once in an inner select for the outer one to finish. */
export class InnerCalls {
  readonly #calls = new Map<string, { name: Sql; value: Sql }>();

  add(value: Sql): Sql {
    const text = value.toString();
    const known = this.#calls.get(text) ?? { name: word(`a${++lastName}`), value };
    this.#calls.set(text, known);
    return known.name;
  }

  items(): Sql[] {
    return [...this.#calls.values()].map(({ name, value }) => sql`${value} AS ${name}`);
  }
}

export function aggregateCall(name: string, args: readonly Sql[], options: AggregateOptions): Sql {
  const { distinct, orderBy, ignoreNulls, where } = options;
  const tail = sql`${orderBy ? sql` ORDER BY ${orderBy}` : EMPTY}${ignoreNulls ? sql` IGNORE NULLS` : EMPTY}`;
  return sql`${word(name)}(${distinct ? sql`DISTINCT ` : EMPTY}${args}${tail})${where ? sql` FILTER (WHERE ${where})` : EMPTY}`;
}
