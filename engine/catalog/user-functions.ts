import { SqlError } from '../errors/sql-error';
import type { FunctionDefinition } from '../functions/definition';
import type { Session } from '../session';
import { functionOfClass } from './hive-functions';
import { fullNameOf, resolveTableName } from './names';

/** A function that CREATE FUNCTION made. */
export interface UserFunction {
  /** As columns are named after it: qualified in full, unless it is temporary. */
  readonly name: string;
  readonly className: string;
}

/** A temporary function hides a stored one. `database` is where an unqualified name is looked up. */
export async function findUserFunction(
  parts: readonly string[],
  database: string,
  session: Session,
): Promise<UserFunction | undefined> {
  const name = resolveTableName(parts, database);
  const temporary = parts.length === 1 ? session.temporaryFunctions.get(name.name) : undefined;
  if (temporary !== undefined) return { name: name.name, className: temporary };
  const className = (await session.engine.catalog.getFunctions(name.database)).get(name.name);
  return className === undefined ? undefined : { name: fullNameOf(name).join('.'), className };
}

export function loadFunctionClass(className: string): FunctionDefinition {
  const definition = functionOfClass(className);
  if (!definition) throw new SqlError('CANNOT_LOAD_FUNCTION_CLASS', { className });
  return definition;
}
