import { parseDecimal, scientificDecimalText } from '../../engine/base/types/numbers/decimal';
import { doubleText } from '../../engine/base/types/numbers/floating';
import type { Cell, Column } from '../client/decode';

/** A value as Hive's driver prints it, which is by way of its Java class. */
export function cellText(cell: NonNullable<Cell>, { type }: Column): string {
  if (typeof cell === 'number' && (type === 'float' || type === 'double')) return doubleText(cell);
  const text = cell.toString();
  if (type === 'timestamp' && !text.includes('.')) return `${text}.0`;
  const decimal = type.startsWith('decimal') ? parseDecimal(text) : undefined;
  return decimal && decimal.scale > 0 ? scientificDecimalText(decimal.unscaled, decimal.scale) : text;
}
