import type { Field } from '../../base/types/data-type';
import { STRING, structOf } from '../../base/types/data-type';
import { isFloating, isNumeric } from '../../base/types/type-traits';
import type { Lowering } from '../../sql/lowering';
import type { Operand, Sql } from '../../sql/sql';
import { quoted, sql } from '../../sql/sql';
import type { LineOf } from '../text-files/write-lines';
import { lineInJavaScript } from '../text-files/write-lines';
import { jsonGenerator } from './generate';
import type { JsonOptions } from './options';
import { quoteJson } from './syntax';

/** What `jsonGenerator` writes for a row, with the common types left to DuckDB. */
export function jsonLine(fields: readonly Field[], options: JsonOptions): LineOf {
  if (options.pretty) return lineInJavaScript(jsonGenerator(structOf(fields), options));
  return (columns, lowering) => {
    const members = columns.map((column, position) => {
      const value = jsonOf(column, options, lowering);
      const name = quoted(`${quoteJson(fields[position].name)}:`);
      return sql`${name} || ${options.ignoreNullFields ? value : sql`coalesce(${value}, 'null')`}`;
    });
    return sql`concat('{', concat_ws(',', ${members}), '}')`;
  };
}

function jsonOf(value: Operand, options: JsonOptions, lowering: Lowering): Sql {
  const { type } = value;
  const text = (): Sql => lowering.cast(value, STRING, 'legacy');
  if (type.kind === 'string') return sql`CAST(to_json(${value}) AS VARCHAR)`;
  if (isFloating(type)) return sql`CASE WHEN isfinite(${value}) THEN ${text()} ELSE '"' || ${text()} || '"' END`;
  if (isNumeric(type) || type.kind === 'boolean') return text();
  if (type.kind === 'date' && options.datetimes.pattern('date') === undefined) return sql`('"' || ${text()} || '"')`;
  return lowering.javascript([value], STRING, jsonGenerator(type, options));
}
