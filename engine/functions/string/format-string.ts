import { ifValid, SqlError } from '../../base/errors/sql-error';
import type { DataType } from '../../base/types/data-type';
import { STRING } from '../../base/types/data-type';
import { isIntegral, isNested } from '../../base/types/type-traits';
import { defineFunction } from '../../plan/function-definition';
import { any, preferConstant, string, variadic } from '../../plan/parameters';
import type { Operand, Sql } from '../../sql/sql';
import { quoted, sql } from '../../sql/sql';
import { formatValues } from './printf/format';
import type { Specifier } from './printf/specifier';
import { parseFormat } from './printf/specifier';

/** Spark prints its internal objects for these, often as an address; a cast to STRING is what is meant. */
const isOpaque = (type: DataType): boolean =>
  isNested(type) || type.kind === 'binary' || type.kind === 'calendar_interval';

/** SQL for the usual conversions of strings and whole numbers. */
function nativePiece(piece: string | Specifier, args: readonly Operand[]): Sql | undefined {
  if (typeof piece === 'string') return quoted(piece);
  const { text, argument = -1, conversion, flags, width, precision, upperCase } = piece;
  if (text === '%%') return quoted('%');
  const value: Operand | undefined = args[argument];
  if (!value || upperCase || precision !== undefined) return undefined;
  if (conversion === 's' && width === 0 && (value.type.kind === 'string' || isIntegral(value.type))) {
    return sql`coalesce(CAST(${value} AS VARCHAR), 'null')`;
  }
  if (conversion !== 'd' || !isIntegral(value.type) || !/^0?$/.test(flags)) return undefined;
  return sql`coalesce(printf(${quoted(`%${flags}${width || ''}d`)}, ${value}), ${quoted('null'.padStart(width))})`;
}

export const formatString = defineFunction({
  name: 'format_string',
  aliases: ['printf'],
  doc: "Fills in a format as Java's `String.format` does. As in Spark, `%f` takes a DOUBLE and not a DECIMAL, and `%t` takes milliseconds as a BIGINT. `%h` takes no DECIMAL. Arrays, maps, structs and binary data are first cast to STRING.",
  examples: [["format_string('%s: %03d bees, %.1f kg', 'east', 42, 7.25D)", 'east: 042 bees, 7.3 kg']],
  parameters: { strfmt: preferConstant(string), args: variadic(any) },
  shortCircuit: 'firstOnly',
  coerce({ strfmt, args }, call) {
    if (strfmt.kind === 'literal' && String(strfmt.value).includes('%0$')) {
      throw new SqlError('INVALID_PARAMETER_VALUE.ZERO_INDEX', {});
    }
    return { args: args.map((argument) => (isOpaque(argument.type) ? call.cast(argument, STRING) : argument)) };
  },
  returns: () => STRING,
  duckdb({ strfmt, args }, call) {
    const known = strfmt.constant;
    const parsed = known ? ifValid(() => parseFormat(known)) : undefined;
    const native = parsed?.map((piece) => nativePiece(piece, args));
    if (native?.every((piece) => piece !== undefined)) return sql`concat(${native})`;
    const types = args.map(({ type }) => type);
    return call.javascriptWithNulls([strfmt, ...args], STRING, (format, ...values) =>
      format === null ? null : formatValues(parsed ?? parseFormat(format), values, types),
    );
  },
});
