import { SqlError } from '../../base/errors/sql-error';
import type { StructType } from '../../base/types/data-type';
import { INT, STRING } from '../../base/types/data-type';
import { catalogTypeName, sqlTypeName } from '../../base/types/type-names';
import { arrayItem, fieldOfEach, mapItem, structField } from '../../functions/logic/extraction';
import type { Binder } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import { literal } from '../../plan/literal';
import type { Context } from '../context';

/** `input.name`: a struct's field, that field of each struct in an array, or a map's value. */
export function extractField(input: Expression, name: string, context: Context): Expression {
  const struct = structIn(input);
  if (!struct) return extractItem(input, literal(name, STRING), context);
  const names = struct.fields.map((field) => field.name);
  const positions = names.flatMap((candidate, position) =>
    context.fold(candidate) === context.fold(name) ? [position] : [],
  );
  if (positions.length === 0) throw new SqlError('FIELD_NOT_FOUND', { name, fields: names });
  if (positions.length > 1) throw new SqlError('AMBIGUOUS_REFERENCE_TO_FIELDS', { name });
  // Here alone, Spark shows a cast to a nested type.
  const showsCast = input.kind === 'cast' && input.type.kind === 'array';
  const base = showsCast ? `cast(${input.text} as ${catalogTypeName(input.type)})` : input.text;
  return { ...fieldAt(input, positions[0], context.binder), text: `${base}.${name}` };
}

/** `input[index]`. */
export function extractItem(input: Expression, index: Expression, context: Context): Expression {
  if (structIn(input) && index.kind === 'literal' && typeof index.value === 'string') {
    return extractField(input, index.value, context);
  }
  if (input.type.kind === 'array') return context.binder.call(arrayItem, [input, index]);
  if (input.type.kind === 'map') return context.binder.call(mapItem, [input, index]);
  if (input.type.kind === 'struct') throw new SqlError('INVALID_EXTRACT_FIELD_TYPE', { index: index.text });
  throw new SqlError('INVALID_EXTRACT_BASE_FIELD_TYPE', { base: input.text, type: sqlTypeName(input.type) });
}

export function fieldAt(input: Expression, position: number, binder: Binder): Expression {
  return binder.call(input.type.kind === 'struct' ? structField : fieldOfEach, [input, literal(position, INT)]);
}

function structIn({ type }: Expression): StructType | undefined {
  const element = type.kind === 'array' ? type.element : type;
  return element.kind === 'struct' ? element : undefined;
}
