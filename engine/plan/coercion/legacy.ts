import type { DataType } from '../../base/types/data-type';
import { arrayOf, DOUBLE, FLOAT, mapOf, STRING } from '../../base/types/data-type';
import { asDecimalType } from '../../base/types/numbers/decimal-types';
import { isAnsiInterval, isDatetime, isNumeric } from '../../base/types/type-traits';
import type { Coercion, ExpectedType } from './coercion';
import { defineCoercion, isAtomic } from './common-rules';
import { defaultType } from './expected-type';

const holdsStrings = (type: DataType): boolean =>
  type.kind === 'array' ? holdsStrings(type.element) : type.kind === 'string';

const stringAsDouble = (type: DataType): DataType => (type.kind === 'string' ? DOUBLE : type);

function convertArgument(from: DataType, expected: ExpectedType): DataType | undefined {
  if (expected === 'integral') return undefined;
  if (expected === 'decimal' && isNumeric(from)) return asDecimalType(from);
  const to = defaultType(expected);
  if (from.kind === 'array' && to.kind === 'array') {
    const element = legacyCoercion.implicitType(from.element, [to.element]);
    return element && arrayOf(element);
  }
  if (from.kind === 'map' && to.kind === 'map') {
    const key = legacyCoercion.implicitType(from.key, [to.key]);
    const value = legacyCoercion.implicitType(from.value, [to.value]);
    return key && value && mapOf(key, value);
  }
  const allowed =
    from.kind === 'string'
      ? isNumeric(to) || isDatetime(to) || to.kind === 'binary'
      : (isNumeric(from) && isNumeric(to)) ||
        (isDatetime(from) && isDatetime(to)) ||
        (isAtomic(from) && to.kind === 'string');
  return allowed ? to : undefined;
}

/**
 * Spark's default rules, which came from Hive: in a list other types become strings, and in arithmetic a string becomes
 * a DOUBLE.
 */
export const legacyCoercion: Coercion = defineCoercion({
  floatWithInteger: FLOAT,
  comparesBooleanWithNumber: true,
  // Strings go first: INT and DATE have no common type, yet both have one with STRING.
  mergeOrder: (types) => [...types.filter(holdsStrings), ...types.filter((type) => !holdsStrings(type))],
  widerWithString: (other) =>
    isAtomic(other) && other.kind !== 'binary' && other.kind !== 'boolean' ? STRING : undefined,
  comparedWithString(other) {
    if (other.kind === 'decimal') return DOUBLE;
    return isAtomic(other) && !isAnsiInterval(other) ? other : undefined;
  },
  arithmeticWithString: (left, right) => [stringAsDouble(left), stringAsDouble(right)],
  convertArgument,
});
