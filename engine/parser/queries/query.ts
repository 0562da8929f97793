import { legacySetOperationPrecedence } from '../../base/settings/definitions/parser';
import type { Cursor } from '../cursor';
import { expression } from '../expressions/operators';
import { sortItem, windowClause } from '../expressions/windows';
import { atQuery } from '../lookahead';
import { identifierList, objectName, standaloneIdentifier } from '../names';
import type { CommonTableSyntax, QueryBodySyntax, QuerySyntax, RelationSyntax } from '../syntax/query';
import { fromClause, inlineTable } from './relations';
import { atSelect, select, selectAllFrom } from './select';

export const query = (cursor: Cursor): QuerySyntax =>
  cursor.nested(() => queryAfter(cursor, cursor.start, withClause(cursor)));

/** The rest of a query whose WITH clause has been read. */
export function queryAfter(cursor: Cursor, start: number, commonTables: readonly CommonTableSyntax[]): QuerySyntax {
  return organized(cursor, start, commonTables, setOperations(cursor, intersections));
}

/** The `SELECT …` that follows a leading FROM, with its own ORDER BY and LIMIT. */
export function queryFrom(
  cursor: Cursor,
  from: RelationSyntax,
  commonTables: readonly CommonTableSyntax[],
): QuerySyntax {
  return organized(cursor, cursor.start, commonTables, select(cursor, from));
}

export function withClause(cursor: Cursor): CommonTableSyntax[] {
  if (!cursor.accept('WITH')) return [];
  const names = new Set<string>();
  return cursor.list(() => {
    const { start } = cursor;
    const name = standaloneIdentifier(cursor);
    if (names.has(name)) throw cursor.invalid(`This WITH clause defines ${name} twice`, start);
    if (name.toUpperCase() === 'RECURSIVE' && cursor.atName() && cursor.peek() !== 'AS') {
      throw cursor.unexpected('AS, as WITH cannot be recursive');
    }
    names.add(name);
    const columns = cursor.peek() === '(' && !atQuery(cursor, 1) ? identifierList(cursor) : undefined;
    cursor.accept('AS');
    return { name, columns, query: cursor.parenthesized(query), span: cursor.spanFrom(start) };
  });
}

function organized(
  cursor: Cursor,
  start: number,
  commonTables: readonly CommonTableSyntax[],
  body: QueryBodySyntax,
): QuerySyntax {
  const clausesStart = cursor.start;
  const orderBy = cursor.accept('ORDER', 'BY') ? cursor.list(sortItem) : [];
  const clusterBy = cursor.accept('CLUSTER', 'BY') ? cursor.list(expression) : [];
  const distributeBy = cursor.accept('DISTRIBUTE', 'BY') ? cursor.list(expression) : [];
  const sortBy = cursor.accept('SORT', 'BY') ? cursor.list(sortItem) : [];
  if ([orderBy.length, clusterBy.length, distributeBy.length + sortBy.length].filter(Boolean).length > 1) {
    throw cursor.unsupported('ORDER BY or CLUSTER BY together with another clause that arranges rows', clausesStart);
  }
  return {
    with: commonTables,
    body,
    orderBy,
    sortBy: [...sortBy, ...clusterBy.map((key) => ({ expression: key, descending: false }))],
    distributeBy: [...distributeBy, ...clusterBy],
    windows: windowClause(cursor),
    limit: cursor.accept('LIMIT') && !cursor.accept('ALL') ? expression(cursor) : undefined,
    offset: cursor.accept('OFFSET') ? expression(cursor) : undefined,
    span: cursor.spanFrom(start),
  };
}

const OPERATORS = { UNION: 'union', EXCEPT: 'except', MINUS: 'except', INTERSECT: 'intersect' } as const;
const ALL_OPERATORS = Object.keys(OPERATORS) as (keyof typeof OPERATORS)[];

function intersections(cursor: Cursor): QueryBodySyntax {
  return cursor.flag(legacySetOperationPrecedence)
    ? queryPrimary(cursor)
    : setOperations(cursor, queryPrimary, ['INTERSECT']);
}

function setOperations(
  cursor: Cursor,
  operand: (cursor: Cursor) => QueryBodySyntax,
  keywords = ALL_OPERATORS,
): QueryBodySyntax {
  const { start } = cursor;
  let left = operand(cursor);
  const atOperator = (): boolean => keywords.some((keyword) => keyword === cursor.peek());
  if (!atOperator()) return left;
  const steps = cursor.sequence(() => {
    const operator = OPERATORS[cursor.expectOneOf(...keywords)];
    const all = cursor.acceptOneOf('ALL', 'DISTINCT') === 'ALL';
    return { operator, all, right: operand(cursor), span: cursor.spanFrom(start) };
  }, atOperator);
  for (const step of steps) left = { kind: 'setOperation', left, ...step };
  return left;
}

function queryPrimary(cursor: Cursor): QueryBodySyntax {
  if (atSelect(cursor)) return select(cursor);
  if (cursor.peek() === '(') return { kind: 'nested', query: cursor.parenthesized(query) };
  if (cursor.peek() === 'FROM') return fromFirst(cursor);
  if (cursor.peek() === 'VALUES') return selectAllFrom(inlineTable(cursor));
  if (!cursor.accept('TABLE')) throw cursor.unexpected('a query');
  const { parts, span } = objectName(cursor);
  return selectAllFrom({ kind: 'table', name: parts, span });
}

/** `FROM t SELECT … SELECT …` gives the rows of all its selects. */
function fromFirst(cursor: Cursor): QueryBodySyntax {
  const { start } = cursor;
  const from = fromClause(cursor);
  let body: QueryBodySyntax = { kind: 'nested', query: queryFrom(cursor, from, []) };
  while (atSelect(cursor)) {
    const right = { kind: 'nested', query: queryFrom(cursor, from, []) } as const;
    body = { kind: 'setOperation', operator: 'union', all: true, left: body, right, span: cursor.spanFrom(start) };
  }
  return body;
}
