import type { Cursor } from '../cursor';
import { wholeNumber } from '../data-types';
import { expression } from '../expressions/operators';
import { NUMBER } from '../lexer';
import type { RelationSyntax, SampleSyntax } from '../syntax/query';

/** Applies the TABLESAMPLE that follows a relation, if one does. */
export function withSample(cursor: Cursor, input: RelationSyntax): RelationSyntax {
  const { start } = cursor;
  if (!cursor.accept('TABLESAMPLE', '(')) return input;
  const amount = sampleAmount(cursor, start);
  cursor.expect(')');
  if ('fraction' in amount && !(amount.fraction >= 0 && amount.fraction <= 1)) {
    throw cursor.invalid('A sample must be between none and all of the rows', start);
  }
  const seed = cursor.peek(1) === '(' && cursor.accept('REPEATABLE') ? cursor.parenthesized(wholeNumber) : undefined;
  return { kind: 'sample', input, amount, seed, span: cursor.spanFrom(input.span.start) };
}

function sampleAmount(cursor: Cursor, start: number): SampleSyntax['amount'] {
  if (cursor.peek() === ')') throw cursor.invalid('TABLESAMPLE needs an amount', start);
  if (cursor.accept('BUCKET')) {
    const buckets = wholeNumber(cursor);
    cursor.expect('OUT', 'OF');
    const fraction = buckets / wholeNumber(cursor);
    if (cursor.accept('ON')) throw cursor.unsupported('TABLESAMPLE (BUCKET … ON …)', start);
    return { fraction };
  }
  if (cursor.at(NUMBER, 'PERCENT') || cursor.at('-', NUMBER, 'PERCENT')) {
    const percent = (cursor.accept('-') ? -1 : 1) * Number(cursor.take());
    cursor.skip();
    return { fraction: percent / 100 };
  }
  const rows = expression(cursor);
  if (cursor.peek() === ')') throw cursor.unsupported('TABLESAMPLE by a number of bytes', start);
  cursor.expect('ROWS');
  return { rows };
}
