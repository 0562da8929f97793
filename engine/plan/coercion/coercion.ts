import type { DataType, TypeKind } from '../../base/types/data-type';
import type { Expression } from '../expression';

/** What a parameter accepts: one type, any type of a kind, or a family. `any_timestamp` takes NTZ too. */
export type ExpectedType = DataType | TypeKind | 'any' | 'numeric' | 'integral' | 'any_timestamp';

/** Spark's rules for implicit casts, in one of its two modes. `undefined` means that there is no such type. */
export interface Coercion {
  /** The type that holds both with no loss: INT and BIGINT, but not INT and DECIMAL(5,2). */
  tightestType(left: DataType, right: DataType): DataType | undefined;
  /** The type of a UNION's column, CASE, `coalesce`, `array` or IN. */
  widerType(types: readonly DataType[]): DataType | undefined;
  /** As `widerType`, but nothing turns into a string: for `greatest` and inline tables. */
  widerTypeWithoutStrings(types: readonly DataType[]): DataType | undefined;
  /** The type in which two expressions are compared. It takes expressions, as a literal counts only its own digits. */
  comparisonType(left: Expression, right: Expression): DataType | undefined;
  /** As `comparisonType`, for `=` and `<=>`, which outside ANSI mode also compare a BOOLEAN with a number. */
  equalityType(left: Expression, right: Expression): DataType | undefined;
  /** The types that an arithmetic operator's operands are cast to. Two decimals, and invalid operands, keep theirs. */
  arithmeticTypes(left: Expression, right: Expression): readonly [DataType, DataType];
  /** The type that an argument takes for a parameter that accepts any of these. */
  implicitType(from: DataType, expected: readonly ExpectedType[]): DataType | undefined;
}
