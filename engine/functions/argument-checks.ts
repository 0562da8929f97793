import { SqlError } from '../base/errors/sql-error';
import type { DataType } from '../base/types/data-type';
import { sqlTypeName } from '../base/types/type-names';
import { isOrderable, sameType } from '../base/types/type-traits';
import type { CallBinding } from '../plan/call-context';
import type { Expression } from '../plan/expression';

export const typesOf = (args: readonly Expression[]): DataType[] => args.map(({ type }) => type);

export function distinctTypesOf(args: readonly Expression[]): DataType[] {
  const types: DataType[] = [];
  for (const { type } of args) if (!types.some((known) => sameType(known, type))) types.push(type);
  return types;
}

/** The details of an error about types that do not go together. */
export function mismatchOf(args: readonly Expression[], call: CallBinding): { call: string; types: string[] } {
  return { call: call.text, types: typesOf(args).map(sqlTypeName) };
}

export function unexpectedInput(argument: Expression, position: number, expected: string, call: CallBinding): SqlError {
  const actual = sqlTypeName(argument.type);
  return new SqlError('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', { call: call.text, position, expected, actual });
}

export function differentTypes(args: readonly Expression[], call: CallBinding): SqlError {
  const types = distinctTypesOf(args).map(sqlTypeName);
  return new SqlError('DATATYPE_MISMATCH.DATA_DIFF_TYPES', { call: call.text, types });
}

export function invalidArgument(name: string, problem: string): SqlError {
  return new SqlError('INVALID_ARGUMENT', { name, problem });
}

export function requireOrderable(type: DataType, call: CallBinding): void {
  if (isOrderable(type)) return;
  throw new SqlError('DATATYPE_MISMATCH.INVALID_ORDERING_TYPE', { call: call.text, type: sqlTypeName(type) });
}

/** Casts all the arguments to the one type that holds them. */
export function castToWiderType(
  args: readonly Expression[],
  call: CallBinding,
  mismatch = (): SqlError => differentTypes(args, call),
): readonly Expression[] {
  if (args.length === 0) return args;
  const type = call.coercion.widerType(distinctTypesOf(args));
  if (!type) throw mismatch();
  return args.map((argument) => call.cast(argument, type));
}
