import { SqlError } from '../../base/errors/sql-error';
import { shouldYield, yieldToEventLoop } from '../../base/time-slice';
import { requireWithin } from '../../base/limits';
import { lateralColumnAliases } from '../../base/settings/definitions/legacy';
import type { StructType } from '../../base/types/data-type';
import { isGroupingCall } from '../../functions/logic/grouping';
import type { ExpressionSyntax, SelectItemSyntax } from '../../parser/syntax/expression';
import type { Column, Expression, GeneratorCall } from '../../plan/expression';
import { newColumn, reference } from '../../plan/expression';
import { childrenOf, findExpression, findKind, referencesOf } from '../../plan/expression-tree';
import type { Item } from '../../plan/plan';
import { expandColumns } from '../expressions/names';
import { resolveExpression } from '../expressions/resolve-expression';
import { withTwoValuedIn } from '../expressions/subqueries-as-joins';
import type { Attribute, Lookup, Scope } from '../scope';

/** What a plain column reference keeps in the select list, besides its name. */
type Source = Pick<Attribute, 'qualifier' | 'lineage'>;

export interface SelectItem extends Item, Source {
  /** It was named with AS, so later items may use the name. */
  readonly aliased: boolean;
}

export interface SelectList {
  readonly items: readonly SelectItem[];
  readonly generators: readonly SelectedGenerator[];
}

/** Its columns are read by some of the items. */
interface SelectedGenerator {
  readonly call: GeneratorCall;
  readonly columns: readonly Column[];
}

export async function resolveSelectList(syntaxes: readonly SelectItemSyntax[], input: Scope): Promise<SelectList> {
  const items: SelectItem[] = [];
  const { settings } = input.context.statement;
  const scope = settings.get(lateralColumnAliases)
    ? { ...input, lookups: [...input.lookups, lateralAliases(items, input)] }
    : input;
  const sources = new Map(input.attributes.map((attribute) => [attribute.column.id, attribute]));
  const generators: SelectedGenerator[] = [];
  const add = (name: string, expression: Expression, source?: Source, aliased = false): void => {
    const origin = expression.kind === 'column' ? expression.column.origin : undefined;
    const { qualifier = [], lineage } = source ?? {};
    items.push({ column: newColumn(name, expression.type, origin), expression, qualifier, lineage, aliased });
  };

  requireWithin('COLUMNS', syntaxes.length, settings);
  for (const { expression: syntax, aliases } of syntaxes) {
    const expanded = aliases.length === 0 ? expandColumns(syntax, scope) : undefined;
    if (expanded) {
      requireWithin('COLUMNS', items.length + expanded.length, settings);
      if (shouldYield(expanded.length)) await yieldToEventLoop(scope.context.statement.signal);
      for (const each of expanded) add(each.name, each.expression, each);
      continue;
    }
    const expression = withTwoValuedIn(await resolveExpression(syntax, scope), scope.context.binder);
    checkItem(expression, items);
    if (expression.kind === 'generator') {
      const columns = generatorColumns(expression, aliases);
      generators.push({ call: expression, columns });
      for (const column of columns) add(column.name, reference(column), undefined, aliases.length > 0);
    } else if (aliases.length > 1) {
      throw new SqlError('MULTI_ALIAS_WITHOUT_GENERATOR', { expression: expression.text }, syntax.span);
    } else if (aliases.length === 1) {
      add(aliases[0], expression, undefined, true);
    } else {
      const isColumn = syntax.kind === 'name' && expression.kind === 'column';
      add(defaultName(syntax, expression), expression, isColumn ? sources.get(expression.column.id) : undefined);
    }
  }
  return { items, generators };
}

/** A generator's columns, under the given names or its own. */
export function generatorColumns(call: GeneratorCall, names: readonly string[]): Column[] {
  const { fields } = call.type as StructType;
  if (names.length > 0 && names.length !== fields.length) {
    throw new SqlError('UDTF_ALIAS_NUMBER_MISMATCH', { names, columns: fields.length }, call.span);
  }
  return fields.map((field, index) => newColumn(names[index] ?? field.name, field.type));
}

/** The select list's columns as later clauses see them. The same column selected twice is not ambiguous. */
export function outputAttributes(items: readonly SelectItem[]): Attribute[] {
  const firstUse = new Map<number, Column>();
  return items.map(({ column, expression, qualifier, lineage, aliased }) => {
    if (aliased || expression.kind !== 'column') return { name: column.name, qualifier, column };
    if (!firstUse.has(expression.column.id)) firstUse.set(expression.column.id, column);
    return { name: column.name, qualifier, lineage, column: firstUse.get(expression.column.id) ?? column };
  });
}

/** A column keeps its name, even through a cast. Anything else is named by how it prints. */
function defaultName(syntax: ExpressionSyntax, expression: Expression): string {
  if (syntax.kind === 'name' && isGroupingCall(expression)) return 'grouping__id';
  if (syntax.kind === 'name' && (expression.kind === 'column' || syntax.parts.length > 1)) {
    return syntax.parts[syntax.parts.length - 1];
  }
  if (syntax.kind === 'cast' && syntax.input.kind === 'name' && expression.kind === 'cast') {
    if (expression.input.kind === 'column') return defaultName(syntax.input, expression.input);
  }
  return expression.text;
}

function lateralAliases(earlier: readonly SelectItem[], { context }: Scope): Lookup {
  return ([name, ...fields], span) => {
    const found = earlier.filter((item) => item.aliased && context.fold(item.column.name) === context.fold(name));
    if (found.length > 1) throw new SqlError('AMBIGUOUS_LATERAL_COLUMN_ALIAS', { name }, span);
    return (
      found[0] && {
        expression: { ...reference(found[0].column), text: `lateralAliasReference(${name})`, span },
        fields,
      }
    );
  };
}

/** The first use of one of the items' columns. */
export function findLateralAlias(expression: Expression, items: readonly Item[]): Expression | undefined {
  return referencesOf(expression).find((node) => items.some((item) => item.column === node.column));
}

function checkItem(expression: Expression, earlier: readonly SelectItem[]): void {
  for (const child of childrenOf(expression)) {
    const nested = findKind(child, 'generator');
    if (nested) throw new SqlError('UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS', { call: nested.text }, nested.span);
  }
  const misuse = findExpression(
    expression,
    (node) => (node.kind === 'aggregate' || node.kind === 'window') && findLateralAlias(node, earlier) !== undefined,
  );
  if (!misuse) return;
  const condition =
    misuse.kind === 'window'
      ? 'UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_WINDOW'
      : 'UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_AGGREGATE_FUNC';
  throw new SqlError(condition, { call: misuse.text }, misuse.span);
}
