import { valueFormatter } from '../base/types/casts/to-string';
import type { DataType } from '../base/types/data-type';
import { timeZoneOf } from '../base/types/datetime/session-zone';
import { UTC } from '../base/types/datetime/time-zone';
import { sqlTypeName } from '../base/types/type-names';
import type { Value } from '../base/types/value';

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
