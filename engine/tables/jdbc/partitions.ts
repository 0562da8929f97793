import type { Settings } from '../../base/settings/settings';
import type { DataType } from '../../base/types/data-type';
import { TIMESTAMP_NTZ } from '../../base/types/data-type';
import { stringToDate, stringToTimestampNtz } from '../../base/types/datetime/parse';
import { isNumeric } from '../../base/types/type-traits';
import { requireColumn } from '../../catalog/column-names';
import type { RemoteColumn } from './columns';
import { quoteIdentifier, quoteLiteral } from './literals';
import type { Partitioning } from './options';
import { invalidOptions } from './options';
import { valueWriter } from './values';

const MAX_PARTITIONS = 1024n;

/** The values of a partition column as whole numbers. */
interface Scale {
  parse(text: string): bigint | number | undefined;
  literal(position: bigint): string;
}

function scaleOf(type: DataType, remoteType: string): Scale | undefined {
  if (isNumeric(type)) return { parse: (text) => (/^-?\d+$/.test(text) ? BigInt(text) : undefined), literal: String };
  if (type.kind === 'date')
    return { parse: stringToDate, literal: (days) => quoteLiteral(valueWriter(type)(Number(days))) };
  if (type.kind === 'array' || !remoteType.startsWith('timestamp')) return undefined;
  // Cuts in UTC keep their order, where wall times near a change of the clocks would not.
  return { parse: stringToTimestampNtz, literal: (wall) => quoteLiteral(`${valueWriter(TIMESTAMP_NTZ)(wall)}+00`) };
}

/**
 * Conditions of which each row meets exactly one, or none at all for a read in one piece. The bounds only place the
 * cuts: the first and last ranges are open, and the first takes NULL.
 */
export function partitionConditions(
  partitioning: Partitioning | undefined,
  columns: readonly RemoteColumn[],
  settings: Settings,
): string[] {
  if (!partitioning) return [];
  const column = requireColumn(columns, partitioning.column.replace(/^"(.*)"$/s, '$1'), settings);
  const scale = scaleOf(column.naturalType, column.remoteType);
  if (!scale) throw invalidOptions('partitionColumn must be a number, a date or a timestamp');
  const [lower, upper] = (['lowerBound', 'upperBound'] as const).map((option) => {
    const position = scale.parse(partitioning[option]);
    if (position !== undefined) return BigInt(position);
    throw invalidOptions(`${option} must be a whole number, a date or a timestamp, as ${column.name} is`);
  });
  if (lower > upper) throw invalidOptions('lowerBound is above upperBound');

  const count = [BigInt(partitioning.count), upper - lower].reduce(
    (least, each) => (each < least ? each : least),
    MAX_PARTITIONS,
  );
  if (count < 2n) return [];
  const cuts = Array.from({ length: Number(count) - 1 }, (_, index) =>
    scale.literal(lower + ((upper - lower) * BigInt(index + 1)) / count),
  );
  const name = quoteIdentifier(column.name);
  return [
    `(${name} < ${cuts[0]} OR ${name} IS NULL)`,
    ...cuts.map(
      (cut, index) => `(${name} >= ${cut}${index + 1 < cuts.length ? ` AND ${name} < ${cuts[index + 1]}` : ''})`,
    ),
  ];
}
