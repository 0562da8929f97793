import type { TableColumn } from '../../../metastore/catalog';
import { analyzeConstant, analyzeQuery } from '../../analyzer/analyze';
import { SqlError } from '../../base/errors/sql-error';
import { VOID } from '../../base/types/data-type';
import { checkUnrepeated, columnFinder, namesOf } from '../../catalog/column-names';
import { fieldsOf } from '../../catalog/fields';
import { createBinder } from '../../functions/binder';
import { parseExpression } from '../../parser/parse';
import type { ExpressionSyntax } from '../../parser/syntax/expression';
import type { InsertSyntax } from '../../parser/syntax/write';
import type { Column, Expression } from '../../plan/expression';
import { reference } from '../../plan/expression';
import type { Plan } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import { planQuery } from '../../spark/routing/route-query';
import type { RoutedStatement } from '../../spark/statement';
import { projectAssigned } from '../../writer/store-assignment';
import { isUnresolvedColumn, substituteDefaults } from './default-keyword';

/** The query of an INSERT, giving exactly `targets`: the table's columns less its static partition columns. */
export async function analyzeInsertedRows(
  syntax: InsertSyntax,
  table: readonly string[],
  targets: readonly TableColumn[],
  statement: RoutedStatement,
): Promise<Plan> {
  const listed = syntax.columns.length > 0 ? listedColumns(syntax.columns, table, targets, statement) : targets;
  const input = await analyzeWithDefaults(syntax, listed, statement);
  const given = outputOf(input);
  const sources = syntax.byName
    ? matchByName(given, table, targets, statement)
    : matchByPosition(given, listed, syntax, table);

  const values: Expression[] = [];
  for (const target of targets) {
    const source = sources.get(target);
    values.push(source ? reference(source) : await analyzeConstant(defaultOf(target, syntax, statement), statement));
  }
  return projectAssigned(input, values, targets, { table, byName: syntax.byName, binder: createBinder(statement) });
}

function listedColumns(
  names: readonly string[],
  table: readonly string[],
  targets: readonly TableColumn[],
  { settings }: RoutedStatement,
): TableColumn[] {
  checkUnrepeated(names, settings);
  const find = columnFinder(targets, settings);
  return names.map((name) => {
    const column = find(name);
    if (!column) throw new SqlError('UNRESOLVED_COLUMN.INSERT_LIST', { table, name, columns: namesOf(targets) });
    return column;
  });
}

/** DEFAULT is not a reserved word, so it is the keyword only where no column has that name. */
async function analyzeWithDefaults(
  syntax: InsertSyntax,
  listed: readonly TableColumn[],
  statement: RoutedStatement,
): Promise<Plan> {
  try {
    return await planQuery(syntax.query, statement);
  } catch (error) {
    if (!isUnresolvedColumn(error) || syntax.byName) throw error;
    const query = substituteDefaults(syntax.query, (position) => defaultOf(listed.at(position), syntax, statement));
    if (!query) throw error;
    return analyzeQuery(query, statement);
  }
}

function defaultOf(
  column: TableColumn | undefined,
  { table: { span } }: InsertSyntax,
  { settings }: RoutedStatement,
): ExpressionSyntax {
  if (column?.default === undefined) return { kind: 'literal', type: VOID, value: null, span };
  const [{ type }] = fieldsOf([column]);
  return { kind: 'cast', input: parseExpression(column.default, settings), type, isTry: false, span };
}

function matchByPosition(
  given: readonly Column[],
  listed: readonly TableColumn[],
  { partition }: InsertSyntax,
  table: readonly string[],
): Map<TableColumn, Column> {
  if (given.length === listed.length) return new Map(listed.map((column, position) => [column, given[position]]));
  const details = { table, expected: namesOf(listed), given: given.length };
  if (partition.some(({ value }) => value !== undefined))
    throw new SqlError('INSERT_PARTITION_COLUMN_ARITY_MISMATCH', details);
  const mismatch = given.length > listed.length ? 'TOO_MANY_DATA_COLUMNS' : 'NOT_ENOUGH_DATA_COLUMNS';
  throw new SqlError(`INSERT_COLUMN_ARITY_MISMATCH.${mismatch}`, details);
}

function matchByName(
  given: readonly Column[],
  table: readonly string[],
  targets: readonly TableColumn[],
  { settings }: RoutedStatement,
): Map<TableColumn, Column> {
  if (given.length > targets.length) {
    throw new SqlError('INSERT_COLUMN_ARITY_MISMATCH.TOO_MANY_DATA_COLUMNS', {
      table,
      expected: namesOf(targets),
      given: given.length,
    });
  }
  const sources = new Map<TableColumn, Column>();
  const find = columnFinder(targets, settings);
  for (const column of given) {
    const target = find(column.name);
    const details = { table, column: [column.name] };
    if (!target) throw new SqlError('INCOMPATIBLE_DATA_FOR_TABLE.EXTRA_COLUMNS', details);
    if (sources.has(target)) throw new SqlError('INCOMPATIBLE_DATA_FOR_TABLE.AMBIGUOUS_COLUMN_NAME', details);
    sources.set(target, column);
  }
  return sources;
}
