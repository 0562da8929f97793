import { databaseNameOf, requireDatabase } from '../../catalog/lookup';
import { CATALOG_NAME } from '../../catalog/names';
import { builtInFunctions } from '../../functions/registry';
import { signatureOf } from '../../functions/signature';
import type { CommandOf } from '../../parser/syntax/statement';
import type { FunctionDefinition } from '../../plan/function-definition';
import type { RowsOutcome } from '../../plan/result';
import type { RoutedStatement } from '../../spark/statement';
import { requireUserFunction } from '../session/functions';
import { textColumn } from '../text-rows';
import { namePattern } from './name-pattern';

/** Operators that the grammar handles, but that Spark lists among its functions. */
const operators = new Map([
  ['!=', 'left != right - Whether two values differ.'],
  ['<>', 'left <> right - Whether two values differ.'],
  ['between', 'value [NOT] BETWEEN low AND high - Whether a value lies in a range, both ends included.'],
  ['case', 'CASE [value] WHEN test THEN result ... [ELSE result] END - The result of the first test that holds.'],
  ['cast', 'CAST(value AS type) - Converts a value to another type.'],
  ['range', 'FROM range([start,] end [, step]) - A row for each number from start up to end, in the column `id`.'],
  ['sql_keywords', 'FROM sql_keywords() - A row for each keyword, and whether it is reserved.'],
  ['||', 'left || right - Joins two strings or arrays. Between two booleans it is OR.'],
]);

export async function showFunctions(
  syntax: CommandOf<'showFunctions'>,
  statement: RoutedStatement,
): Promise<RowsOutcome> {
  const { scope } = syntax;
  const database = await requireDatabase(databaseNameOf(syntax.database, statement), 'describe', statement);
  const matches = namePattern(syntax.pattern);
  const system = scope === 'user' ? [] : [...builtInFunctions.keys(), ...operators.keys()];
  const temporary = scope === 'system' ? [] : [...statement.session.temporaryFunctions.keys()];
  const stored = scope === 'system' ? [] : [...(await statement.access.listFunctions(database.name)).keys()];
  const names = [
    ...[...system, ...temporary].filter(matches),
    ...stored.filter(matches).map((name) => `${CATALOG_NAME}.${database.name}.${name}`),
  ];
  return textColumn('function', [...new Set(names)].sort());
}

export async function describeFunction(
  syntax: CommandOf<'describeFunction'>,
  statement: RoutedStatement,
): Promise<RowsOutcome> {
  const name = syntax.name.parts.join('.').toLowerCase();
  const definition = builtInFunctions.get(name);
  const lines = (...texts: string[]): RowsOutcome => textColumn('function_desc', texts);
  if (definition) {
    const usage = `Usage: ${signatureOf(definition, name)} - ${definition.doc}`;
    return lines(
      `Function: ${name}`,
      `Class: built-in ${definition.kind} function`,
      usage,
      ...(syntax.extended ? [extendedUsage(definition)] : []),
    );
  }
  if (operators.has(name)) return lines(`Function: ${name}`, `Usage: ${operators.get(name)}`);
  const created = await requireUserFunction(syntax.name, statement);
  const module = created.module === undefined ? [] : [`Module: ${created.module}`];
  return lines(`Function: ${created.name}`, `Class: ${created.className}`, ...module, 'Usage: N/A.');
}

function extendedUsage({ examples }: FunctionDefinition): string {
  const shown = examples.map(([select, result]) => `      > SELECT ${select};\n${result.replace(/^/gm, '       ')}\n`);
  return `Extended Usage:\n    Examples:\n${shown.join('')}`;
}
