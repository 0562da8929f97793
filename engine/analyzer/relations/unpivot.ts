import { SqlError } from '../../base/errors/sql-error';
import { STRING } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import type { UnpivotSyntax } from '../../parser/syntax/query';
import type { Expression, GeneratorCall } from '../../plan/expression';
import { referencesOf } from '../../plan/expression-tree';
import { literal } from '../../plan/literal';
import type { Context } from '../context';
import { resolveAll } from '../expressions/resolve-expression';
import type { NamedPlan } from '../scope';
import { referenceTo, scopeOver, visible } from '../scope';
import { generate } from './generators';

/** Makes a row of each group of columns, as `inline(array(struct(label, values…), …))`. */
export async function resolveUnpivot(syntax: UnpivotSyntax, input: NamedPlan, context: Context): Promise<NamedPlan> {
  const { binder } = context;
  const { valueNames } = syntax;
  const groups: Expression[][] = [];
  for (const { columns } of syntax.groups) {
    if (columns.length !== valueNames.length)
      throw new SqlError('UNPIVOT_VALUE_SIZE_MISMATCH', { expected: valueNames.length });
    groups.push(await resolveAll(columns, scopeOver(input.attributes, context)));
  }
  const types = valueNames.map((_, position) => {
    const found = groups.map((group) => group[position].type);
    const type = binder.coercion.widerTypeWithoutStrings(found);
    if (!type) throw new SqlError('UNPIVOT_VALUE_DATA_TYPE_MISMATCH', { types: [...new Set(found.map(sqlTypeName))] });
    return type;
  });
  const structs = groups.map((group, index) => {
    const label = literal(syntax.groups[index].label ?? group.map((column) => column.text).join('_'), STRING);
    const fields = [label, ...group.map((column, position) => binder.cast(column, types[position]))];
    return binder.call(
      'named_struct',
      fields.flatMap((field, position) => [literal(`f${position}`, STRING), field]),
    );
  });

  const mentioned = new Set(
    groups
      .flat()
      .flatMap((column) => referencesOf(column))
      .map((node) => node.column.id),
  );
  const kept = {
    plan: input.plan,
    attributes: visible(input.attributes).filter(({ column }) => !mentioned.has(column.id)),
  };
  const rows = binder.call('inline', [binder.call('array', structs)]) as GeneratorCall;
  const { plan, attributes } = generate(kept, rows, [syntax.labelName, ...valueNames]);
  if (syntax.includeNulls) return { plan, attributes };
  const present = attributes.slice(-valueNames.length).map((value) => binder.call('isnotnull', [referenceTo(value)]));
  return {
    plan: { kind: 'filter', input: plan, condition: present.length > 1 ? binder.call('or', present) : present[0] },
    attributes,
  };
}
