import { SqlError } from '../../base/errors/sql-error';
import { ansiRelationPrecedence } from '../../base/settings/definitions/parser';
import type { Cursor } from '../cursor';
import { callArguments } from '../expressions/calls';
import { expression } from '../expressions/operators';
import { atClause, atOperand, atPivot, atSubquery, atTableAlias } from '../lookahead';
import { dottedName, identifier, identifierList, objectName } from '../names';
import type { CallSyntax } from '../syntax/expression';
import type { JoinSyntax, JoinType, RelationSyntax } from '../syntax/query';
import { pivot } from './pivot';
import { query } from './query';
import { withSample } from './sample';

export function fromClause(cursor: Cursor): RelationSyntax {
  cursor.expect('FROM');
  const { start } = cursor;
  let relation = joinedRelation(cursor);
  while (cursor.accept(',')) {
    const lateral = atLateral(cursor);
    // By default a comma binds as tightly as JOIN, so `a, b JOIN c` can join `c` to `a`.
    const right = cursor.ansiFlag(ansiRelationPrecedence) ? joinedRelation(cursor) : relationPrimary(cursor);
    const span = cursor.spanFrom(start);
    relation = { kind: 'join', type: 'inner', left: relation, right, lateral, natural: false, span };
    relation = withJoins(cursor, relation, start);
  }
  const viewed = withLateralViews(cursor, relation);
  if (viewed !== relation && atPivot(cursor)) throw cursor.unsupported('PIVOT or UNPIVOT after LATERAL VIEW', start);
  return viewed;
}

export function withLateralViews<Input extends RelationSyntax | undefined>(
  cursor: Cursor,
  input: Input,
): RelationSyntax | Input {
  let relation: RelationSyntax | Input = input;
  for (let { start } = cursor; cursor.accept('LATERAL', 'VIEW'); { start } = cursor) {
    const outer = cursor.peek(1) !== '(' && cursor.accept('OUTER');
    const call = tableCall(cursor, cursor.start, dottedName(cursor));
    const alias = identifier(cursor);
    const hasColumns = cursor.accept('AS') || atTableAlias(cursor);
    const columns = hasColumns ? cursor.list(identifier) : [];
    relation = { kind: 'lateralView', input: relation, call, outer, alias, columns, span: cursor.spanFrom(start) };
  }
  return relation;
}

export function inlineTable(cursor: Cursor): RelationSyntax {
  const { start } = cursor;
  cursor.expect('VALUES');
  return withAlias(cursor, { kind: 'values', rows: cursor.sequence(expression), span: cursor.spanFrom(start) });
}

function joinedRelation(cursor: Cursor): RelationSyntax {
  const { start } = cursor;
  return withJoins(cursor, relationPrimary(cursor), start);
}

function withJoins(cursor: Cursor, first: RelationSyntax, start: number): RelationSyntax {
  for (let relation = first; ;) {
    const next = atPivot(cursor) ? pivot(cursor, relation) : optionalJoin(cursor, relation, start);
    if (!next) return relation;
    relation = next;
  }
}

function joinType(cursor: Cursor): JoinType | 'cross' | undefined {
  if (cursor.accept('SEMI') || cursor.accept('LEFT', 'SEMI')) return 'semi';
  if (cursor.accept('ANTI') || cursor.accept('LEFT', 'ANTI')) return 'anti';
  const keyword = cursor.acceptOneOf('INNER', 'CROSS', 'LEFT', 'RIGHT', 'FULL');
  if (keyword !== undefined && keyword !== 'INNER' && keyword !== 'CROSS') cursor.accept('OUTER');
  return keyword?.toLowerCase() as Lowercase<NonNullable<typeof keyword>> | undefined;
}

function optionalJoin(cursor: Cursor, left: RelationSyntax, start: number): JoinSyntax | undefined {
  const joinStart = cursor.start;
  const natural = cursor.accept('NATURAL');
  const written = joinType(cursor);
  if (!natural && !written && cursor.peek() !== 'JOIN') return undefined;
  cursor.expect('JOIN');
  const lateral = atLateral(cursor);
  const right = relationPrimary(cursor);
  const on = !natural && cursor.accept('ON') ? expression(cursor) : undefined;
  const using = !natural && !on && cursor.accept('USING') ? identifierList(cursor) : undefined;

  const type = written === undefined || written === 'cross' ? 'inner' : written;
  const span = cursor.spanFrom(joinStart);
  if (natural && (lateral || written === 'cross')) {
    throw new SqlError('INCOMPATIBLE_JOIN_TYPES', { first: 'NATURAL', second: lateral ? 'LATERAL' : 'CROSS' }, span);
  }
  if (lateral && using) throw cursor.unsupported('a LATERAL join with USING', joinStart);
  if (lateral && type !== 'inner' && type !== 'left') throw new SqlError('INVALID_LATERAL_JOIN_TYPE', { type }, span);
  return {
    kind: 'join',
    type,
    left,
    right,
    lateral,
    natural,
    on,
    using,
    isCross: written === 'cross',
    span: cursor.spanFrom(start),
  };
}

const atLateral = (cursor: Cursor): boolean => cursor.peek() === 'LATERAL' && atOperand(cursor, 1);

function relationPrimary(cursor: Cursor): RelationSyntax {
  const { start } = cursor;
  if (!atLateral(cursor)) return plainRelation(cursor);
  cursor.skip();
  const isSubquery = atSubquery(cursor);
  const relation = plainRelation(cursor);
  if (!isSubquery && (relation.kind === 'aliased' ? relation.input : relation).kind !== 'tableFunction') {
    throw cursor.invalid('Only a subquery or a table function can follow LATERAL', start);
  }
  return relation;
}

function plainRelation(cursor: Cursor): RelationSyntax {
  const { start } = cursor;
  if (cursor.peek() === '(') {
    const inner: RelationSyntax = atSubquery(cursor)
      ? { kind: 'derived', query: cursor.parenthesized(query), span: cursor.spanFrom(start) }
      : cursor.parenthesized(() => cursor.nested(joinedRelation));
    return withAlias(cursor, withSample(cursor, inner));
  }
  if (cursor.peek() === 'VALUES' && atOperand(cursor, 1) && !atClause(cursor, 1)) return inlineTable(cursor);

  const { parts, span } = objectName(cursor);
  if (cursor.peek() === '(') {
    if (parts.length > 1) throw cursor.invalid('The name of a table function cannot have a database', start);
    const call = tableCall(cursor, start, parts);
    return withAlias(cursor, { kind: 'tableFunction', call, span: call.span });
  }
  const timeTravel = cursor.peek() === 'FOR' ? 1 : 0;
  if (cursor.peek(timeTravel + 1) === 'AS' && cursor.peek(timeTravel + 2) === 'OF') {
    throw cursor.unsupported('reading a table as of an earlier version or time', start);
  }
  return withAlias(cursor, withSample(cursor, { kind: 'table', name: parts, span }));
}

function tableCall(cursor: Cursor, start: number, name: readonly string[]): CallSyntax {
  return {
    kind: 'call',
    name,
    ...cursor.parenthesized(() => callArguments(cursor, name)),
    span: cursor.spanFrom(start),
  };
}

function withAlias(cursor: Cursor, input: RelationSyntax): RelationSyntax {
  // As in Spark, an AS that no name follows is itself the alias.
  const hasKeyword = cursor.peek() === 'AS' && cursor.peek(1) !== '(' && !cursor.atBoundary(1) && cursor.accept('AS');
  if (!hasKeyword && cursor.peek() !== 'AS' && !atTableAlias(cursor)) return input;
  const alias = identifier(cursor);
  const columns = cursor.peek() === '(' ? identifierList(cursor) : undefined;
  return { kind: 'aliased', input, alias, columns, span: cursor.spanFrom(input.span.start) };
}
