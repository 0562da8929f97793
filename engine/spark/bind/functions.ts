import type { NameContext } from '../../analyzer/context';
import { requireClientCodeAllowed } from '../../base/client-code';
import type { Span } from '../../base/errors/sql-error';
import { ifValid, locate, SqlError } from '../../base/errors/sql-error';
import type { Statement } from '../../base/statement';
import { quoteName } from '../../base/types/type-names';
import { functionOfClass } from '../../catalog/hive-functions';
import type { UserFunction } from '../../catalog/user-functions';
import { findTemporaryFunction, requireStoredFunction } from '../../catalog/user-functions';
import { builtInFunctions } from '../../functions/registry';
import type { CallSyntax } from '../../parser/syntax/expression';
import type { SparkSession } from '../spark-session';
import type { Binding } from './binding';
import type { EditedText } from './edited-text';

/** Registers on Spark the created functions that a text calls. Those that run Java need clients' code to be allowed. */
export async function bindFunctions(
  text: EditedText,
  calls: readonly CallSyntax[],
  nameContext: NameContext,
  binding: Binding,
): Promise<void> {
  const { statement } = nameContext;
  const found = new Map<string, UserFunction | undefined>();
  for (const call of calls) {
    const name = call.name.join('.').toLowerCase();
    if (name === 'reflect' || name === 'java_method') requireClientCodeAllowed(name, statement.host);
    binding.asksForFileNames ||= name.startsWith('input_file_');
    if (call.isUnnamedOperator || builtInFunctions.has(name) || name === 'range') continue;
    if (!found.has(name)) {
      found.set(
        name,
        await bindFunction(call.name, nameContext, binding).catch((error) => Promise.reject(locate(error, call.span))),
      );
    }
    const created = found.get(name);
    if (created) text.replace(spanOfName(call, text), quoteName(created.name));
  }
}

export async function registerFunction(
  created: UserFunction,
  spark: SparkSession,
  statement: Statement,
): Promise<void> {
  const { name, className, module, definition, jars = [] } = created;
  if (module !== undefined || definition)
    throw new SqlError('UNSUPPORTED_FEATURE.ON_SPARK', { feature: `the JavaScript function ${name}` });
  if (jars.length > 0 || !functionOfClass(className)) requireClientCodeAllowed(`The function ${name}`, statement.host);
  for (const jar of jars) await spark.addJar(jar, statement);
  await spark.setFunction(name, className, statement);
}

async function bindFunction(
  parts: readonly string[],
  { statement, database, views }: NameContext,
  binding: Binding,
): Promise<UserFunction | undefined> {
  const { session, access, host } = statement;
  const temporary = views.some((view) => 'database' in view) ? undefined : findTemporaryFunction(parts, session);
  if (temporary) binding.temporaryFunctions.push(temporary.name);
  let created: UserFunction;
  try {
    created = temporary ?? (await requireStoredFunction(parts, database, 'execute', access));
  } catch (error) {
    // An unknown function may belong to an extension or a later Spark, so it could run anything.
    const mayBeSparks = error instanceof SqlError && error.condition === 'UNRESOLVED_ROUTINE' && parts.length === 1;
    if (!mayBeSparks || !ifValid(() => (requireClientCodeAllowed(parts[0], host), true))) throw error;
    await binding.spark.setFunction(parts[0].toLowerCase(), undefined, statement);
    return undefined;
  }
  await registerFunction(created, binding.spark, statement);
  return created;
}

/** From the start of a call to its arguments. */
function spanOfName({ span }: CallSyntax, text: EditedText): Span {
  const { tags, closers, starts } = text.tokens;
  const first = text.tokenAt(span.start);
  const opening =
    tags[first] === 'IDENTIFIER' && tags[first + 1] === '(' ? closers[first + 1] + 1 : tags.indexOf('(', first);
  return { start: span.start, end: starts[opening] };
}
