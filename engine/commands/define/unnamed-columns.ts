import { castFunctions } from '../../functions/math/cast-functions';
import { builtInFunctions } from '../../functions/registry';
import type { ExpressionSyntax } from '../../parser/syntax/expression';
import type { QueryBodySyntax, QuerySyntax } from '../../parser/syntax/query';

/** The first item of a query's select list for which a name has to be made up, as for `a + 1`. */
export function findUnnamedColumn(query: QuerySyntax): ExpressionSyntax | undefined {
  let body: QueryBodySyntax = query.body;
  while (body.kind !== 'select') body = body.kind === 'nested' ? body.query.body : body.left;
  if (body.transform) return undefined;
  return body.items.find(({ expression, aliases }) => aliases.length === 0 && needsAlias(expression))?.expression;
}

function needsAlias(expression: ExpressionSyntax): boolean {
  switch (expression.kind) {
    case 'call': {
      const definition = builtInFunctions.get(expression.name.join('.').toLowerCase());
      if (castFunctions.some((cast) => cast === definition)) return expression.args[0].kind !== 'name';
      return definition?.kind !== 'generator';
    }
    case 'cast':
      return expression.input.kind !== 'name';
    case 'field':
    case 'subscript':
      return needsAlias(expression.input);
    default:
      return expression.kind === 'subquery' || expression.kind === 'row';
  }
}
