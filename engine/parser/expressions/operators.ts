import type { Cursor } from '../cursor';
import { NUMBER } from '../lexer';
import { atOperand } from '../lookahead';
import type { ExpressionSyntax } from '../syntax/expression';
import { callAt } from './nodes';
import { withPredicate } from './predicates';
import { primary } from './primary';

const COMPARISON = 1;

const PRECEDENCE = new Map([
  ...['=', '<=>', '<>', '<', '<=', '>', '>='].map((operator) => [operator, COMPARISON] as const),
  ['|', 2],
  ['^', 3],
  ['&', 4],
  ...['+', '-', '||'].map((operator) => [operator, 5] as const),
  ...['*', '/', '%', 'DIV'].map((operator) => [operator, 6] as const),
]);

const PREFIX_FUNCTIONS = new Map([
  ['-', 'negative'],
  ['+', 'positive'],
  ['~', '~'],
]);

export const expression = (cursor: Cursor): ExpressionSyntax => cursor.nested(disjunction);

/** An expression without AND, OR, NOT and the predicates such as IN. */
export const valueExpression = (cursor: Cursor): ExpressionSyntax => cursor.nested(() => binary(cursor, COMPARISON));

const disjunction = (cursor: Cursor): ExpressionSyntax => chain(cursor, 'OR', conjunction);
const conjunction = (cursor: Cursor): ExpressionSyntax => chain(cursor, 'AND', negation);

function chain(cursor: Cursor, keyword: string, operand: (cursor: Cursor) => ExpressionSyntax): ExpressionSyntax {
  const { start } = cursor;
  const first = operand(cursor);
  if (!cursor.accept(keyword)) return first;
  const others = cursor.sequence(operand, () => cursor.accept(keyword));
  return callAt(keyword.toLowerCase(), [first, ...others], cursor.spanFrom(start));
}

function negation(cursor: Cursor): ExpressionSyntax {
  const { start } = cursor;
  if (cursor.peek() !== 'NOT' || !atOperand(cursor, 1)) return withPredicate(cursor, binary(cursor, COMPARISON), start);
  cursor.skip();
  return callAt('not', [cursor.nested(negation)], cursor.spanFrom(start));
}

/** Precedence climbing over the operators that bind at least as tightly as `lowest`. */
function binary(cursor: Cursor, lowest: number): ExpressionSyntax {
  const { start } = cursor;
  let left = unary(cursor);
  for (;;) {
    const operator = cursor.peek();
    const precedence = PRECEDENCE.get(operator) ?? 0;
    if (precedence < lowest || (operator === 'DIV' && !atOperand(cursor, 1))) return left;
    cursor.skip();
    const right = precedence === COMPARISON ? comparand(cursor) : binary(cursor, precedence + 1);
    const span = cursor.spanFrom(start);
    left =
      operator === '<>'
        ? callAt('not', [callAt('=', [left, right], span)], span)
        : callAt(operator.toLowerCase(), [left, right], span);
  }
}

/**
 * The right side of a comparison. In `a = 1 || b = 2` the bars are Hive's OR: as concatenation they would make a
 * comparison of a comparison, which nobody means.
 */
function comparand(cursor: Cursor): ExpressionSyntax {
  const { index, positionalParameters } = cursor;
  const operand = binary(cursor, COMPARISON + 1);
  if (PRECEDENCE.get(cursor.peek()) !== COMPARISON) return operand;

  const end = cursor.index;
  cursor.index = index;
  while (cursor.index < end && cursor.peek() !== '||' && cursor.peek() !== 'CASE') cursor.skip(cursor.after(0));
  if (cursor.index >= end || cursor.peek() !== '||') {
    cursor.index = end;
    return operand;
  }
  cursor.retag('OR');
  cursor.index = index;
  cursor.positionalParameters = positionalParameters;
  return binary(cursor, COMPARISON + 1);
}

function unary(cursor: Cursor): ExpressionSyntax {
  const name = PREFIX_FUNCTIONS.get(cursor.peek());
  if (name === undefined || (name === 'negative' && cursor.peek(1) === NUMBER)) return primary(cursor);
  const { start } = cursor;
  cursor.skip();
  const call = callAt(name, [cursor.nested(unary)], cursor.spanFrom(start));
  return name === 'negative' ? { ...call, isMinusSign: true } : call;
}
