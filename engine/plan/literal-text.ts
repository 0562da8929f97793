import { valueFormatter } from '../types/casts/to-string';
import type { DataType } from '../types/data-type';
import { timeZoneOf } from '../types/datetime/session-zone';
import { UTC } from '../types/datetime/time-zone';
import { sqlTypeName } from '../types/type-names';
import type { Value } from '../types/value';

/** How Spark prints a literal in the name of a column. */
export function literalText(value: Value, type: DataType, timeZone: string): string {
  if (value === null) return 'NULL';
  if (type.kind === 'binary')
    return `X'${Buffer.from(value as Uint8Array)
      .toString('hex')
      .toUpperCase()}'`;
  const text = valueFormatter(type, type.kind === 'timestamp' ? timeZoneOf(timeZone) : UTC, true)(value);
  switch (type.kind) {
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
    case 'calendar_interval':
      return `${sqlTypeName(type)} '${text}'`;
    default:
      return text;
  }
}
