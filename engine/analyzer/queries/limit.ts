import { SqlError } from '../../base/errors/sql-error';
import type { ExpressionSyntax } from '../../parser/syntax/expression';
import type { QuerySyntax } from '../../parser/syntax/query';
import { isConstant } from '../../plan/expression-tree';
import type { Plan } from '../../plan/plan';
import { evaluate } from '../constants';
import type { Context } from '../context';
import { resolveExpression } from '../expressions/resolve-expression';
import { scopeOver, withOwnNames } from '../scope';

export async function applyLimit(
  input: Plan,
  { limit, offset }: Pick<QuerySyntax, 'limit' | 'offset'>,
  context: Context,
): Promise<Plan> {
  if (!limit && !offset) return input;
  const rowCount = async (syntax: ExpressionSyntax, clause: string): Promise<number> => {
    const expression = await resolveExpression(syntax, scopeOver(withOwnNames(input).attributes, context));
    const details = { clause, expression: expression.text };
    if (!isConstant(expression))
      throw new SqlError('INVALID_LIMIT_LIKE_EXPRESSION.IS_UNFOLDABLE', details, syntax.span);
    if (expression.type.kind !== 'int')
      throw new SqlError('INVALID_LIMIT_LIKE_EXPRESSION.DATA_TYPE', details, syntax.span);
    const { value } = await evaluate(expression, context.statement);
    if (typeof value !== 'number') throw new SqlError('INVALID_LIMIT_LIKE_EXPRESSION.IS_NULL', details, syntax.span);
    if (value < 0) throw new SqlError('INVALID_LIMIT_LIKE_EXPRESSION.IS_NEGATIVE', details, syntax.span);
    return value;
  };
  return {
    kind: 'limit',
    input,
    count: limit && (await rowCount(limit, 'LIMIT')),
    offset: offset && (await rowCount(offset, 'OFFSET')),
  };
}
