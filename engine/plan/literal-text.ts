import type { DataType } from '../types/data-type';
import type { Value } from '../types/value';

/** How Spark prints a literal in the name of a column. */
export function literalText(value: Value, _type: DataType, _timeZone: string): string {
  return value === null ? 'NULL' : String(value);
}
