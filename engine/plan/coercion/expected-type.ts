import type { DataType } from '../../base/types/data-type';
import {
  arrayOf,
  DAY_TIME_INTERVAL,
  DOUBLE,
  INT,
  mapOf,
  TIMESTAMP,
  VOID,
  YEAR_MONTH_INTERVAL,
} from '../../base/types/data-type';
import { DEFAULT_DECIMAL } from '../../base/types/numbers/decimal-types';
import { isIntegral, isNumeric, isTimestamp, sameTypeIgnoringCase } from '../../base/types/type-traits';
import type { ExpectedType } from './coercion';

/** Whether a value of this type needs no cast. */
export function accepts(expected: ExpectedType, type: DataType): boolean {
  switch (expected) {
    case 'any':
      return true;
    case 'numeric':
      return isNumeric(type);
    case 'integral':
      return isIntegral(type);
    case 'any_timestamp':
      return isTimestamp(type);
    default:
      return typeof expected === 'string' ? expected === type.kind : sameTypeIgnoringCase(expected, type);
  }
}

/** The type that an untyped NULL takes. */
export function defaultType(expected: ExpectedType): DataType {
  switch (expected) {
    case 'any':
      return VOID;
    case 'numeric':
      return DOUBLE;
    case 'integral':
      return INT;
    case 'any_timestamp':
      return TIMESTAMP;
    case 'decimal':
      return DEFAULT_DECIMAL;
    case 'year_month_interval':
      return YEAR_MONTH_INTERVAL;
    case 'day_time_interval':
      return DAY_TIME_INTERVAL;
    case 'array':
      return arrayOf(VOID);
    case 'map':
      return mapOf(VOID, VOID);
    case 'struct':
      return { kind: 'struct', fields: [] };
    default:
      return typeof expected === 'string' ? { kind: expected } : expected;
  }
}
