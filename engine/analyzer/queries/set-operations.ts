import type { Span } from '../../base/errors/sql-error';
import { SqlError } from '../../base/errors/sql-error';
import { sqlTypeName } from '../../base/types/type-names';
import { containsType, sameStructure, sameType } from '../../base/types/type-traits';
import type { QueryBodySyntax, SetOperationSyntax } from '../../parser/syntax/query';
import type { Column } from '../../plan/expression';
import { newColumn } from '../../plan/expression';
import type { Plan } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import type { Context } from '../context';
import type { NamedPlan } from '../scope';
import { castColumns } from './cast-columns';
import { resolveUnordered } from './resolve-query';

export async function resolveSetOperation(syntax: SetOperationSyntax, context: Context): Promise<NamedPlan> {
  // Generated SQL chains thousands of unions, so the left spine is walked in a loop.
  const spine: SetOperationSyntax[] = [];
  let leftmost: QueryBodySyntax = syntax;
  for (; leftmost.kind === 'setOperation'; leftmost = leftmost.left) spine.push(leftmost);

  const first = await resolveUnordered(leftmost, context);
  let { plan } = first;
  for (const step of spine.reverse())
    plan = combine(step, plan, (await resolveUnordered(step.right, context)).plan, context);
  const columns = outputOf(plan);
  return { plan, attributes: first.attributes.map((attribute, index) => ({ ...attribute, column: columns[index] })) };
}

export function combine(
  { operator, all, span }: Pick<SetOperationSyntax, 'operator' | 'all'> & { span?: Span },
  left: Plan,
  right: Plan,
  { binder }: Context,
): Plan {
  const [ours, theirs] = [outputOf(left), outputOf(right)];
  const name = operator.toUpperCase();
  if (ours.length !== theirs.length) {
    throw new SqlError('NUM_COLUMNS_MISMATCH', { operator: name, left: ours.length, right: theirs.length }, span);
  }
  const columns = ours.map((column, index) => {
    const other = theirs[index].type;
    const type =
      binder.coercion.widerType([column.type, other]) ?? (sameStructure(column.type, other) ? column.type : undefined);
    if (type) return newColumn(column.name, type, sameType(type, column.type) ? column.origin : undefined);
    const details = { operator: name, position: index + 1, left: sqlTypeName(column.type), right: sqlTypeName(other) };
    throw new SqlError('INCOMPATIBLE_COLUMN_TYPE', details, span);
  });
  if (operator !== 'union' || !all) checkNoMaps(columns, span);

  const types = columns.map((column) => column.type);
  const [first, second] = [castColumns(left, types, binder), castColumns(right, types, binder)];
  const continues =
    operator === 'union' && first.kind === 'setOperation' && first.operator === operator && first.all === all;
  return { kind: 'setOperation', operator, all, inputs: [...(continues ? first.inputs : [first]), second], columns };
}

/** Maps have no equality, so rows that hold one cannot be told apart. */
export function checkNoMaps(columns: readonly Column[], span: Span | undefined): void {
  const found = columns.find(({ type }) => containsType(type, ({ kind }) => kind === 'map'));
  if (found) throw new SqlError('UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE', { column: found.name }, span);
}
