import { SqlError } from '../../base/errors/sql-error';
import { quoteNameParts } from '../../base/types/type-names';
import type { Cursor } from '../cursor';
import { columnField } from '../data-types';
import { stringAfter, stringLiteral } from '../expressions/strings';
import { objectName, standaloneIdentifier } from '../names';
import type { ObjectNameSyntax } from '../syntax/clauses';
import type { CreateViewSyntax, CreateViewUsingSyntax } from '../syntax/view';
import { clause, ifNotExists, optionalOptions, properties, queryWithText, unorderedClauses } from './clauses';
import { provider } from './create-table';

export function checkTemporaryName({ parts, span }: ObjectNameSyntax): void {
  if (parts.length > 1) throw new SqlError('TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS', { name: quoteNameParts(parts) }, span);
}

/** What follows the word VIEW of a CREATE. */
export function createView(
  cursor: Cursor,
  scope: CreateViewSyntax['scope'],
  orReplace: boolean,
  start: number,
): CreateViewSyntax | CreateViewUsingSyntax {
  const onlyIfNew = ifNotExists(cursor);
  const name = objectName(cursor);
  if (onlyIfNew && orReplace) throw cursor.invalid('OR REPLACE cannot go with IF NOT EXISTS', start);
  if (scope !== 'persistent') {
    if (onlyIfNew) throw cursor.unsupported('IF NOT EXISTS for a temporary view', start);
    checkTemporaryName(name);
    if (cursor.peek(cursor.peek() === '(' ? cursor.after(0) : 0) === 'USING') {
      const columns = cursor.peek() === '(' ? cursor.parenthesizedList(columnField) : [];
      cursor.expect('USING');
      return {
        kind: 'createViewUsing',
        name,
        scope,
        orReplace,
        columns,
        provider: provider(cursor),
        options: optionalOptions(cursor),
      };
    }
  }

  const columns = cursor.peek() === '(' ? cursor.parenthesizedList(viewColumn) : [];
  const details: { comment?: string; properties: Map<string, string> } = { properties: new Map() };
  unorderedClauses(cursor, {
    ...clause(cursor, 'COMMENT', () => (details.comment = stringLiteral(cursor))),
    ...clause(cursor, 'TBLPROPERTIES', () => (details.properties = properties(cursor))),
  });
  if (cursor.accept('PARTITIONED', 'ON')) throw cursor.unsupported('partitioned views', start);
  if (scope !== 'persistent' && details.properties.size > 0) {
    throw cursor.unsupported('TBLPROPERTIES for a temporary view', start);
  }
  cursor.expect('AS');
  return {
    kind: 'createView',
    name,
    scope,
    orReplace,
    ifNotExists: onlyIfNew,
    columns,
    ...details,
    ...queryWithText(cursor),
  };
}

function viewColumn(cursor: Cursor): CreateViewSyntax['columns'][number] {
  return { name: standaloneIdentifier(cursor), comment: stringAfter(cursor, 'COMMENT') };
}
