import { MODULE_EXTENSION } from '../../../metastore/catalog';
import { SqlError } from '../../base/errors/sql-error';
import { functionOfClass } from '../../catalog/hive-functions';
import { requireDatabase } from '../../catalog/lookup';
import { fullNameOf, resolveTableName } from '../../catalog/names';
import type { UserFunction } from '../../catalog/user-functions';
import { findTemporaryFunction, loadFunction, requireStoredFunction } from '../../catalog/user-functions';
import { builtInFunctions } from '../../functions/registry';
import type { ObjectNameSyntax } from '../../parser/syntax/clauses';
import type { CreateFunctionSyntax, DropFunctionSyntax, RefreshFunctionSyntax } from '../../parser/syntax/session';
import { mayUseSpark, noteEngine } from '../../spark/routing/require-cluster';
import type { RoutedStatement } from '../../spark/statement';
import { resolveAnyPath } from '../../tables/files/remote';

export async function createFunction(syntax: CreateFunctionSyntax, statement: RoutedStatement): Promise<void> {
  const { session, catalog } = statement;
  const { className, temporary } = syntax;
  const { database, name } = resolveTableName(syntax.name.parts, session.currentDatabase);
  if (!temporary) await requireDatabase(database, statement);
  const existing = temporary ? session.temporaryFunctions : await catalog.getFunctions(database);
  const hidesBuiltIn = temporary && builtInFunctions.has(name);
  if (hidesBuiltIn || (existing.has(name) && !syntax.orReplace)) {
    if (syntax.ifNotExists) return;
    throw new SqlError('ROUTINE_ALREADY_EXISTS', { name: syntax.name.parts }, syntax.name.span);
  }
  const module = moduleOf(syntax, statement);
  const isForSpark = module === undefined && !functionOfClass(className) && mayUseSpark(statement);
  const code = { className, module, jars: isForSpark ? jarsOf(syntax, statement) : undefined };
  if (isForSpark) {
    noteEngine(statement, 'spark', 'it loads a Java class');
    const calledAs = temporary ? name : fullNameOf({ database, name }).join('.');
    await (await import('../../spark/resources')).checkFunction({ name: calledAs, ...code }, statement);
  } else await loadFunction({ name, ...code }, statement);
  if (temporary) session.temporaryFunctions.set(name, { name, ...code });
  else await catalog.apply([{ kind: 'putFunction', database, name, ...code }]);
}

function jarsOf({ resources }: CreateFunctionSyntax, statement: RoutedStatement): string[] | undefined {
  const jars = resources.filter(({ type }) => type === 'jar').map(({ path }) => resolveAnyPath(path, statement));
  return jars.length > 0 ? jars : undefined;
}

/** The first file that is JavaScript or TypeScript. It finds any others by importing them. */
function moduleOf({ resources }: CreateFunctionSyntax, { warehouse }: RoutedStatement): string | undefined {
  const module = resources.find(({ type, path }) => type === 'file' && MODULE_EXTENSION.test(path));
  return module && warehouse.resolvePath(module.path);
}

export async function dropFunction(syntax: DropFunctionSyntax, { session, catalog }: RoutedStatement): Promise<void> {
  const { parts, span } = syntax.name;
  const { database, name } = resolveTableName(parts, session.currentDatabase);
  const { temporary, ifExists } = syntax;
  const exists = (temporary ? session.temporaryFunctions : await catalog.getFunctions(database)).has(name);
  if (!exists && parts.length === 1 && builtInFunctions.has(name)) {
    throw new SqlError('CANNOT_DROP_BUILT_IN_FUNCTION', { name: parts }, span);
  }
  if (!exists && ifExists) return;
  if (temporary) {
    if (!session.temporaryFunctions.delete(name)) throw new SqlError('ROUTINE_NOT_FOUND', { name: parts }, span);
    return;
  }
  await requireStoredFunction(parts, database, catalog);
  await catalog.apply([{ kind: 'dropFunction', database, name }]);
}

/** Nothing is cached, so this only checks that the function exists. */
export async function refreshFunction({ name }: RefreshFunctionSyntax, statement: RoutedStatement): Promise<void> {
  await requireUserFunction(name, statement);
}

export async function requireUserFunction(
  { parts }: ObjectNameSyntax,
  { session, catalog }: RoutedStatement,
): Promise<UserFunction> {
  return findTemporaryFunction(parts, session) ?? requireStoredFunction(parts, session.currentDatabase, catalog);
}
