import { SqlError } from '../../base/errors/sql-error';
import { groupByAliases, groupByOrdinal } from '../../base/settings/definitions/language';
import { sqlTypeName } from '../../base/types/type-names';
import { isOrderable } from '../../base/types/type-traits';
import type { ExpressionSyntax } from '../../parser/syntax/expression';
import type { GroupBySyntax, GroupItemSyntax } from '../../parser/syntax/query';
import type { Expression } from '../../plan/expression';
import { ExpressionList } from '../../plan/expression-list';
import { findKind, referencesOf, substitute } from '../../plan/expression-tree';
import { checkRowWise } from '../expressions/conditions';
import { resolveExpression } from '../expressions/resolve-expression';
import type { Lookup, Scope } from '../scope';
import { firstMatch, lookupIn } from '../scope';
import type { SelectItem } from './select-list';
import { findLateralAlias, outputAttributes } from './select-list';

export interface Grouping {
  /** Without duplicates. */
  readonly keys: readonly Expression[];
  /** Positions in `keys`. Absent for a plain GROUP BY. */
  readonly sets?: readonly (readonly number[])[];
  /** The keys were inferred by GROUP BY ALL. */
  readonly inferred?: boolean;
}

/** Past this, the product of cubes and rollups is surely a mistake. */
const MOST_GROUPING_SETS = 4096;

type Sets = number[][];

export async function resolveGroupBy(
  syntax: GroupBySyntax,
  items: readonly SelectItem[],
  input: Scope,
): Promise<Grouping> {
  const { settings } = input.context.statement;
  const scope = settings.get(groupByAliases)
    ? { ...input, lookups: [...input.lookups, selectAliases(items, input)] }
    : input;
  const distinct = new ExpressionList();
  const keys = distinct.all;
  const positionOf = (key: Expression): number => {
    const known = distinct.indexOf(key);
    return known >= 0 ? known : distinct.push(checkKey(key, items));
  };

  const [first] = syntax.items;
  if (syntax.items.length === 1 && first.kind === 'set' && isKeywordAll(first.expressions, scope)) {
    for (const { expression } of items)
      if (!findKind(expression, 'aggregate', 'window')) positionOf(inlineAliases(expression, items));
    return { keys, inferred: true };
  }

  const resolveSet = async (expressions: readonly ExpressionSyntax[]): Promise<number[]> => {
    const set: number[] = [];
    for (const expression of expressions) {
      const ordinal = settings.get(groupByOrdinal) ? ordinalOf(expression) : undefined;
      set.push(
        positionOf(
          ordinal === undefined ? await resolveExpression(expression, scope) : itemAt(ordinal, expression, items),
        ),
      );
    }
    return set;
  };
  const resolveItem = async (item: GroupItemSyntax): Promise<Sets> => {
    if (item.kind === 'set') return [await resolveSet(item.expressions)];
    const parts: Sets = [];
    if (item.kind === 'groupingSets') {
      for (const inner of item.items) parts.push(...(await resolveItem(inner)));
      return parts;
    }
    for (const set of item.sets) parts.push(await resolveSet(set));
    if (item.kind === 'cube') return product(parts.map((set) => [set, []]));
    return Array.from({ length: parts.length + 1 }, (_, dropped) => parts.slice(0, parts.length - dropped).flat());
  };

  const declared = new Set(await resolveSet(syntax.declared ?? [])).size;
  const factors: Sets[] = [];
  for (const item of syntax.items) factors.push(await resolveItem(item));
  if (declared > 0 && keys.length > declared) {
    throw new SqlError('GROUPING_SET_NOT_DECLARED', { expression: keys[declared].text }, keys[declared].span);
  }
  return syntax.items.every((item) => item.kind === 'set') ? { keys } : { keys, sets: product(factors) };
}

function product(factors: readonly Sets[]): Sets {
  return factors.reduce<Sets>(
    (sets, factor) => {
      if (sets.length * factor.length > MOST_GROUPING_SETS)
        throw new SqlError('TOO_MANY_GROUPING_SETS', { limit: MOST_GROUPING_SETS });
      return sets.flatMap((set) => factor.map((more) => [...new Set([...set, ...more])]));
    },
    [[]],
  );
}

/** Whether a clause is the single word ALL, and no column has that name. */
export function isKeywordAll(expressions: readonly ExpressionSyntax[], scope: Scope): boolean {
  const [only] = expressions;
  if (expressions.length !== 1 || only.kind !== 'name' || only.parts.join('.').toLowerCase() !== 'all') return false;
  return !firstMatch(scope.lookups, only.parts, only.span);
}

export function ordinalOf(syntax: ExpressionSyntax): number | undefined {
  return syntax.kind === 'literal' && syntax.type.kind === 'int' ? (syntax.value as number) : undefined;
}

function itemAt(position: number, { span }: ExpressionSyntax, items: readonly SelectItem[]): Expression {
  const item = items[position - 1];
  if (!item) throw new SqlError('GROUP_BY_POS_OUT_OF_RANGE', { position, count: items.length }, span);
  if (findKind(item.expression, 'aggregate'))
    throw new SqlError('GROUP_BY_POS_AGGREGATE', { position, call: item.expression.text }, span);
  return item.expression;
}

function selectAliases(items: readonly SelectItem[], { context }: Scope): Lookup {
  const lookup = lookupIn(outputAttributes(items), context);
  return (parts, span) => {
    const match = parts.length === 1 ? lookup(parts, span) : undefined;
    return match && { ...match, expression: inlineOnce(match.expression, items) };
  };
}

function inlineOnce(expression: Expression, items: readonly SelectItem[]): Expression {
  return substitute(expression, (node) =>
    node.kind === 'column' ? items.find((item) => item.column === node.column)?.expression : undefined,
  );
}

function inlineAliases(expression: Expression, items: readonly SelectItem[]): Expression {
  return findLateralAlias(expression, items) ? inlineAliases(inlineOnce(expression, items), items) : expression;
}

function checkKey(key: Expression, items: readonly SelectItem[]): Expression {
  const aggregate = findKind(key, 'aggregate');
  if (aggregate) throw new SqlError('GROUP_BY_AGGREGATE', { call: aggregate.text }, aggregate.span);
  if (findLateralAlias(key, items))
    throw new SqlError('UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_GROUP_BY', { call: key.text }, key.span);
  if (!isOrderable(key.type)) {
    throw new SqlError(
      'GROUP_EXPRESSION_TYPE_IS_NOT_ORDERABLE',
      { expression: key.text, type: sqlTypeName(key.type) },
      key.span,
    );
  }
  return checkRowWise(key, 'GROUP BY');
}

/** The columns that the keys read. */
export function groupedColumns({ keys }: Grouping): Set<number> {
  return new Set(keys.flatMap((key) => referencesOf(key)).map((node) => node.column.id));
}
