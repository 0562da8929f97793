import type { Span } from '../../base/errors/sql-error';
import { SqlError } from '../../base/errors/sql-error';
import { nearest } from '../../base/errors/suggestions';
import { caseSensitive, quotedRegexColumnNames } from '../../base/settings/definitions/language';
import { quoteNameIfNeeded, sqlTypeName } from '../../base/types/type-names';
import type { ExpressionSyntax, NameSyntax, StarSyntax } from '../../parser/syntax/expression';
import type { Expression } from '../../plan/expression';
import { StepBudget } from '../../regex/matcher';
import { matcherFor } from '../../regex/operations';
import type { AttributeChoice, Narrowed } from '../given-syntax';
import type { Attribute, Match, Scope } from '../scope';
import { firstMatch, isQualifiedBy, referenceTo, scopeOver, visible } from '../scope';
import { extractField, fieldAt } from './extraction';

/** Functions that may be written with no parentheses, where no column has their name. */
const BARE_FUNCTIONS = new Map([
  ['current_date', 'current_date'],
  ['current_timestamp', 'current_timestamp'],
  ['current_user', 'current_user'],
  ['user', 'current_user'],
  ['grouping__id', 'grouping_id'],
]);

export function resolveName({ parts, span, among }: Narrowed<NameSyntax>, outside: Scope): Expression {
  const scope = narrowed(outside, among);
  // A DataFrame's column called `user` never means the function.
  const found = (!among || firstMatch(scope.lookups, parts, span)) && findName(parts, span, scope);
  if (found) return found;
  if (among && firstMatch(outside.lookups, parts, span))
    throw new SqlError('CANNOT_RESOLVE_DATAFRAME_COLUMN', { name: parts });
  throw unresolvedColumn(parts, span, outside.attributes);
}

const narrowed = (scope: Scope, among: AttributeChoice | undefined): Scope =>
  among ? scopeOver(among(scope.attributes), scope.context) : scope;

export function unresolvedColumn(
  name: readonly string[],
  span: Span | undefined,
  attributes: readonly Attribute[],
): SqlError {
  const written = (attribute: Attribute): string[] => [...attribute.qualifier, attribute.name].slice(-name.length);
  const suggestions = nearest(name.join('.'), visible(attributes).map(written), (parts) => parts.join('.'));
  return suggestions.length > 0
    ? new SqlError('UNRESOLVED_COLUMN.WITH_SUGGESTION', { name, suggestions }, span)
    : new SqlError('UNRESOLVED_COLUMN.WITHOUT_SUGGESTION', { name }, span);
}

export function findName(parts: readonly string[], span: Span, scope: Scope): Expression | undefined {
  const { context } = scope;
  const withFields = ({ expression, fields }: Match): Expression =>
    fields.reduce((input, field) => extractField(input, field, context), expression);

  const own = firstMatch(scope.lookups, parts, span);
  if (own) return withFields(own);
  const bare = parts.length === 1 && BARE_FUNCTIONS.get(parts[0].toLowerCase());
  if (bare) return context.binder.call(bare, []);

  // As in Spark, a subquery sees only the query directly around it.
  const outer = context.outer && firstMatch(context.outer.scope.lookups, parts, span);
  if (!context.outer || !outer) return undefined;
  const text = `outer(${[...(outer.qualifier ?? []), outer.expression.text].map(quoteNameIfNeeded).join('.')})`;
  return withFields({ expression: { ...context.outer.import(outer.expression), text }, fields: outer.fields });
}

export interface ExpandedColumn {
  readonly name: string;
  readonly qualifier: readonly string[];
  readonly expression: Expression;
}

/** The columns that a star stands for, or a quoted regular expression where those are switched on. */
export function expandColumns(syntax: ExpressionSyntax, scope: Scope): ExpandedColumn[] | undefined {
  if (syntax.kind === 'star') return expandStar(syntax, scope);
  const { settings } = scope.context.statement;
  if (syntax.kind !== 'name' || syntax.parts.length > 2 || !settings.get(quotedRegexColumnNames)) return undefined;
  const pattern = syntax.parts[syntax.parts.length - 1];
  if (/^\w+$/.test(pattern)) return undefined;
  const matcher = matcherFor(`${settings.get(caseSensitive) ? '' : '(?i)'}\\A(?:${pattern})\\z`);
  const star = { kind: 'star', qualifier: syntax.parts.slice(0, -1), span: syntax.span } as const;
  const budget = new StepBudget();
  return expandStar(star, scope).filter(({ name }) => matcher.findAll(name, 1, budget).length > 0);
}

/** The columns of `*` and `table.*`, or the fields of `struct.*`. */
export function expandStar({ qualifier, span, among }: Narrowed<StarSyntax>, whole: Scope): ExpandedColumn[] {
  const scope = narrowed(whole, among);
  const { context } = scope;
  const matching = (attributes: readonly Attribute[]): Attribute[] =>
    qualifier.length === 0
      ? visible(attributes)
      : [...attributes.filter(({ hidden, isMetadata }) => hidden && !isMetadata), ...visible(attributes)].filter(
          (attribute) => isQualifiedBy(attribute, qualifier, context),
        );

  const own = matching(scope.attributes);
  if (own.length > 0 || qualifier.length === 0) {
    return own.map((attribute) => ({ ...attribute, expression: { ...referenceTo(attribute), span } }));
  }
  const { outer } = context;
  const outside = matching(outer?.scope.attributes ?? []);
  if (outer && outside.length > 0) {
    return outside.map((attribute) => ({ ...attribute, expression: outer.import(referenceTo(attribute)) }));
  }

  const struct = findName(qualifier, span, scope);
  if (!struct) throw new SqlError('CANNOT_RESOLVE_STAR_EXPAND', { qualifier }, span);
  if (struct.type.kind !== 'struct') {
    throw new SqlError('CANNOT_EXPAND_NON_STRUCT', { qualifier, type: sqlTypeName(struct.type) }, span);
  }
  return struct.type.fields.map(({ name }, position) => ({
    name,
    qualifier: [],
    expression: { ...fieldAt(struct, position, context.binder), text: `${struct.text}.${name} AS ${name}` },
  }));
}
