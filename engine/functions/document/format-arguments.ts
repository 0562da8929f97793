import { SqlError } from '../../base/errors/sql-error';
import { charVarcharAsString } from '../../base/settings/definitions/catalog';
import type { DataType } from '../../base/types/data-type';
import { containsType, withoutLengthLimits } from '../../base/types/type-traits';
import type { MapValue, Value } from '../../base/types/value';
import type { FormatOptions } from '../../formats/format';
import type { ParsePolicy } from '../../formats/text-files/parse-mode';
import { parseTypeOrSchema } from '../../parser/parse';
import type { CallBinding } from '../../plan/call-context';
import type { Expression } from '../../plan/expression';
import { invalidArgument } from '../argument-checks';

/** Spark keeps the schema and the options out of a column's name. */
export const showingOnly = (argument: Expression, name: string): string => `${name}(${argument.text})`;

/** The options of an argument, once it is known to be a constant map of strings. */
export function checkedOptions(argument: Expression | undefined): FormatOptions {
  if (!argument) return new Map();
  const { type } = argument;
  if (argument.kind !== 'literal' || type.kind !== 'map' || argument.value === null) {
    throw new SqlError('INVALID_OPTIONS.NON_MAP_FUNCTION', { options: argument.text });
  }
  const hasNull = (argument.value as MapValue).some(([, value]) => value === null);
  if (type.key.kind !== 'string' || type.value.kind !== 'string' || hasNull) {
    throw new SqlError('INVALID_OPTIONS.NON_STRING_TYPE', { options: argument.text });
  }
  return optionsIn(argument.value);
}

export function optionsIn(map: Value | undefined): FormatOptions {
  return new Map(((map ?? []) as [string, string][]).map(([name, value]) => [name.toLowerCase(), value]));
}

/** The type that a constant such as `'id INT, tags ARRAY<STRING>'` names. */
export function schemaType(argument: Expression, { settings }: CallBinding): DataType {
  if (argument.kind !== 'literal' || typeof argument.value !== 'string') {
    throw new SqlError('INVALID_SCHEMA.NON_STRING_LITERAL', { schema: argument.text });
  }
  let type: DataType;
  try {
    type = parseTypeOrSchema(argument.value, settings);
  } catch (error) {
    // Its position is one in the schema's text.
    if (error instanceof SqlError) error.span = argument.span;
    throw error;
  }
  const hasLimit = containsType(type, (part) => part.kind === 'string' && part.limit !== undefined);
  if (hasLimit && !settings.get(charVarcharAsString)) {
    throw new SqlError('UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING', { setting: charVarcharAsString.key });
  }
  return withoutLengthLimits(type);
}

export function refuseDropping({ mode }: ParsePolicy, { name }: CallBinding): void {
  if (mode === 'DROPMALFORMED')
    throw invalidArgument(name, 'it cannot drop a row, so the mode is PERMISSIVE or FAILFAST');
}
