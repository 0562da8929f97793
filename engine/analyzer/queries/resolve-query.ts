import { SqlError } from '../../base/errors/sql-error';
import { shouldYield, yieldToEventLoop } from '../../base/time-slice';
import { ctePrecedencePolicy } from '../../base/settings/definitions/language';
import type { CommonTableSyntax, QueryBodySyntax, QuerySyntax } from '../../parser/syntax/query';
import { newColumn, reference } from '../../plan/expression';
import type { CommonTable, Plan } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import type { Context } from '../context';
import type { NamedPlan } from '../scope';
import { applyLimit } from './limit';
import type { Ordering } from './ordering';
import { NO_ORDERING } from './ordering';
import { resolveSelect, sortResult } from './select';
import { resolveSetOperation } from './set-operations';
import { resolveTransform } from './transform';

const WORK_OF_A_QUERY = 10;

let lastTableId = 0;

/** The query of a common table or of a subquery expression, where Spark 2 let an outer WITH name hide an inner one. */
export function resolveInnerQuery(syntax: QuerySyntax, context: Context): Promise<NamedPlan> {
  const policy = context.statement.settings.get(ctePrecedencePolicy);
  const clashes = syntax.with.filter(({ name }) => context.commonTables.has(context.fold(name)));
  if (clashes.length === 0 || policy === 'CORRECTED') return resolveQuery(syntax, context);
  if (policy === 'LEGACY')
    return resolveQuery({ ...syntax, with: syntax.with.filter((table) => !clashes.includes(table)) }, context);
  throw new SqlError('AMBIGUOUS_ALIAS_IN_NESTED_CTE', { name: clashes[0].name }, clashes[0].span);
}

/** The plan's output is exactly the query's columns, under their names. */
export async function resolveQuery(syntax: QuerySyntax, outside: Context): Promise<NamedPlan> {
  const { tables, context } = await resolveCommonTables(syntax.with, outside);
  const { plan, attributes } = await resolveBody(syntax.body, syntax, context);
  const input = await applyLimit(plan, syntax, context);
  return { plan: tables.length > 0 ? { kind: 'with', tables, input } : input, attributes };
}

export async function resolveBody(body: QueryBodySyntax, ordering: Ordering, context: Context): Promise<NamedPlan> {
  if (shouldYield(WORK_OF_A_QUERY)) await yieldToEventLoop(context.statement.signal);
  switch (body.kind) {
    case 'select':
      return body.transform
        ? resolveTransform(body, body.transform, ordering, context)
        : resolveSelect(body, ordering, context);
    case 'setOperation':
      return sortResult(await resolveSetOperation(body, context), ordering, context);
    case 'nested':
      // Parentheses alone do not hide a select's input from the ORDER BY after them.
      return isBare(body.query)
        ? resolveBody(body.query.body, ordering, context)
        : sortResult(await resolveQuery(body.query, context), ordering, context);
  }
}

export const resolveUnordered = (body: QueryBodySyntax, context: Context): Promise<NamedPlan> =>
  resolveBody(body, NO_ORDERING, context);

function isBare({ with: tables, orderBy, sortBy, distributeBy, windows, limit, offset }: QuerySyntax): boolean {
  return !limit && !offset && [tables, orderBy, sortBy, distributeBy, windows].every((clause) => clause.length === 0);
}

async function resolveCommonTables(
  syntaxes: readonly CommonTableSyntax[],
  outside: Context,
): Promise<{ tables: CommonTable[]; context: Context }> {
  const tables: CommonTable[] = [];
  let context = outside;
  for (const { name, columns, query, span } of syntaxes) {
    const { plan } = await resolveInnerQuery(query, context);
    const count = outputOf(plan).length;
    if (columns && columns.length !== count) {
      throw new SqlError('ASSIGNMENT_ARITY_MISMATCH', { alias: name, names: columns.length, columns: count }, span);
    }
    const table = { id: ++lastTableId, name, plan: columns ? renamed(plan, columns) : plan };
    tables.push(table);
    context = { ...context, commonTables: new Map([...context.commonTables, [context.fold(name), table]]) };
  }
  return { tables, context };
}

function renamed(input: Plan, names: readonly string[]): Plan {
  const items = outputOf(input).map((column, index) => ({
    column: newColumn(names[index], column.type, column.origin),
    expression: reference(column),
  }));
  return { kind: 'project', input, items };
}
