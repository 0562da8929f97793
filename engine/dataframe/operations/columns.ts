import type { Context } from '../../analyzer/context';
import { findName } from '../../analyzer/expressions/names';
import { resolveExpression } from '../../analyzer/expressions/resolve-expression';
import type { Narrowed } from '../../analyzer/given-syntax';
import { NO_ORDERING } from '../../analyzer/queries/ordering';
import { resolveSelect } from '../../analyzer/queries/select';
import type { Attribute } from '../../analyzer/scope';
import { scopeOver, visible } from '../../analyzer/scope';
import { SqlError } from '../../base/errors/sql-error';
import type { NameSyntax, SortItemSyntax } from '../../parser/syntax/expression';
import type { GroupBySyntax } from '../../parser/syntax/query';
import type { Column } from '../column';
import { asColumn, columnOf } from '../column';
import type { Resolved } from '../frame';
import { givenRelation, NOWHERE } from '../syntax';

export const columnsOf = (input: Resolved): Attribute[] => visible(input.attributes);

export async function select(
  input: Resolved,
  columns: readonly Column[],
  context: Context,
  groupBy?: GroupBySyntax,
  orderBy: readonly SortItemSyntax[] = [],
): Promise<Resolved> {
  const items = columns.map(({ syntax, item }) => ({ expression: syntax, aliases: item.aliases }));
  const from = givenRelation(() => input);
  const syntax = { kind: 'select', distinct: false, items, from, groupBy, windows: [], span: NOWHERE } as const;
  const output = await resolveSelect(syntax, { ...NO_ORDERING, orderBy }, context);

  const taken = new Set(output.attributes.map(({ name }) => context.fold(name)));
  const isFree = ({ name }: Attribute): boolean => !taken.has(context.fold(name));
  const dropped = input.attributes.filter(isFree);
  for (const { name } of dropped) taken.add(context.fold(name));
  return { ...output, dropped: [...dropped, ...(input.dropped ?? []).filter(isFree)] };
}

/** Selects every column, or what `change` gives for it under the same name. */
export function mapColumns(
  input: Resolved,
  change: (attribute: Attribute) => Column | undefined,
  context: Context,
  added: readonly Column[] = [],
): Promise<Resolved> {
  const columns = columnsOf(input).map((attribute) => change(attribute) ?? columnOf(attribute));
  return select(input, [...columns, ...added], context);
}

/** A column replaces those of its name, or else comes last. */
export function withColumns(
  input: Resolved,
  columns: readonly [string, Column][],
  context: Context,
): Promise<Resolved> {
  const { fold } = context;
  const byName = new Map(columns.map(([name, column]) => [fold(name), column.as(name)]));
  const existing = new Set(columnsOf(input).map(({ name }) => fold(name)));
  const added = [...byName].flatMap(([name, column]) => (existing.has(name) ? [] : [column]));
  return mapColumns(input, ({ name }) => byName.get(fold(name)), context, added);
}

export function rename(input: Resolved, from: string, to: string, context: Context): Promise<Resolved> {
  const matches = ({ name }: Attribute): boolean => context.fold(name) === context.fold(from);
  return mapColumns(input, (attribute) => (matches(attribute) ? columnOf(attribute).as(to) : undefined), context);
}

export function renameAll(input: Resolved, names: readonly string[], context: Context): Promise<Resolved> {
  const columns = columnsOf(input);
  if (names.length !== columns.length) {
    throw new SqlError('ASSIGNMENT_ARITY_MISMATCH', { alias: 'toDF', names: names.length, columns: columns.length });
  }
  return select(
    input,
    columns.map((attribute, position) => columnOf(attribute).as(names[position])),
    context,
  );
}

/** A string is a whole name, dots included. As in Spark, a column that is not there is no error. */
export function drop(input: Resolved, columns: readonly (Column | string)[], context: Context): Promise<Resolved> {
  const tests = columns.map((column): ((attribute: Attribute) => boolean) => {
    if (typeof column === 'string') return ({ name }) => context.fold(name) === context.fold(column);
    const { syntax } = column;
    if (syntax.kind !== 'name') return () => false;
    const { among }: Narrowed<NameSyntax> = syntax;
    const scope = scopeOver(among?.(input.attributes) ?? input.attributes, context);
    const found = findName(syntax.parts, syntax.span, scope);
    return (attribute) => found?.kind === 'column' && found.column === attribute.column;
  });
  const kept = columnsOf(input).filter((attribute) => !tests.some((test) => test(attribute)));
  return select(input, kept.map(columnOf), context);
}

export function alias(input: Resolved, name: string): Resolved {
  return { plan: input.plan, attributes: columnsOf(input).map((attribute) => ({ ...attribute, qualifier: [name] })) };
}

/** The columns with these names, each of which must be there, or all columns where no name is given. */
export async function namedColumns(
  input: Resolved,
  names: readonly string[] | undefined,
  context: Context,
): Promise<Attribute[]> {
  const columns = columnsOf(input);
  if (!names) return columns;
  const found: Attribute[] = [];
  for (const name of names) {
    const exact = columns.filter((attribute) => context.fold(attribute.name) === context.fold(name));
    if (exact.length > 0) found.push(...exact);
    else {
      const resolved = await resolveExpression(asColumn(name).syntax, scopeOver(columns, context));
      const attribute = columns.find(({ column }) => resolved.kind === 'column' && resolved.column === column);
      if (!attribute) throw new SqlError('UNSUPPORTED_FEATURE', { feature: `the nested field ${name} here` });
      found.push(attribute);
    }
  }
  return found;
}
