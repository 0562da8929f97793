import type { FunctionCode } from '../../metastore/catalog';
import { SqlError } from '../base/errors/sql-error';
import { nearest } from '../base/errors/suggestions';
import { builtInFunctions } from '../functions/registry';
import type { FunctionAction } from '../plan/access-policy';
import type { FunctionDefinition } from '../plan/function-definition';
import type { Access } from './access';
import { functionOfClass } from './hive-functions';
import { fullNameOf, resolveTableName } from './names';
import type { CatalogStatement, SessionState } from './statement';

/** A function that CREATE FUNCTION made, or that a program registered. */
export interface UserFunction extends FunctionCode {
  /** The name that columns show: fully qualified, unless the function is temporary. */
  readonly name: string;
  /** Set for a program's own function, which has no class to load. */
  readonly definition?: FunctionDefinition;
}

/** A temporary function hides a stored one. */
export function findTemporaryFunction(parts: readonly string[], session: SessionState): UserFunction | undefined {
  return parts.length === 1 ? session.temporaryFunctions.get(parts[0].toLowerCase()) : undefined;
}

/** `database` is where an unqualified name is looked up. */
export async function requireStoredFunction(
  parts: readonly string[],
  database: string,
  action: FunctionAction,
  access: Access,
): Promise<UserFunction> {
  const name = resolveTableName(parts, database);
  const code = await access.findFunction(name, action);
  if (code) return { name: fullNameOf(name).join('.'), ...code };
  const suggestions = nearest(name.name, [...builtInFunctions.keys()], (candidate) => candidate).slice(0, 3);
  throw new SqlError('UNRESOLVED_ROUTINE', { name: parts, suggestions });
}

/** The function that a module exports, or the built-in one that stands in for a Java class. */
export async function loadFunction(created: UserFunction, statement: CatalogStatement): Promise<FunctionDefinition> {
  const { name, className, module } = created;
  if (module !== undefined) {
    const { loadModuleFunction } = await import('../user-code/module-functions');
    return loadModuleFunction(module, className, name, statement);
  }
  const definition = functionOfClass(className);
  if (!definition) throw new SqlError('CANNOT_LOAD_FUNCTION_CLASS', { className });
  return definition;
}
