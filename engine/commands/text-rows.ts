import { STRING } from '../base/types/data-type';
import type { RowsOutcome } from '../plan/result';

export type TextRow = readonly (string | null)[];

/** A result whose columns are all strings. */
export function textRows(names: readonly string[], rows: readonly TextRow[]): RowsOutcome {
  return { fields: names.map((name) => ({ name, type: STRING })), rows };
}

export function textColumn(name: string, values: readonly string[]): RowsOutcome {
  return textRows(
    [name],
    values.map((value) => [value]),
  );
}
