import { SqlError } from '../../base/errors/sql-error';
import { BOOLEAN, STRING } from '../../base/types/data-type';
import type { Cursor } from '../cursor';
import { atOperand, atSubquery } from '../lookahead';
import { query } from '../queries/query';
import { checkRepetition } from '../repetition';
import type { ExpressionSyntax } from '../syntax/expression';
import { callAt, literalAt } from './nodes';
import { expression, valueExpression } from './operators';
import { atString, stringLiteral } from './strings';

/** What a predicate tests. */
interface Subject {
  readonly value: ExpressionSyntax;
  readonly start: number;
  readonly negated: boolean;
}

type Predicate = (cursor: Cursor, subject: Subject) => ExpressionSyntax;

const PREDICATES = new Map<string, Predicate>([
  ['BETWEEN', between],
  ['IN', membership],
  ['LIKE', (cursor, subject) => like(cursor, subject, 'like')],
  ['ILIKE', (cursor, subject) => like(cursor, subject, 'ilike')],
  ['RLIKE', regularExpression],
  ['REGEXP', regularExpression],
]);

/** Applies the IS, BETWEEN, IN or LIKE that follows a value, if one does. */
export function withPredicate(cursor: Cursor, value: ExpressionSyntax, start: number): ExpressionSyntax {
  if (cursor.peek() === 'IS' && !cursor.atBoundary(1)) return isTest(cursor, value, start);
  const negated = cursor.peek() === 'NOT';
  const length = negated ? 2 : 1;
  const predicate = PREDICATES.get(cursor.peek(length - 1));
  if (!predicate || !atOperand(cursor, length)) return value;
  cursor.skip(length);
  return predicate(cursor, { value, start, negated });
}

const negatedIf = (negated: boolean, test: ExpressionSyntax): ExpressionSyntax =>
  negated ? callAt('not', [test], test.span) : test;

function isTest(cursor: Cursor, value: ExpressionSyntax, start: number): ExpressionSyntax {
  cursor.expect('IS');
  const negated = cursor.accept('NOT');
  const test = cursor.expectOneOf('NULL', 'TRUE', 'FALSE', 'UNKNOWN', 'DISTINCT');
  if (test === 'DISTINCT') {
    cursor.expect('FROM');
    return negatedIf(!negated, callAt('<=>', [value, valueExpression(cursor)], cursor.spanFrom(start)));
  }
  const span = cursor.spanFrom(start);
  if (test === 'NULL' || test === 'UNKNOWN') return callAt(negated ? 'isnotnull' : 'isnull', [value], span);
  return negatedIf(negated, callAt('<=>', [value, literalAt(test === 'TRUE', BOOLEAN, span)], span));
}

function between(cursor: Cursor, { value, start, negated }: Subject): ExpressionSyntax {
  const lower = valueExpression(cursor);
  cursor.expect('AND');
  const upper = valueExpression(cursor);
  checkRepetition(cursor, value, 2);
  const span = cursor.spanFrom(start);
  return negatedIf(
    negated,
    callAt('and', [callAt('>=', [value, lower], span), callAt('<=', [value, upper], span)], span),
  );
}

function membership(cursor: Cursor, { value, start, negated }: Subject): ExpressionSyntax {
  // `IN ((SELECT …))` is a list of one scalar subquery.
  const isList = !atSubquery(cursor) || (cursor.peek(1) === '(' && cursor.peek(cursor.after(1)) === ')');
  if (isList) {
    const items = cursor.parenthesized(() => cursor.sequence(expression));
    return negatedIf(negated, callAt('in', [value, ...items], cursor.spanFrom(start)));
  }
  const operands = value.kind === 'row' ? value.items.map((item) => item.expression) : [value];
  const subquery = cursor.parenthesized(query);
  return negatedIf(negated, { kind: 'subquery', test: 'in', query: subquery, operands, span: cursor.spanFrom(start) });
}

function regularExpression(cursor: Cursor, { value, start, negated }: Subject): ExpressionSyntax {
  return negatedIf(negated, callAt('rlike', [value, valueExpression(cursor)], cursor.spanFrom(start)));
}

function like(cursor: Cursor, subject: Subject, name: 'like' | 'ilike'): ExpressionSyntax {
  const quantifier = cursor.peek(1) === '(' ? cursor.acceptOneOf('ANY', 'SOME', 'ALL') : undefined;
  if (quantifier) return quantifiedLike(cursor, subject, name, quantifier === 'ALL');

  const args = [subject.value, valueExpression(cursor)];
  if (cursor.peek() === 'ESCAPE' && atString(cursor, 1)) {
    const { start } = cursor;
    cursor.skip();
    const escape = stringLiteral(cursor);
    if (escape.length !== 1) throw new SqlError('INVALID_ESC', {}, cursor.spanFrom(start));
    args.push(literalAt(escape, STRING, cursor.spanFrom(start)));
  }
  const call = callAt(name, args, cursor.spanFrom(subject.start));
  return negatedIf(subject.negated, { ...call, isUnnamedOperator: args.length === 3 });
}

/** Known to be a constant string before any function is looked up, which decides how Spark names the column. */
function isPlainlyConstantText(syntax: ExpressionSyntax): boolean {
  if (syntax.kind === 'cast') return syntax.type.kind === 'string' && syntax.input.kind === 'literal';
  if (syntax.kind === 'call') return syntax.name[0] === '||' && syntax.args.every(isPlainlyConstantText);
  return syntax.kind === 'literal' && syntax.type.kind === 'string';
}

function quantifiedLike(cursor: Cursor, subject: Subject, name: 'like' | 'ilike', all: boolean): ExpressionSyntax {
  const { value, start, negated } = subject;
  if (cursor.accept('(', ')')) throw cursor.invalid('LIKE ANY and LIKE ALL need at least one pattern', start);
  const patterns = cursor.parenthesizedList(expression);
  const span = cursor.spanFrom(start);
  if (patterns.every(isPlainlyConstantText)) {
    const args = [value, ...patterns].map((text) => (name === 'ilike' ? callAt('lower', [text], text.span) : text));
    return { ...callAt(`${negated ? 'not' : ''}like${all ? 'all' : 'any'}`, args, span), isUnnamedOperator: true };
  }
  checkRepetition(cursor, value, patterns.length);
  const tests = patterns.map((pattern) => negatedIf(negated, callAt(name, [value, pattern], span)));
  return tests.length === 1 ? tests[0] : callAt(all ? 'and' : 'or', tests, span);
}
