import type { Field } from '../../base/types/data-type';
import { STRING } from '../../base/types/data-type';
import { optionalRowFormat } from '../commands/hive-format';
import type { Cursor } from '../cursor';
import { columnField } from '../data-types';
import { setQuantifier } from '../expressions/calls';
import { expression } from '../expressions/operators';
import { stringAfter, stringLiteral } from '../expressions/strings';
import { atClause } from '../lookahead';
import { standaloneIdentifier } from '../names';
import type { SelectSyntax } from '../syntax/query';

const AFTER_INPUTS = ['USING', 'ROW', 'RECORDWRITER'];

/** Whether a script follows, rather than a call of the function `transform`. */
export function atTransform(cursor: Cursor): boolean {
  if (cursor.peek() === 'MAP' || cursor.peek() === 'REDUCE') return true;
  const follower = cursor.after(2);
  return (
    cursor.at('SELECT', 'TRANSFORM', '(') &&
    AFTER_INPUTS.includes(cursor.peek(follower)) &&
    !cursor.atBoundary(follower + 1)
  );
}

export function transformClause(cursor: Cursor): Pick<SelectSyntax, 'distinct' | 'items' | 'transform'> {
  const { start } = cursor;
  const isSelect = cursor.accept('SELECT', 'TRANSFORM', '(');
  if (!isSelect) cursor.skip();
  if (setQuantifier(cursor)) throw cursor.unsupported('DISTINCT or ALL in TRANSFORM', start);
  const items = cursor.list(() => ({ expression: expression(cursor), aliases: [] }));
  if (isSelect) cursor.expect(')');

  const inputFormat = optionalRowFormat(cursor);
  if (stringAfter(cursor, 'RECORDWRITER') !== undefined) throw cursor.unsupported('RECORDWRITER', start);
  cursor.expect('USING');
  const command = stringLiteral(cursor);
  const output = cursor.accept('AS') ? outputColumns(cursor) : undefined;
  const outputFormat = optionalRowFormat(cursor);
  if (stringAfter(cursor, 'RECORDREADER') !== undefined) throw cursor.unsupported('RECORDREADER', start);
  return {
    distinct: false,
    items,
    transform: { command, output, inputFormat, outputFormat, span: cursor.spanFrom(start) },
  };
}

function outputColumns(cursor: Cursor): Field[] {
  return cursor.peek() === '(' ? cursor.parenthesizedList(outputColumn) : cursor.list(outputColumn);
}

function outputColumn(cursor: Cursor): Field {
  const isTyped = cursor.atName(1) && !atClause(cursor, 1) && !['ROW', 'RECORDREADER'].includes(cursor.peek(1));
  return isTyped ? columnField(cursor) : { name: standaloneIdentifier(cursor), type: STRING };
}
