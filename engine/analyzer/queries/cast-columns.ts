import type { DataType } from '../../base/types/data-type';
import { sameType } from '../../base/types/type-traits';
import type { Binder } from '../../plan/call-context';
import { newColumn, reference } from '../../plan/expression';
import type { Plan } from '../../plan/plan';
import { outputOf } from '../../plan/plan';

/** The plan with its columns implicitly cast to these types. */
export function castColumns(input: Plan, types: readonly DataType[], binder: Binder): Plan {
  const columns = outputOf(input);
  if (columns.every((column, index) => sameType(column.type, types[index]))) return input;
  const items = columns.map((column, index) => ({
    column: newColumn(column.name, types[index]),
    expression: binder.cast(reference(column), types[index]),
  }));
  return { kind: 'project', input, items };
}
