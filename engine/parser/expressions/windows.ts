import type { Cursor } from '../cursor';
import { standaloneIdentifier } from '../names';
import type { FrameBoundSyntax, SortItemSyntax, WindowSpecificationSyntax, WindowSyntax } from '../syntax/expression';
import type { NamedWindowSyntax } from '../syntax/query';
import { expression } from './operators';

export function sortItem(cursor: Cursor): SortItemSyntax {
  const item = { expression: expression(cursor), descending: cursor.acceptOneOf('ASC', 'DESC') === 'DESC' };
  return cursor.accept('NULLS') ? { ...item, nullsFirst: cursor.expectOneOf('FIRST', 'LAST') === 'FIRST' } : item;
}

/** What follows OVER, or the AS of a WINDOW clause. */
export function windowReference(cursor: Cursor): WindowSyntax {
  const { start } = cursor;
  if (cursor.peek() === '(' && !(cursor.atName(1) && cursor.peek(2) === ')')) return specification(cursor);
  const name = cursor.peek() === '(' ? cursor.parenthesized(standaloneIdentifier) : standaloneIdentifier(cursor);
  return { kind: 'reference', name, span: cursor.spanFrom(start) };
}

export function windowClause(cursor: Cursor): NamedWindowSyntax[] {
  const { start } = cursor;
  if (!cursor.accept('WINDOW')) return [];
  const windows = new Map<string, WindowSyntax>();
  do {
    const name = standaloneIdentifier(cursor);
    if (windows.has(name)) throw cursor.invalid(`The window ${name} is defined twice`, start);
    cursor.expect('AS');
    windows.set(name, windowReference(cursor));
  } while (cursor.accept(','));

  for (const window of windows.values()) {
    if (window.kind === 'reference' && windows.get(window.name)?.kind !== 'specification') {
      throw cursor.invalid(`This WINDOW clause does not spell out a window named ${window.name}`, window.span.start);
    }
  }
  return [...windows].map(([name, window]) => ({ name, window }));
}

function specification(cursor: Cursor): WindowSpecificationSyntax {
  const { start } = cursor;
  cursor.expect('(');
  const clustered = cursor.accept('CLUSTER', 'BY');
  const partitioned = clustered || cursor.accept('PARTITION', 'BY') || cursor.accept('DISTRIBUTE', 'BY');
  const partitionBy = partitioned ? cursor.list(expression) : [];
  const ordered = !clustered && (cursor.accept('ORDER', 'BY') || cursor.accept('SORT', 'BY'));
  const orderBy = ordered ? cursor.list(sortItem) : [];
  const frame = optionalFrame(cursor);
  cursor.expect(')');
  return { kind: 'specification', partitionBy, orderBy, frame, span: cursor.spanFrom(start) };
}

function optionalFrame(cursor: Cursor): WindowSpecificationSyntax['frame'] {
  const keyword = cursor.acceptOneOf('ROWS', 'RANGE');
  if (!keyword) return undefined;
  const unit = keyword === 'ROWS' ? 'rows' : 'range';
  if (!cursor.accept('BETWEEN')) return { unit, start: frameBound(cursor), end: { kind: 'currentRow' } };
  const start = frameBound(cursor);
  cursor.expect('AND');
  return { unit, start, end: frameBound(cursor) };
}

function frameBound(cursor: Cursor): FrameBoundSyntax {
  if (cursor.accept('UNBOUNDED', 'PRECEDING')) return { kind: 'unboundedPreceding' };
  if (cursor.accept('UNBOUNDED', 'FOLLOWING')) return { kind: 'unboundedFollowing' };
  if (cursor.accept('CURRENT', 'ROW')) return { kind: 'currentRow' };
  const offset = expression(cursor);
  return { kind: cursor.expectOneOf('PRECEDING', 'FOLLOWING') === 'PRECEDING' ? 'preceding' : 'following', offset };
}
