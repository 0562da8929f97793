import type { DataType } from '../../../engine/base/types/data-type';
import type { Value } from '../../../engine/base/types/value';
import type { RowsOutcome } from '../../../engine/plan/result';

/** Lays out records under JDBC's columns, in the order given. What a record leaves out is NULL. */
export function layOut<Name extends string>(
  columns: Record<Name, DataType>,
  records: readonly Partial<Record<NoInfer<Name>, Value>>[],
): RowsOutcome {
  const names = Object.keys(columns) as Name[];
  return {
    fields: names.map((name) => ({ name, type: columns[name] })),
    rows: records.map((record) => names.map((name) => record[name] ?? null)),
  };
}
