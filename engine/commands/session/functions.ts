import { MODULE_EXTENSION } from '../../../metastore/catalog';
import { SqlError } from '../../base/errors/sql-error';
import { functionOfClass } from '../../catalog/hive-functions';
import { fullNameOf, resolveTableName } from '../../catalog/names';
import type { UserFunction } from '../../catalog/user-functions';
import { findTemporaryFunction, loadFunction, requireStoredFunction } from '../../catalog/user-functions';
import { builtInFunctions } from '../../functions/registry';
import type { ObjectNameSyntax } from '../../parser/syntax/clauses';
import type { CreateFunctionSyntax, DropFunctionSyntax, RefreshFunctionSyntax } from '../../parser/syntax/session';
import { mayUseSpark, noteEngine } from '../../spark/routing/require-cluster';
import type { RoutedStatement } from '../../spark/statement';
import { resolveAnyPath } from '../../tables/files/locations';

export async function createFunction(syntax: CreateFunctionSyntax, statement: RoutedStatement): Promise<void> {
  const { session, access, catalog } = statement;
  const { className, temporary } = syntax;
  const { database, name } = resolveTableName(syntax.name.parts, session.currentDatabase);
  if (!temporary) await access.databaseOf({ database, name });
  const existing = temporary
    ? session.temporaryFunctions.get(name)
    : await access.findFunction({ database, name }, 'create');
  const hidesBuiltIn = temporary && builtInFunctions.has(name);
  if (hidesBuiltIn || (existing && !syntax.orReplace)) {
    if (syntax.ifNotExists) return;
    throw new SqlError('ROUTINE_ALREADY_EXISTS', { name: syntax.name.parts }, syntax.name.span);
  }
  if (existing && !temporary) await access.check('drop', { kind: 'function', database, name });
  const module = await moduleOf(syntax, statement);
  const isForSpark = module === undefined && !functionOfClass(className) && mayUseSpark(statement);
  const code = { className, module, jars: isForSpark ? await jarsOf(syntax, statement) : undefined };
  if (isForSpark) {
    noteEngine(statement, 'spark', 'it loads a Java class');
    const calledAs = temporary ? name : fullNameOf({ database, name }).join('.');
    await (await import('../../spark/resources')).checkFunction({ name: calledAs, ...code }, statement);
  } else await loadFunction({ name, ...code }, statement);
  if (temporary) session.temporaryFunctions.set(name, { name, ...code });
  else await catalog.apply([{ kind: 'putFunction', database, name, ...code }]);
}

async function jarsOf({ resources }: CreateFunctionSyntax, statement: RoutedStatement): Promise<string[] | undefined> {
  const jars = resources
    .filter(({ type }) => type === 'jar')
    .map(({ path }) => resolveAnyPath(path, 'execute', statement));
  return jars.length > 0 ? Promise.all(jars) : undefined;
}

/** The first file that is JavaScript or TypeScript. It finds any others by importing them. */
async function moduleOf({ resources }: CreateFunctionSyntax, { access }: RoutedStatement): Promise<string | undefined> {
  const module = resources.find(({ type, path }) => type === 'file' && MODULE_EXTENSION.test(path));
  return module && access.openPath(module.path, 'execute');
}

export async function dropFunction(
  syntax: DropFunctionSyntax,
  { session, access, catalog }: RoutedStatement,
): Promise<void> {
  const { parts, span } = syntax.name;
  const { database, name } = resolveTableName(parts, session.currentDatabase);
  const { temporary, ifExists } = syntax;
  const exists = temporary
    ? session.temporaryFunctions.has(name)
    : (await access.findFunction({ database, name }, 'drop')) !== undefined;
  if (!exists && parts.length === 1 && builtInFunctions.has(name)) {
    throw new SqlError('CANNOT_DROP_BUILT_IN_FUNCTION', { name: parts }, span);
  }
  if (!exists && ifExists) return;
  if (temporary) {
    if (!session.temporaryFunctions.delete(name)) throw new SqlError('ROUTINE_NOT_FOUND', { name: parts }, span);
    return;
  }
  await requireStoredFunction(parts, database, 'drop', access);
  await catalog.apply([{ kind: 'dropFunction', database, name }]);
}

/** Nothing is cached, so this only checks that the function exists. */
export async function refreshFunction({ name }: RefreshFunctionSyntax, statement: RoutedStatement): Promise<void> {
  await requireUserFunction(name, statement);
}

export async function requireUserFunction(
  { parts }: ObjectNameSyntax,
  { session, access }: RoutedStatement,
): Promise<UserFunction> {
  return (
    findTemporaryFunction(parts, session) ?? requireStoredFunction(parts, session.currentDatabase, 'describe', access)
  );
}
