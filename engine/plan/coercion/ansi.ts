import { canStoreAssign } from '../../base/types/casts/castability';
import type { DataType } from '../../base/types/data-type';
import { BIGINT, DOUBLE, TIMESTAMP } from '../../base/types/data-type';
import { asDecimalType } from '../../base/types/numbers/decimal-types';
import { isAnsiInterval, isIntegral, isNumeric } from '../../base/types/type-traits';
import type { Coercion, ExpectedType } from './coercion';
import { besideString, defineCoercion, isAtomic } from './common-rules';
import { defaultType } from './expected-type';

function withString(other: DataType): DataType | undefined {
  if (isNumeric(other)) return isIntegral(other) ? BIGINT : DOUBLE;
  return isAtomic(other) && !isAnsiInterval(other) ? other : undefined;
}

const FAMILIES: readonly ExpectedType[] = [
  'integral',
  'year_month_interval',
  'day_time_interval',
  'array',
  'map',
  'struct',
];

function convertArgument(from: DataType, expected: ExpectedType): DataType | undefined {
  if (FAMILIES.includes(expected)) return undefined;
  const to = defaultType(expected);
  if (from.kind === 'string') return isAtomic(to) ? to : undefined;
  if (expected === 'any_timestamp') return from.kind === 'date' ? TIMESTAMP : undefined;
  if (expected === 'decimal') return isNumeric(from) ? asDecimalType(from) : undefined;
  return canStoreAssign(from, to) ? to : undefined;
}

/** The rules under `spark.sql.ansi.enabled`: a string is cast to the type of the other operand. */
export const ansiCoercion: Coercion = defineCoercion({
  floatWithInteger: DOUBLE,
  comparesBooleanWithNumber: false,
  mergeOrder: (types) => types,
  widerWithString: withString,
  comparedWithString: withString,
  arithmeticWithString(left, right) {
    const common = besideString(left, right, withString);
    return common ? [common, common] : [left, right];
  },
  convertArgument,
});
