import type { Cursor } from '../cursor';
import { dataType } from '../data-types';
import { expression } from '../expressions/operators';
import { stringLiteral } from '../expressions/strings';
import { dottedName, standaloneIdentifier } from '../names';
import type { ColumnPositionSyntax, NewColumnSyntax } from '../syntax/alter-table';
import type { ColumnDefinitionSyntax } from '../syntax/clauses';
import type { ClauseReaders } from './clauses';
import { clause, unorderedClauses } from './clauses';

/** A statement or a part of one while its clauses are being read. */
export type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

/** Checks an expression, and gives its source text. */
export function expressionText(cursor: Cursor): string {
  const { start } = cursor;
  expression(cursor);
  return cursor.textFrom(start);
}

export function optionalPosition(cursor: Cursor): ColumnPositionSyntax | undefined {
  if (cursor.accept('FIRST')) return 'first';
  return cursor.accept('AFTER') ? { after: standaloneIdentifier(cursor) } : undefined;
}

function columnClauses(cursor: Cursor, column: Draft<ColumnDefinitionSyntax>): ClauseReaders {
  return {
    ...clause(cursor, 'NOT NULL', () => (column.notNull = true)),
    ...clause(cursor, 'DEFAULT', () => (column.default = expressionText(cursor))),
    ...clause(cursor, 'COMMENT', () => (column.comment = stringLiteral(cursor))),
  };
}

/** A column of CREATE TABLE. */
export function columnDefinition(cursor: Cursor): ColumnDefinitionSyntax {
  const column: Draft<ColumnDefinitionSyntax> = { name: standaloneIdentifier(cursor), type: dataType(cursor) };
  unorderedClauses(cursor, {
    ...columnClauses(cursor, column),
    ...clause(cursor, 'GENERATED ALWAYS AS', () => (column.generated = cursor.parenthesized(expressionText))),
  });
  return column;
}

/** A column of ALTER TABLE. */
export function newColumn(cursor: Cursor): NewColumnSyntax {
  const path = dottedName(cursor);
  const column: Draft<NewColumnSyntax> = {
    name: path[path.length - 1],
    parent: path.slice(0, -1),
    type: dataType(cursor),
  };
  unorderedClauses(cursor, {
    ...columnClauses(cursor, column),
    'FIRST or AFTER': () => {
      const position = optionalPosition(cursor);
      if (position) column.position = position;
      return position !== undefined;
    },
  });
  return column;
}
