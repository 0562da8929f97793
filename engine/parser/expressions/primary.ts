import type { Cursor } from '../cursor';
import { atColumnAlias, atSubquery } from '../lookahead';
import { identifier, identifierClause, identifierList, standaloneIdentifier } from '../names';
import { query } from '../queries/query';
import type { ExpressionSyntax, SelectItemSyntax } from '../syntax/expression';
import { functionCall } from './calls';
import { optionalConstant } from './constants';
import { expression, valueExpression } from './operators';
import { optionalSpecialForm } from './special-forms';

/** An operand, with the subscripts and fields that follow it. */
export function primary(cursor: Cursor): ExpressionSyntax {
  const { start } = cursor;
  let result = optionalConstant(cursor) ?? operand(cursor);
  for (;;) {
    if (cursor.peek() === '[') {
      cursor.skip();
      const index = valueExpression(cursor);
      cursor.expect(']');
      result = { kind: 'subscript', input: result, index, span: cursor.spanFrom(start) };
    } else if (cursor.peek() === '.') {
      cursor.skip();
      if (result.kind === 'name') {
        const parts: string[] = [...result.parts];
        do parts.push(identifier(cursor));
        while (cursor.accept('.'));
        result = { kind: 'name', parts, span: cursor.spanFrom(start) };
      } else {
        result = { kind: 'field', input: result, name: identifier(cursor), span: cursor.spanFrom(start) };
      }
    } else {
      return result;
    }
  }
}

/** An expression with its optional alias. */
export function selectItem(cursor: Cursor): SelectItemSyntax {
  const value = expression(cursor);
  const hasKeyword = cursor.peek() === 'AS' && !cursor.atBoundary(1) && cursor.accept('AS');
  if (cursor.peek() === '(') return { expression: value, aliases: identifierList(cursor) };
  return { expression: value, aliases: hasKeyword || atColumnAlias(cursor) ? [standaloneIdentifier(cursor)] : [] };
}

function operand(cursor: Cursor): ExpressionSyntax {
  const { start } = cursor;
  if (cursor.peek(cursor.after(0)) === '->') return lambda(cursor);
  if (cursor.peek() === '(') return parenthesized(cursor);
  if (cursor.accept('*')) return { kind: 'star', qualifier: [], span: cursor.spanFrom(start) };
  if (cursor.accept('?'))
    return { kind: 'parameter', key: cursor.positionalParameters++, span: cursor.spanFrom(start) };
  if (cursor.accept(':')) return { kind: 'parameter', key: identifier(cursor), span: cursor.spanFrom(start) };
  return optionalSpecialForm(cursor) ?? named(cursor);
}

function lambda(cursor: Cursor): ExpressionSyntax {
  const { start } = cursor;
  const parameters = cursor.peek() === '(' ? identifierList(cursor) : [identifier(cursor)];
  cursor.expect('->');
  return { kind: 'lambda', parameters, body: expression(cursor), span: cursor.spanFrom(start) };
}

function parenthesized(cursor: Cursor): ExpressionSyntax {
  const { start } = cursor;
  if (atSubquery(cursor)) {
    const subquery = cursor.parenthesized(query);
    return { kind: 'subquery', test: 'scalar', query: subquery, operands: [], span: cursor.spanFrom(start) };
  }
  cursor.expect('(');
  const items = cursor.sequence(selectItem);
  if (items.length === 1 && items[0].aliases.length > 0)
    throw cursor.unexpected('a comma, as only a row names its parts');
  cursor.expect(')');
  return items.length === 1
    ? items[0].expression
    : { kind: 'row', items, hasKeyword: false, span: cursor.spanFrom(start) };
}

/** Reserved words that are also the names of functions. */
const RESERVED_FUNCTIONS = new Set(['LEFT', 'RIGHT', 'FILTER', 'ANY', 'SOME', 'PERCENTILE_CONT', 'PERCENTILE_DISC']);

/** A column, a qualified star or a call. */
function named(cursor: Cursor): ExpressionSyntax {
  const { start } = cursor;
  if (cursor.peek(1) === '(' && RESERVED_FUNCTIONS.has(cursor.peek()))
    return functionCall(cursor, [cursor.take()], start);
  if (!cursor.atName()) throw cursor.unexpected('an expression');

  const parts = cursor.at('IDENTIFIER', '(') ? identifierClause(cursor) : [identifier(cursor)];
  while (cursor.accept('.')) {
    if (cursor.accept('*')) return { kind: 'star', qualifier: parts, span: cursor.spanFrom(start) };
    parts.push(identifier(cursor));
  }
  return cursor.peek() === '('
    ? functionCall(cursor, parts, start)
    : { kind: 'name', parts, span: cursor.spanFrom(start) };
}
