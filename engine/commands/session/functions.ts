import { requireDatabase } from '../../catalog/lookup';
import { resolveTableName } from '../../catalog/names';
import type { UserFunction } from '../../catalog/user-functions';
import { findUserFunction, loadFunctionClass } from '../../catalog/user-functions';
import { SqlError } from '../../errors/sql-error';
import { builtInFunctions } from '../../functions/registry';
import type { ObjectNameSyntax } from '../../parser/syntax/clauses';
import type { CreateFunctionSyntax, DropFunctionSyntax, RefreshFunctionSyntax } from '../../parser/syntax/session';
import type { Statement } from '../../statement';

export async function createFunction(syntax: CreateFunctionSyntax, statement: Statement): Promise<void> {
  const { session, engine } = statement;
  const { className, temporary } = syntax;
  const { database, name } = resolveTableName(syntax.name.parts, session.currentDatabase);
  if (!temporary) await requireDatabase(database, statement);
  const existing = temporary ? session.temporaryFunctions : await engine.catalog.getFunctions(database);
  const hidesBuiltIn = temporary && builtInFunctions.has(name);
  if (hidesBuiltIn || (existing.has(name) && !syntax.orReplace)) {
    if (syntax.ifNotExists) return;
    throw new SqlError('ROUTINE_ALREADY_EXISTS', { name: syntax.name.parts }, syntax.name.span);
  }
  loadFunctionClass(className);
  if (temporary) session.temporaryFunctions.set(name, className);
  else await engine.catalog.apply([{ kind: 'putFunction', database, name, className }]);
}

export async function dropFunction(syntax: DropFunctionSyntax, { session, engine }: Statement): Promise<void> {
  const { parts, span } = syntax.name;
  const { database, name } = resolveTableName(parts, session.currentDatabase);
  if (syntax.temporary && session.temporaryFunctions.delete(name)) return;
  if (!syntax.temporary && (await engine.catalog.getFunctions(database)).has(name)) {
    return engine.catalog.apply([{ kind: 'dropFunction', database, name }]);
  }
  if (parts.length === 1 && builtInFunctions.has(name))
    throw new SqlError('CANNOT_DROP_BUILT_IN_FUNCTION', { name: parts }, span);
  if (syntax.ifExists) return;
  throw syntax.temporary ? new SqlError('ROUTINE_NOT_FOUND', { name: parts }, span) : unresolved(syntax.name);
}

/** Nothing is cached, so this only checks that the function exists. */
export async function refreshFunction({ name }: RefreshFunctionSyntax, statement: Statement): Promise<void> {
  await requireUserFunction(name, statement);
}

export async function requireUserFunction(name: ObjectNameSyntax, { session }: Statement): Promise<UserFunction> {
  const found = await findUserFunction(name.parts, session.currentDatabase, session);
  if (!found) throw unresolved(name);
  return found;
}

const unresolved = ({ parts, span }: ObjectNameSyntax): SqlError =>
  new SqlError('ROUTINE_NOT_FOUND', { name: parts }, span);
