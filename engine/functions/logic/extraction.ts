import { SqlError } from '../../base/errors/sql-error';
import type { ArrayType, DataType, MapType, StructType } from '../../base/types/data-type';
import { arrayOf, INT, STRING } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { isOrderable } from '../../base/types/type-traits';
import type { Expression, Literal } from '../../plan/expression';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { any, int, integral, strict, variadic } from '../../plan/parameters';
import { fieldOf, nullOf } from '../../sql/physical-type';
import { lambda, sql } from '../../sql/sql';

export const struct = defineFunction({
  name: 'struct',
  doc: 'A struct of the arguments. A field takes the alias or the name of its column, or else `col1`, `col2` and so on.',
  parameters: { values: variadic(any) },
  rewrite: ({ values }, call) =>
    call.call(
      'named_struct',
      values.flatMap((value, index) => [
        literal(value.kind === 'column' ? value.text : `col${index + 1}`, STRING),
        value,
      ]),
    ),
  examples: [["struct(1, 'x' AS tag)", '{"col1":1,"tag":"x"}']],
});

// The functions below implement `a.b` and `a[i]`. They have no name in SQL.

const fieldType = (type: DataType, position: Expression): DataType =>
  (type as StructType).fields[(position as Literal).value as number].type;

export const structField = defineFunction({
  name: 'struct field',
  doc: 'The field at a position.',
  parameters: { input: any, position: int },
  returns: ({ input, position }) => fieldType(input.type, position),
  duckdb: ({ input, position }) => fieldOf(input, position.constant as number),
  examples: [],
});

export const fieldOfEach = defineFunction({
  name: 'field of each',
  doc: 'The field at a position, of each struct in an array.',
  parameters: { input: any, position: int },
  returns: ({ input, position }) => arrayOf(fieldType((input.type as ArrayType).element, position)),
  duckdb: ({ input, position }) =>
    sql`list_transform(${input}, ${lambda((element) => fieldOf(element, position.constant as number))})`,
  examples: [],
});

export const arrayItem = defineFunction({
  name: 'array item',
  doc: 'The element at an index that counts from 0.',
  parameters: { input: any, index: strict(integral) },
  shortCircuit: 'leftToRight',
  display: ({ input, index }) => `${input.text}[${index.text}]`,
  returns: ({ input }) => (input.type as ArrayType).element,
  // Even in ANSI mode, Spark keeps only the low 32 bits of an index.
  coerce: ({ index }, call) => ({ index: call.cast(index, INT, 'legacy') }),
  duckdb({ input, index }, call) {
    const element = sql`list_extract(${input}, CAST(${index} AS BIGINT) + 1)`;
    if (call.mode !== 'ansi') return sql`CASE WHEN ${index} >= 0 THEN ${element} END`;
    const outside = call.raise(
      call.type,
      (text) => new SqlError('INVALID_ARRAY_INDEX', { index: text }),
      sql`CAST(${index} AS VARCHAR)`,
    );
    return sql`CASE WHEN ${input} IS NULL OR ${index} IS NULL THEN ${nullOf(call.type)}
      WHEN ${index} >= 0 AND ${index} < len(${input}) THEN ${element} ELSE ${outside} END`;
  },
  examples: [],
});

export const mapItem = defineFunction({
  name: 'map item',
  doc: 'The value of a key, or NULL.',
  parameters: { input: any, key: any },
  shortCircuit: 'leftToRight',
  display: ({ input, key }) => `${input.text}[${key.text}]`,
  coerce({ input, key }, call) {
    const expected = (input.type as MapType).key;
    const type = call.coercion.implicitType(key.type, [expected]);
    if (type && isOrderable(type)) return { key: call.cast(key, expected) };
    const details = { call: call.text, position: 2, expected: sqlTypeName(expected), actual: sqlTypeName(key.type) };
    throw new SqlError('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', details);
  },
  returns: ({ input }) => (input.type as MapType).value,
  duckdb: ({ input, key }) => sql`map_extract_value(${input}, ${key})`,
  examples: [],
});

/** The name, as it was written, of a column, of a field or of a map's value under a constant string. */
export function nameOfPart(expression: Expression): string | undefined {
  const { text } = expression;
  if (expression.kind === 'column') return text;
  if (expression.kind !== 'call') return undefined;
  const { definition, args } = expression;
  const selector = args[1]?.kind === 'literal' ? args[1].value : undefined;
  if (definition === mapItem) return typeof selector === 'string' ? selector : undefined;
  if (definition !== structField && definition !== fieldOfEach) return undefined;
  const holder = definition === structField ? args[0].type : (args[0].type as ArrayType).element;
  return text.slice(text.length - (holder as StructType).fields[selector as number].name.length);
}
