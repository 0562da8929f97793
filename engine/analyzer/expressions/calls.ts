import { SqlError } from '../../base/errors/sql-error';
import { countOfTableStar, parameterlessCount } from '../../base/settings/definitions/legacy';
import { BOOLEAN, INT, VOID } from '../../base/types/data-type';
import { findTemporaryFunction, loadFunction, requireStoredFunction } from '../../catalog/user-functions';
import { bindCall, castArgument, checkArity } from '../../functions/bind-call';
import { isGroupingFunction } from '../../functions/logic/grouping';
import { builtInFunctions, unnamedOperators } from '../../functions/registry';
import type { CallSyntax, ExpressionSyntax } from '../../parser/syntax/expression';
import { parameterAt } from '../../plan/arguments';
import type { Expression } from '../../plan/expression';
import type { FunctionDefinition } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { evaluateIfConstant } from '../constants';
import type { Context } from '../context';
import type { WithDefinition } from '../given-syntax';
import type { Scope } from '../scope';
import { finishAggregate } from './aggregates';
import { resolveLambda } from './lambdas';
import { expandColumns, expandStar } from './names';
import { resolveExpression } from './resolve-expression';
import { finishWindow } from './windows';

/** An argument as written, or one that the analyzer has supplied. */
type Argument = { readonly syntax: ExpressionSyntax } | { readonly expression: Expression };

export async function resolveCall(syntax: CallSyntax, scope: Scope): Promise<Expression> {
  const computed = scope.computedCalls?.get(syntax);
  if (computed) return computed;
  const { name, definition, createdAs } = await findFunction(syntax, scope.context);
  checkClauses(syntax, name, definition);
  const aggregates = (definition.kind === 'aggregate' && !syntax.over) || isGroupingFunction(definition);
  const inner = aggregates && scope.aggregateLookups ? { ...scope, lookups: scope.aggregateLookups } : scope;

  const args = await resolveArguments(arrangeArguments(syntax, name, definition, inner), name, definition, inner);
  const bound = bindCall(definition, name, args, scope.context.binder, syntax.span);
  if (syntax.isMinusSign) return { ...bound, text: `(- ${args[0].text})` };
  const call = createdAs ? { ...bound, text: `${createdAs}(${args.map(({ text }) => text).join(', ')})` } : bound;
  if (syntax.over) return finishWindow(definition, call, args, syntax.over, scope);
  return definition.kind === 'aggregate' ? finishAggregate(call, args, syntax, inner) : call;
}

/** A built-in function, or the one that stands in for a function that CREATE FUNCTION made. */
async function findFunction(
  { name: parts, isUnnamedOperator, definition: given }: WithDefinition<CallSyntax>,
  { statement, database, views, options }: Context,
): Promise<{ name: string; definition: FunctionDefinition; createdAs?: string }> {
  const name = parts.join('.').toLowerCase();
  if (given) return { name: given.name, definition: given };
  const builtIn = (isUnnamedOperator ? unnamedOperators : builtInFunctions).get(name);
  if (builtIn) return { name, definition: builtIn };
  const inStoredView = views.some((view) => 'database' in view);
  const temporary = inStoredView ? undefined : findTemporaryFunction(parts, statement.session);
  if (temporary) options.onTemporaryFunction?.(temporary.name);
  const created = temporary ?? (await requireStoredFunction(parts, database, 'execute', statement.access));
  const definition = created.definition ?? (await loadFunction(created, statement));
  return { name: definition.name, definition, createdAs: created.name };
}

function checkClauses(syntax: CallSyntax, name: string, definition: FunctionDefinition): void {
  const refuse = (clause: string): SqlError =>
    new SqlError('INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX', { name, clause });
  const isAggregate = definition.kind === 'aggregate';
  if (syntax.distinct && !isAggregate) throw refuse('DISTINCT');
  if (syntax.filter && !isAggregate) throw refuse('FILTER');
  if (syntax.withinGroup && !(isAggregate && definition.withinGroup)) throw refuse('WITHIN GROUP');
  if (syntax.ignoreNulls && !('ignoreNulls' in definition.parameters)) throw refuse('IGNORE NULLS');
  if (!syntax.over) {
    if (definition.kind === 'window') throw new SqlError('WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE', { name });
    return;
  }
  if (!isAggregate && definition.kind !== 'window') throw new SqlError('UNSUPPORTED_EXPR_FOR_WINDOW', { name });
  if (syntax.distinct) throw new SqlError('DISTINCT_WINDOW_FUNCTION_UNSUPPORTED', { name });
  if (syntax.filter) throw refuse('FILTER together with OVER');
}

/** Puts every argument at its parameter's position, with stars expanded and clauses turned into arguments. */
function arrangeArguments(syntax: CallSyntax, name: string, definition: FunctionDefinition, scope: Scope): Argument[] {
  const [first] = syntax.args;
  const { settings } = scope.context.statement;
  if (name === 'count' && !first && settings.get(parameterlessCount))
    return [{ expression: { ...literal(null, VOID), text: '' } }];
  if (name === 'count' && syntax.args.length === 1 && first.kind === 'star' && !syntax.distinct) {
    if (first.qualifier.length === 0) return [{ expression: literal(1, INT) }];
    if (!settings.get(countOfTableStar) && expandStar(first, scope).some(({ qualifier }) => qualifier.length > 0))
      throw new SqlError('COUNT_OF_TABLE_STAR', {});
  }
  const args = syntax.args.flatMap(
    (argument): Argument[] =>
      (/^[a-z]/.test(name) ? expandColumns(argument, scope) : undefined) ?? [{ syntax: argument }],
  );
  for (const key of syntax.withinGroup ?? []) {
    args.push({ syntax: key.expression }, { expression: literal(key.descending, BOOLEAN) });
  }
  const byName = (syntax.namedArgs ?? []).map(({ name, value }): [string, Argument] => [name, { syntax: value }]);
  if (syntax.ignoreNulls) byName.push(['ignoreNulls', { expression: literal(true, BOOLEAN) }]);
  return byName.length === 0 ? args : placeNamedArguments(args, byName, name, definition);
}

function placeNamedArguments(
  positional: readonly Argument[],
  byName: readonly [string, Argument][],
  name: string,
  { parameters }: FunctionDefinition,
): Argument[] {
  const names = Object.keys(parameters);
  const args: (Argument | undefined)[] = [...positional];
  for (const [parameter, argument] of byName) {
    const position = names.indexOf(parameter);
    const details = { name, parameter };
    if (position < 0) throw new SqlError('UNRECOGNIZED_PARAMETER_NAME', { ...details, names });
    if (position < positional.length)
      throw new SqlError('DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT.BOTH_POSITIONAL_AND_NAMED', details);
    if (args[position])
      throw new SqlError('DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT.DOUBLE_NAMED_ARGUMENT_REFERENCE', details);
    args[position] = argument;
  }
  return Array.from(args, (argument, position) => {
    if (argument) return argument;
    const expression = parameters[names[position]].default;
    if (!expression) throw new SqlError('REQUIRED_PARAMETER_NOT_FOUND', { name, parameter: names[position] });
    return { expression };
  });
}

async function resolveArguments(
  written: readonly Argument[],
  name: string,
  { parameters }: FunctionDefinition,
  scope: Scope,
): Promise<Expression[]> {
  const { binder, statement } = scope.context;
  const call = { ...binder, text: `${name}(…)` };
  const args: Expression[] = [];
  for (const [position, argument] of written.entries()) {
    const parameter = parameterAt(parameters, position)?.[1];
    if ('expression' in argument) args.push(argument.expression);
    else if (parameter?.lambdaTypes) {
      checkArity(parameters, name, written.length);
      const earlier = args.map((expression, index) => castArgument(parameters, index, expression, call));
      args.push(
        await resolveLambda(
          argument.syntax,
          (declared) => parameter.lambdaTypes?.(earlier, declared, binder.coercion) ?? [],
          scope,
        ),
      );
    } else {
      const expression = await resolveExpression(argument.syntax, scope);
      if (expression.kind === 'generator') {
        throw new SqlError('UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS', { call: expression.text }, expression.span);
      }
      const prefersConstant = parameter?.constant ?? parameter?.constantAt?.(position);
      args.push(prefersConstant ? await evaluateIfConstant(expression, statement) : expression);
    }
  }
  return args;
}
