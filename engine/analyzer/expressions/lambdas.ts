import { SqlError } from '../../base/errors/sql-error';
import type { DataType } from '../../base/types/data-type';
import type { ExpressionSyntax } from '../../parser/syntax/expression';
import type { Expression, Lambda } from '../../plan/expression';
import { newColumn, reference } from '../../plan/expression';
import { referencesOf } from '../../plan/expression-tree';
import { subqueriesIn } from '../../plan/plan-tree';
import type { Lookup, Scope } from '../scope';
import { resolveExpression } from './resolve-expression';

const VARIABLE_TEXT = 'namedlambdavariable()';

/** An argument of a higher-order function. Any other expression there is a lambda that ignores its parameters. */
export async function resolveLambda(
  syntax: ExpressionSyntax,
  typesFor: (declared: number) => readonly DataType[],
  scope: Scope,
): Promise<Lambda> {
  const { fold } = scope.context;
  const names = syntax.kind === 'lambda' ? syntax.parameters.map(fold) : [];
  const types = typesFor(names.length || 1);
  if (syntax.kind === 'lambda' && types.length !== names.length) {
    const details = { expected: types.length, actual: names.length };
    throw new SqlError('INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH', details, syntax.span);
  }
  if (new Set(names).size < names.length) {
    throw new SqlError('INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES', { names }, syntax.span);
  }

  const parameters = types.map((type, index) => newColumn(names[index] ?? '', type));
  const lookup: Lookup = ([name, ...fields]) => {
    const parameter = parameters[names.indexOf(fold(name))];
    return parameter && { expression: { ...reference(parameter), text: VARIABLE_TEXT }, fields };
  };
  const inner = {
    ...scope,
    lookups: [lookup, ...scope.lookups],
    aggregateLookups: scope.aggregateLookups && [lookup, ...scope.aggregateLookups],
  };
  const body = await resolveExpression(syntax.kind === 'lambda' ? syntax.body : syntax, inner);
  const readsParameter = (node: Expression): boolean =>
    referencesOf(node).some(({ column }) => parameters.includes(column));
  const subquery = subqueriesIn([body]).find(readsParameter);
  if (subquery)
    throw new SqlError('UNSUPPORTED_FEATURE', { feature: "a subquery that reads a lambda's parameter" }, subquery.span);
  const text = `lambdafunction(${[body.text, ...parameters.map(() => VARIABLE_TEXT)].join(', ')})`;
  return { kind: 'lambda', parameters, body, type: body.type, text, span: syntax.span };
}
