import { mayBecomeNull, NUMERIC_PRECEDENCE } from '../../base/types/casts/castability';
import type { DataType, Field } from '../../base/types/data-type';
import {
  arrayOf,
  decimalType,
  DOUBLE,
  mapOf,
  structOf,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VOID,
} from '../../base/types/data-type';
import { digitCount } from '../../base/types/numbers/decimal';
import { asDecimalType, holdsAllOf, widerDecimal } from '../../base/types/numbers/decimal-types';
import { isDatetime, isFloating, isIntegral, isNested, isNumeric, sameType } from '../../base/types/type-traits';
import type { Expression } from '../expression';
import type { Coercion, ExpectedType } from './coercion';
import { accepts, defaultType } from './expected-type';

export type TypePair = readonly [DataType, DataType];
type Merge = (left: DataType, right: DataType) => DataType | undefined;

/** Where Spark's two modes differ. */
export interface ModeRules {
  /** Where a FLOAT meets an integer. */
  readonly floatWithInteger: DataType;
  readonly comparesBooleanWithNumber: boolean;
  /** The order in which a list of types is merged. */
  mergeOrder(types: readonly DataType[]): readonly DataType[];
  /** Where a string meets another type in a list. */
  widerWithString(other: DataType): DataType | undefined;
  /** Where a string is compared with another type. */
  comparedWithString(other: DataType): DataType | undefined;
  /** The operands of arithmetic, of which at least one is a string. */
  arithmeticWithString(left: DataType, right: DataType): TypePair;
  /** For an argument that is neither NULL nor acceptable as it is. */
  convertArgument(from: DataType, expected: ExpectedType): DataType | undefined;
}

/** Spark's `AtomicType`. */
export const isAtomic = (type: DataType): boolean =>
  !isNested(type) && type.kind !== 'void' && type.kind !== 'calendar_interval';

/** If one of two types is a string, applies a rule to the other. */
export function besideString(
  left: DataType,
  right: DataType,
  rule: (other: DataType) => DataType | undefined,
): DataType | undefined {
  if (left.kind === 'string') return rule(right);
  return right.kind === 'string' ? rule(left) : undefined;
}

function mergeNested(left: DataType, right: DataType, merge: Merge): DataType | undefined {
  if (left.kind === 'array' && right.kind === 'array') {
    const element = merge(left.element, right.element);
    return element && arrayOf(element);
  }
  if (left.kind === 'map' && right.kind === 'map') {
    const [key, value] = [merge(left.key, right.key), merge(left.value, right.value)];
    if (!key || !value || mayBecomeNull(left.key, key) || mayBecomeNull(right.key, key)) return undefined;
    return mapOf(key, value);
  }
  if (left.kind !== 'struct' || right.kind !== 'struct' || left.fields.length !== right.fields.length) return undefined;
  const fields: Field[] = [];
  for (const [position, { name, type }] of left.fields.entries()) {
    const other = right.fields[position];
    const merged = name.toLowerCase() === other.name.toLowerCase() ? merge(type, other.type) : undefined;
    if (!merged) return undefined;
    fields.push({ name, type: merged });
  }
  return structOf(fields);
}

const INTERVAL_UNITS = ['year', 'month', 'day', 'hour', 'minute', 'second'];

function mergeIntervals(left: DataType, right: DataType): DataType | undefined {
  if (left.kind !== right.kind || !('start' in left && 'start' in right)) return undefined;
  const rank = (unit: string): number => INTERVAL_UNITS.indexOf(unit);
  const start = rank(left.start) < rank(right.start) ? left.start : right.start;
  const end = rank(left.end) > rank(right.end) ? left.end : right.end;
  return { kind: left.kind, start, end } as DataType;
}

function mergeWithDecimal(left: DataType, right: DataType): DataType | undefined {
  if (!isNumeric(left) || !isNumeric(right)) return undefined;
  return isFloating(left) || isFloating(right) ? DOUBLE : widerDecimal(asDecimalType(left), asDecimalType(right));
}

function mergeAll(types: readonly DataType[], merge: Merge): DataType | undefined {
  return types.reduce<DataType | undefined>((merged, type) => merged && merge(merged, type), VOID);
}

/** The type that an operand takes beside a decimal. An integer literal counts only its own digits. */
function besideDecimal(operand: Expression): DataType {
  if (!isIntegral(operand.type)) return operand.type;
  if (operand.kind !== 'literal' || operand.value === null || operand.type.kind === 'tinyint')
    return asDecimalType(operand.type);
  return decimalType(digitCount(BigInt(operand.value as number | bigint)), 0);
}

/** Builds the whole set of rules from those of one mode. */
export function defineCoercion(rules: ModeRules): Coercion {
  function tightestType(left: DataType, right: DataType): DataType | undefined {
    if (sameType(left, right) || right.kind === 'void') return left;
    if (left.kind === 'void') return right;
    if (left.kind === 'decimal') return isIntegral(right) && holdsAllOf(left, right) ? left : undefined;
    if (right.kind === 'decimal') return tightestType(right, left);
    if (isNumeric(left) && isNumeric(right)) {
      const wider = NUMERIC_PRECEDENCE.indexOf(left.kind) > NUMERIC_PRECEDENCE.indexOf(right.kind) ? left : right;
      return wider.kind === 'float' ? rules.floatWithInteger : wider;
    }
    if (isDatetime(left) && isDatetime(right)) {
      return left.kind === 'timestamp' || right.kind === 'timestamp' ? TIMESTAMP : TIMESTAMP_NTZ;
    }
    return mergeIntervals(left, right) ?? mergeNested(left, right, tightestType);
  }

  const wider: Merge = (left, right) =>
    tightestType(left, right) ??
    mergeWithDecimal(left, right) ??
    besideString(left, right, rules.widerWithString) ??
    mergeNested(left, right, wider);

  const widerWithoutStrings: Merge = (left, right) =>
    tightestType(left, right) ?? mergeWithDecimal(left, right) ?? mergeNested(left, right, widerWithoutStrings);

  function comparisonType(left: Expression, right: Expression): DataType | undefined {
    if (left.type.kind === 'decimal' || right.type.kind === 'decimal') {
      const common = mergeWithDecimal(besideDecimal(left), besideDecimal(right));
      if (common) return common;
    }
    return tightestType(left.type, right.type) ?? besideString(left.type, right.type, rules.comparedWithString);
  }

  function equalityType(left: Expression, right: Expression): DataType | undefined {
    if (rules.comparesBooleanWithNumber) {
      if (left.type.kind === 'boolean' && isNumeric(right.type)) return right.type;
      if (right.type.kind === 'boolean' && isNumeric(left.type)) return left.type;
    }
    return comparisonType(left, right);
  }

  function arithmeticTypes(left: Expression, right: Expression): TypePair {
    let [first, second]: TypePair = [left.type, right.type];
    if (first.kind === 'string' || second.kind === 'string')
      [first, second] = rules.arithmeticWithString(first, second);
    if (isNumeric(first) && isNumeric(second) && (first.kind === 'decimal' || second.kind === 'decimal')) {
      return isFloating(first) || isFloating(second) ? [DOUBLE, DOUBLE] : [besideDecimal(left), besideDecimal(right)];
    }
    const common = tightestType(first, second);
    return common ? [common, common] : [first, second];
  }

  function implicitType(from: DataType, expected: readonly ExpectedType[]): DataType | undefined {
    if (expected.some((candidate) => accepts(candidate, from))) return from;
    if (from.kind === 'void') return defaultType(expected[0]);
    return expected.map((candidate) => rules.convertArgument(from, candidate)).find((type) => type !== undefined);
  }

  return {
    tightestType,
    widerType: (types) => mergeAll(rules.mergeOrder(types), wider),
    widerTypeWithoutStrings: (types) => mergeAll(types, widerWithoutStrings),
    comparisonType,
    equalityType,
    arithmeticTypes,
    implicitType,
  };
}
