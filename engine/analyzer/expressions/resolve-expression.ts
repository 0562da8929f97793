import { locate, SqlError } from '../../base/errors/sql-error';
import { shouldYield, yieldToEventLoop } from '../../base/time-slice';
import { sessionTimeZone } from '../../base/settings/definitions/datetime';
import { STRING } from '../../base/types/data-type';
import { explicitCast } from '../../functions/binder';
import type { ExpressionSyntax, RowSyntax } from '../../parser/syntax/expression';
import type { Expression } from '../../plan/expression';
import { literal } from '../../plan/literal';
import { resolveTypedLiteral } from '../../plan/typed-literal';
import type { Scope } from '../scope';
import { resolveCall } from './calls';
import { extractField, extractItem } from './extraction';
import { expandStar, resolveName } from './names';
import { resolveSubquery } from './subqueries';

export async function resolveExpression(syntax: ExpressionSyntax, scope: Scope): Promise<Expression> {
  if (shouldYield()) await yieldToEventLoop(scope.context.statement.signal);
  try {
    const expression = await resolveKind(syntax, scope);
    return expression.span === syntax.span ? expression : { ...expression, span: syntax.span };
  } catch (error) {
    throw locate(error, syntax.span);
  }
}

/** One after another, so that the first error in the text is the one reported. */
export async function resolveAll(syntaxes: readonly ExpressionSyntax[], scope: Scope): Promise<Expression[]> {
  const expressions: Expression[] = [];
  for (const syntax of syntaxes) expressions.push(await resolveExpression(syntax, scope));
  return expressions;
}

async function resolveKind(syntax: ExpressionSyntax, scope: Scope): Promise<Expression> {
  const { context } = scope;
  const { binder } = context;
  switch (syntax.kind) {
    case 'literal':
      return literal(syntax.value, syntax.type, binder.settings.get(sessionTimeZone));
    case 'typedLiteral':
      return resolveTypedLiteral(syntax, context.statement);
    case 'name':
      return resolveName(syntax, scope);
    case 'call':
      return resolveCall(syntax, scope);
    case 'cast':
      return explicitCast(
        await resolveExpression(syntax.input, scope),
        syntax.type,
        syntax.isTry ? 'try' : binder.mode,
        binder,
      );
    case 'subscript': {
      const [input, index] = await resolveAll([syntax.input, syntax.index], scope);
      return extractItem(input, index, context);
    }
    case 'field':
      return extractField(await resolveExpression(syntax.input, scope), syntax.name, context);
    case 'row':
      return resolveRow(syntax, scope);
    case 'subquery':
      return resolveSubquery(syntax, scope);
    case 'parameter': {
      const value = context.options.parameters?.get(syntax.key);
      if (!value) throw new SqlError('UNBOUND_SQL_PARAMETER', { name: String(syntax.key) });
      return value;
    }
    case 'star':
      throw new SqlError('INVALID_USAGE_OF_STAR_OR_REGEX', {});
    case 'lambda':
      throw new SqlError('INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION', {});
  }
}

/** A field is named after its alias, or the column or field that it reads, or else its position. */
async function resolveRow({ items, hasKeyword }: RowSyntax, scope: Scope): Promise<Expression> {
  const fields: { name?: string; value: Expression; text: string }[] = [];
  for (const { expression: syntax, aliases } of items) {
    if (syntax.kind === 'star') {
      fields.push(
        ...expandStar(syntax, scope).map(({ name, expression }) => ({
          name,
          value: expression,
          text: expression.text,
        })),
      );
      continue;
    }
    const value = await resolveExpression(syntax, scope);
    const [alias] = aliases;
    const text = alias === undefined ? value.text : `${value.text} AS ${alias}`;
    fields.push({ name: alias ?? ownName(syntax), value, text });
  }
  const args = fields.flatMap(({ name, value }, index) => [literal(name ?? `col${index + 1}`, STRING), value]);
  const struct = scope.context.binder.call('named_struct', args);
  return hasKeyword ? { ...struct, text: `struct(${fields.map((field) => field.text).join(', ')})` } : struct;
}

function ownName(syntax: ExpressionSyntax): string | undefined {
  if (syntax.kind === 'name') return syntax.parts.at(-1);
  if (syntax.kind === 'field') return syntax.name;
  const index = syntax.kind === 'subscript' ? syntax.index : undefined;
  return index?.kind === 'literal' && typeof index.value === 'string' ? index.value : undefined;
}
