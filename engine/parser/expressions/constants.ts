import { SqlError } from '../../base/errors/sql-error';
import { BINARY, BOOLEAN, STRING, VOID } from '../../base/types/data-type';
import type { Cursor } from '../cursor';
import { NUMBER, STRING_TOKEN, WORD } from '../lexer';
import type { LiteralSyntax, TypedLiteralSyntax } from '../syntax/expression';
import { atIntervalAmount, intervalLiteral, quotedInterval } from './intervals';
import { literalAt } from './nodes';
import { numberLiteral } from './numbers';
import { atString, stringLiteral } from './strings';

type ConstantSyntax = LiteralSyntax | TypedLiteralSyntax;

/** Reads a literal if one begins here. */
export function optionalConstant(cursor: Cursor): ConstantSyntax | undefined {
  const { start } = cursor;
  const tag = cursor.peek();
  switch (tag) {
    case NUMBER:
      return numberLiteral(cursor);
    case '-':
      return cursor.peek(1) === NUMBER ? numberLiteral(cursor) : undefined;
    case STRING_TOKEN: {
      let value = '';
      while (atString(cursor)) value += stringLiteral(cursor);
      return literalAt(value, STRING, cursor.spanFrom(start));
    }
    case 'NULL':
      cursor.skip();
      return literalAt(null, VOID, cursor.spanFrom(start));
    case 'TRUE':
    case 'FALSE':
      cursor.skip();
      return literalAt(tag === 'TRUE', BOOLEAN, cursor.spanFrom(start));
    case 'INTERVAL':
      if (atIntervalAmount(cursor, 1)) return intervalLiteral(cursor);
      return atString(cursor, 1) ? prefixedString(cursor) : undefined;
    case 'DATE':
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
    case 'TIMESTAMP_NTZ':
    case 'TIME':
    case 'X':
    case WORD:
      return atString(cursor, 1) ? prefixedString(cursor) : undefined;
    default:
      return undefined;
  }
}

function prefixedString(cursor: Cursor): ConstantSyntax {
  const { start } = cursor;
  const keyword = cursor.take().toLowerCase();
  const text = stringLiteral(cursor);
  const span = cursor.spanFrom(start);
  switch (keyword) {
    case 'date':
    case 'timestamp':
    case 'timestamp_ltz':
    case 'timestamp_ntz':
      return { kind: 'typedLiteral', keyword, text, span };
    case 'interval':
      return quotedInterval(cursor, text, span);
    case 'x':
      if (/[^\da-f]/i.test(text)) throw new SqlError('INVALID_TYPED_LITERAL', { type: 'X', text }, span);
      return literalAt(Uint8Array.from(Buffer.from(text.length % 2 ? `0${text}` : text, 'hex')), BINARY, span);
    default:
      throw new SqlError('UNSUPPORTED_TYPED_LITERAL', { type: keyword.toUpperCase() }, span);
  }
}
