import type { Cursor } from './cursor';
import { words } from './keywords';
import { END } from './lexer';

// Spark lets nearly any keyword be a name. These tests tell the two uses apart by the tokens that follow.

const INFIX_OPERATORS = words('= <=> <> < <= > >= / % & | ^ || . [ ] -> AND OR IS IN LIKE BETWEEN AS');
const SET_OPERATORS = words('UNION EXCEPT MINUS INTERSECT');
const JOIN_WORDS = words('JOIN INNER CROSS LEFT RIGHT FULL SEMI ANTI NATURAL LATERAL ON USING');

/** Lookahead is capped, since scanning to the end from every token would take quadratic time. */
const FARTHEST = 10_000;

/** Whether an operand could begin at this token. */
export function atOperand(cursor: Cursor, ahead: number): boolean {
  return !cursor.atBoundary(ahead) && !INFIX_OPERATORS.has(cursor.peek(ahead));
}

/** Whether a keyword begins a clause of a query here. */
export function atClause(cursor: Cursor, ahead = 0): boolean {
  const next = cursor.peek(ahead + 1);
  switch (cursor.peek(ahead)) {
    case 'FROM':
    case 'WHERE':
    case 'HAVING':
    case 'LIMIT':
    case 'OFFSET':
    case 'SELECT':
    case 'UNION':
    case 'EXCEPT':
    case 'MINUS':
    case 'INTERSECT':
      return !cursor.atBoundary(ahead + 1);
    case 'GROUP':
    case 'ORDER':
    case 'SORT':
    case 'CLUSTER':
    case 'DISTRIBUTE':
      return next === 'BY';
    case 'LATERAL':
      return next === 'VIEW';
    case 'WINDOW':
      return cursor.peek(ahead + 2) === 'AS';
    case 'INSERT':
      return next === 'INTO' || next === 'OVERWRITE';
    default:
      return false;
  }
}

/** Whether the current word is the alias of the select item before it. */
export function atColumnAlias(cursor: Cursor): boolean {
  if (!cursor.atName()) return false;
  return !atClause(cursor) || (cursor.peek(1) === 'FROM' && atClause(cursor, 1) && !SET_OPERATORS.has(cursor.peek()));
}

const endsRelation = (cursor: Cursor, ahead: number): boolean =>
  cursor.atBoundary(ahead) || atClause(cursor, ahead) || JOIN_WORDS.has(cursor.peek(ahead));

/** Whether the current word is the alias of the relation before it. */
export function atTableAlias(cursor: Cursor): boolean {
  const tag = cursor.peek();
  if (!cursor.atName() || atClause(cursor) || JOIN_WORDS.has(tag) || SET_OPERATORS.has(tag)) return false;
  if (tag === 'MAP' || tag === 'REDUCE') return endsRelation(cursor, 1);
  return !atPivot(cursor);
}

export function atPivot(cursor: Cursor): boolean {
  if (cursor.peek() === 'PIVOT') return cursor.peek(1) === '(';
  return cursor.peek() === 'UNPIVOT' && (cursor.peek(1) === '(' || cursor.peek(2) === 'NULLS');
}

/** Whether a query begins here, as opposed to an expression, a relation or a name. */
export function atQuery(cursor: Cursor, ahead = 0): boolean {
  let first = ahead;
  for (; cursor.peek(first) === '('; first++) {
    // No query may be nested so deeply.
    if (first > FARTHEST) return false;
    const follower = cursor.after(first);
    if (cursor.peek(follower) === ',' || !(cursor.atBoundary(follower) || atClause(cursor, follower))) return false;
  }
  switch (cursor.peek(first)) {
    case 'SELECT':
    case 'VALUES':
      return atOperand(cursor, first + 1);
    case 'FROM':
      return cursor.atName(first + 1) ? atOperand(cursor, first + 1) : cursor.peek(first + 1) === '(';
    case 'WITH':
    case 'TABLE':
    case 'MAP':
    case 'REDUCE':
      return cursor.atName(first + 1) && atOperand(cursor, first + 1);
    default:
      return false;
  }
}

export const atSubquery = (cursor: Cursor): boolean => cursor.peek() === '(' && atQuery(cursor, 1);

/** Whether the word CASE has a WHEN to go with it, and so is not a name. */
export function atCase(cursor: Cursor): boolean {
  if (!atOperand(cursor, 1)) return false;
  for (let ahead = 1; !cursor.atBoundary(ahead); ahead = cursor.after(ahead)) {
    if (cursor.peek(ahead) === 'WHEN' || ahead > FARTHEST) return true;
    if (atClause(cursor, ahead) && cursor.peek(ahead - 1) !== 'DISTINCT') return false;
  }
  return false;
}

/** How often a token stands directly inside the parentheses that open at `ahead`, with something after it. */
export function countInside(cursor: Cursor, ahead: number, tag: string): number {
  let count = 0;
  for (let next = ahead + 1; cursor.peek(next) !== ')' && cursor.peek(next) !== END; next = cursor.after(next)) {
    if (cursor.peek(next) === tag && !cursor.atBoundary(next + 1)) count++;
  }
  return count;
}
