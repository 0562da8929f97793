import type { DataType, TypeKind } from '../data-type';
import type { EvaluationMode } from '../evaluation-mode';
import { asDecimalType, holdsAllOf, wholeDigits } from '../numbers/decimal-types';
import {
  childTypes,
  isAnsiInterval,
  isDatetime,
  isIntegral,
  isNested,
  isNumeric,
  isTimestamp,
  sameType,
} from '../type-traits';

type PairTest = (from: DataType, to: DataType) => boolean;

/** The binary numeric types, each of which widens to those after it. */
export const NUMERIC_PRECEDENCE: readonly TypeKind[] = ['tinyint', 'smallint', 'int', 'bigint', 'float', 'double'];

const isExact = (type: DataType): boolean => isIntegral(type) || type.kind === 'decimal';

/** Whether two nested types are of the same kind, and each pair of their child types passes the test. */
function partsPass(from: DataType, to: DataType, test: PairTest): boolean {
  const [sources, targets] = [childTypes(from), childTypes(to)];
  return (
    from.kind === to.kind &&
    sources.length === targets.length &&
    sources.every((source, index) => test(source, targets[index]))
  );
}

/** Whether CAST allows this pair of types. */
export function canCast(from: DataType, to: DataType, mode: EvaluationMode): boolean {
  if (from.kind === 'void' || to.kind === 'string') return true;
  if (from.kind === 'map' && to.kind === 'map' && mode !== 'ansi' && mayBecomeNull(from.key, to.key)) return false;
  if (from.kind === to.kind) return partsPass(from, to, (source, target) => canCast(source, target, mode));
  if (from.kind === 'string') return !isNested(to) && to.kind !== 'void';
  if (isDatetime(from) && isDatetime(to)) return true;
  if (isNumeric(from) && (isNumeric(to) || to.kind === 'boolean' || to.kind === 'timestamp')) return true;
  if (isNumeric(to) && (from.kind === 'boolean' || from.kind === 'timestamp')) return true;
  if ((isAnsiInterval(from) && isExact(to)) || (isExact(from) && isAnsiInterval(to))) return true;
  return mode === 'legacy' && isLegacyCast(from, to);
}

function isLegacyCast(from: DataType, to: DataType): boolean {
  if (from.kind === 'date') return to.kind === 'boolean' || isNumeric(to);
  if (from.kind === 'timestamp') return to.kind === 'boolean';
  if (from.kind === 'boolean') return to.kind === 'timestamp';
  return isIntegral(from) && to.kind === 'binary';
}

/** Whether Spark reckons that the cast can turn a value into NULL, which a map's key must never be. */
export function mayBecomeNull(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || to.kind === 'string' || sameType(from, to)) return false;
  if (from.kind === 'string') return to.kind !== 'binary';
  if (to.kind === 'date') return from.kind !== 'timestamp';
  if (from.kind === 'date') return to.kind !== 'timestamp';
  if (to.kind === 'decimal') {
    return !holdsAllOf(to, from) && !(from.kind === 'decimal' && wholeDigits(to) > wholeDigits(from));
  }
  if (to.kind === 'timestamp') return from.kind === 'float' || from.kind === 'double';
  return isNumeric(from) && !isIntegral(from) && isIntegral(to);
}

/** Whether the cast can lose nothing, as a view needs of a column whose type has changed. */
export function canUpCast(from: DataType, to: DataType): boolean {
  if (from.kind === 'void') return true;
  if (to.kind === 'string') return !isNested(from);
  if (to.kind === 'decimal') return isExact(from) && holdsAllOf(to, from);
  if (from.kind === 'decimal')
    return isIntegral(to) && from.scale === 0 && from.precision < asDecimalType(to).precision;
  if (from.kind === to.kind) return partsPass(from, to, canUpCast);
  if (isNumeric(from) && isNumeric(to))
    return NUMERIC_PRECEDENCE.indexOf(from.kind) < NUMERIC_PRECEDENCE.indexOf(to.kind);
  if (from.kind === 'bigint') return to.kind === 'timestamp';
  return (isDatetime(from) && isTimestamp(to)) || (from.kind === 'timestamp' && to.kind === 'bigint');
}

/** Whether INSERT may convert a value, under Spark's ANSI store assignment. */
export function canStoreAssign(from: DataType, to: DataType): boolean {
  if (from.kind === 'void') return true;
  if (to.kind === 'string') return !isNested(from);
  return (
    (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to)) || partsPass(from, to, canStoreAssign)
  );
}
