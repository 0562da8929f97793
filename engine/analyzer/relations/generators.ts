import { SqlError } from '../../base/errors/sql-error';
import { enforceReservedKeywords } from '../../base/settings/definitions/parser';
import { BIGINT, BOOLEAN, STRING } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { resolveTableName } from '../../catalog/names';
import { findTemporaryFunction } from '../../catalog/user-functions';
import { checkArity } from '../../functions/bind-call';
import { builtInFunctions } from '../../functions/registry';
import { LISTED_KEYWORDS, RESERVED_KEYWORDS } from '../../parser/keywords';
import type { CallSyntax } from '../../parser/syntax/expression';
import type { LateralViewSyntax } from '../../parser/syntax/query';
import type { GeneratorCall } from '../../plan/expression';
import { newColumn } from '../../plan/expression';
import { isConstant } from '../../plan/expression-tree';
import { literal } from '../../plan/literal';
import { ONE_ROW } from '../../plan/plan';
import { evaluate } from '../constants';
import type { Context } from '../context';
import { checkRowWise } from '../expressions/conditions';
import { resolveAll, resolveExpression } from '../expressions/resolve-expression';
import { generatorColumns } from '../queries/select-list';
import type { NamedPlan } from '../scope';
import { scopeOver, withOwnNames } from '../scope';
import { resolveRelation } from './resolve-relation';

const NO_INPUT: NamedPlan = { plan: ONE_ROW, attributes: [] };

export async function resolveLateralView(syntax: LateralViewSyntax, context: Context): Promise<NamedPlan> {
  const input = syntax.input ? await resolveRelation(syntax.input, context) : NO_INPUT;
  const generator = await resolveGenerator(syntax.call, input, context);
  return generate(input, generator, syntax.columns, [syntax.alias], syntax.outer);
}

/** `range`, `sql_keywords`, or a generator called in FROM. */
export async function resolveTableFunction(call: CallSyntax, context: Context): Promise<NamedPlan> {
  const name = call.name.join('.').toLowerCase();
  if (name === 'range') return resolveRange(call, context);
  if (name === 'sql_keywords') return resolveKeywords(call, context);
  if (builtInFunctions.get(name)?.kind !== 'generator' && !(await isUserFunction(call.name, context)))
    throw new SqlError('UNRESOLVABLE_TABLE_VALUED_FUNCTION', { name: call.name });
  return generate(NO_INPUT, await resolveGenerator(call, NO_INPUT, context));
}

async function isUserFunction(parts: readonly string[], { statement, database }: Context): Promise<boolean> {
  if (findTemporaryFunction(parts, statement.session)) return true;
  const name = resolveTableName(parts, database);
  return (await statement.access.findFunction(name, 'execute')) !== undefined;
}

export function generate(
  input: NamedPlan,
  generator: GeneratorCall,
  names: readonly string[] = [],
  qualifier: readonly string[] = [],
  outer = false,
): NamedPlan {
  const columns = generatorColumns(generator, names);
  return {
    plan: {
      kind: 'generate',
      input: input.plan,
      generator,
      columns,
      outer: outer || (generator.definition.outer ?? false),
    },
    attributes: [...input.attributes, ...columns.map((column) => ({ name: column.name, qualifier, column }))],
  };
}

async function resolveGenerator(syntax: CallSyntax, input: NamedPlan, context: Context): Promise<GeneratorCall> {
  const call = await resolveExpression(syntax, scopeOver(input.attributes, context));
  if (call.kind !== 'generator')
    throw new SqlError('UNSUPPORTED_GENERATOR.NOT_GENERATOR', { call: call.text }, syntax.span);
  for (const argument of call.args) checkRowWise(argument, "a generator's arguments");
  return call;
}

/** `range(end)`, or `range(start, end [, step [, partitions]])`. */
async function resolveRange(syntax: CallSyntax, context: Context): Promise<NamedPlan> {
  const { binder, statement } = context;
  const args = await resolveAll(syntax.args, scopeOver([], context));
  if (args.length < 1 || args.length > 4) {
    throw new SqlError('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', { name: 'range', expected: '1 to 4', actual: args.length });
  }
  const values: bigint[] = [];
  for (const [index, argument] of args.entries()) {
    const usable = isConstant(argument) && binder.coercion.implicitType(argument.type, [BIGINT]);
    const value = usable ? (await evaluate(binder.cast(argument, BIGINT), statement)).value : null;
    if (typeof value !== 'bigint') {
      const details = {
        name: 'range',
        position: index + 1,
        actual: `${argument.text} of type ${sqlTypeName(argument.type)}`,
      };
      throw new SqlError('UNEXPECTED_INPUT_TYPE', details, argument.span);
    }
    values.push(value);
  }
  const [start, end, step = 1n] = values.length === 1 ? [0n, ...values] : values;
  if (step === 0n) throw new SqlError('FAILED_FUNCTION_CALL', { name: 'range', problem: 'the step cannot be 0' });
  return withOwnNames({ kind: 'range', column: newColumn('id', BIGINT), start, end, step });
}

function resolveKeywords({ args }: CallSyntax, { binder }: Context): NamedPlan {
  checkArity({}, 'sql_keywords', args.length);
  const reserves = binder.mode === 'ansi' && binder.settings.get(enforceReservedKeywords);
  return withOwnNames({
    kind: 'values',
    columns: [newColumn('keyword', STRING), newColumn('reserved', BOOLEAN)],
    rows: LISTED_KEYWORDS.map((keyword) => [
      literal(keyword, STRING),
      literal(reserves && RESERVED_KEYWORDS.has(keyword), BOOLEAN),
    ]),
  });
}
