import { SqlError } from '../../base/errors/sql-error';
import { STRING } from '../../base/types/data-type';
import { withoutLengthLimits } from '../../base/types/type-traits';
import type { Cursor } from '../cursor';
import { dataType } from '../data-types';
import { words } from '../keywords';
import { atCase, atQuery, countInside } from '../lookahead';
import { identifier } from '../names';
import { query } from '../queries/query';
import { checkRepetition } from '../repetition';
import type { ExpressionSyntax } from '../syntax/expression';
import { callAt, literalAt } from './nodes';
import { expression, valueExpression } from './operators';
import { selectItem } from './primary';
import { atString } from './strings';

const DATETIME_UNITS = words('YEAR QUARTER MONTH WEEK DAY DAYOFYEAR HOUR MINUTE SECOND MILLISECOND MICROSECOND');
const TRIM_FUNCTIONS = { BOTH: 'trim', LEADING: 'ltrim', TRAILING: 'rtrim' };

/** Reads an expression that has a grammar of its own. Without their keywords, most are ordinary calls. */
export function optionalSpecialForm(cursor: Cursor): ExpressionSyntax | undefined {
  const tag = cursor.peek();
  if (tag === 'CASE') return atCase(cursor) ? caseExpression(cursor) : undefined;
  if (cursor.peek(1) !== '(') return cursor.enforcesReservedWords ? reservedConstant(cursor) : undefined;
  const has = (keyword: string): boolean => countInside(cursor, 1, keyword) > 0;
  switch (tag) {
    case 'CAST':
    case 'TRY_CAST':
      return cast(cursor);
    case 'STRUCT':
      return struct(cursor);
    case 'EXISTS':
      return atQuery(cursor, 2) ? exists(cursor) : undefined;
    case 'EXTRACT':
      return cursor.peek(3) === 'FROM' ? keywordCall(cursor, 'extract', extractArguments) : undefined;
    case 'POSITION':
      return has('IN') && !has(',') ? keywordCall(cursor, 'locate', separatedBy(['IN'])) : undefined;
    case 'SUBSTR':
    case 'SUBSTRING':
      return has('FROM') || has('FOR')
        ? keywordCall(cursor, 'substring', separatedBy(['FROM', ','], ['FOR', ',']))
        : undefined;
    case 'OVERLAY':
      return has('PLACING') ? keywordCall(cursor, 'overlay', separatedBy(['PLACING'], ['FROM'], ['FOR'])) : undefined;
    case 'TRIM':
      return has('FROM') ? trim(cursor) : undefined;
    case 'TIMESTAMPADD':
    case 'DATEADD':
    case 'DATE_ADD':
      return optionalUnitCall(cursor, 'timestampadd');
    case 'TIMESTAMPDIFF':
    case 'DATEDIFF':
    case 'DATE_DIFF':
      return optionalUnitCall(cursor, 'timestampdiff');
    default:
      return cursor.enforcesReservedWords ? reservedConstant(cursor) : undefined;
  }
}

/** Where CURRENT_DATE and its like are reserved, they cannot be columns. */
function reservedConstant(cursor: Cursor): ExpressionSyntax | undefined {
  const { start } = cursor;
  const keyword = cursor.acceptOneOf('CURRENT_DATE', 'CURRENT_TIMESTAMP', 'CURRENT_USER', 'USER');
  if (!keyword) return undefined;
  cursor.accept('(', ')');
  return callAt(keyword.toLowerCase(), [], cursor.spanFrom(start));
}

function caseExpression(cursor: Cursor): ExpressionSyntax {
  const { start } = cursor;
  cursor.expect('CASE');
  const subject = cursor.peek() === 'WHEN' ? undefined : expression(cursor);
  const branch = (): ExpressionSyntax[] => {
    cursor.expect('WHEN');
    const test = expression(cursor);
    cursor.expect('THEN');
    return [subject ? callAt('=', [subject, test], test.span) : test, expression(cursor)];
  };
  const args = cursor.sequence(branch, () => cursor.peek() === 'WHEN').flat();
  if (subject) checkRepetition(cursor, subject, args.length / 2);
  if (cursor.accept('ELSE')) args.push(expression(cursor));
  cursor.expect('END');
  return callAt('when', args, cursor.spanFrom(start));
}

function cast(cursor: Cursor): ExpressionSyntax {
  const { start } = cursor;
  const isTry = cursor.peek() === 'TRY_CAST';
  cursor.skip(2);
  const input = expression(cursor);
  cursor.expect('AS');
  const type = withoutLengthLimits(dataType(cursor));
  cursor.expect(')');
  return { kind: 'cast', input, type, isTry, span: cursor.spanFrom(start) };
}

function struct(cursor: Cursor): ExpressionSyntax {
  const { start } = cursor;
  cursor.skip();
  const items = cursor.accept('(', ')') ? [] : cursor.parenthesizedList(selectItem);
  return { kind: 'row', items, hasKeyword: true, span: cursor.spanFrom(start) };
}

function exists(cursor: Cursor): ExpressionSyntax {
  const { start } = cursor;
  cursor.skip();
  const subquery = cursor.parenthesized(query);
  return { kind: 'subquery', test: 'exists', query: subquery, operands: [], span: cursor.spanFrom(start) };
}

type ArgumentReader = (cursor: Cursor) => ExpressionSyntax[];

function keywordCall(cursor: Cursor, name: string, readArguments: ArgumentReader): ExpressionSyntax {
  const { start } = cursor;
  cursor.skip();
  return callAt(name, cursor.parenthesized(readArguments), cursor.spanFrom(start));
}

/** Reads arguments that keywords separate, as in `substring(a FROM 1 FOR 2)`. A final FOR part is optional. */
function separatedBy(...separators: string[][]): ArgumentReader {
  return (cursor) => {
    const args = [valueExpression(cursor)];
    for (const choices of separators) {
      if (choices[0] === 'FOR' && cursor.peek() === ')') break;
      cursor.expectOneOf(...choices);
      args.push(valueExpression(cursor));
    }
    return args;
  };
}

function wordAsString(cursor: Cursor): ExpressionSyntax {
  const { start } = cursor;
  return literalAt(identifier(cursor), STRING, cursor.spanFrom(start));
}

function extractArguments(cursor: Cursor): ExpressionSyntax[] {
  const field = wordAsString(cursor);
  cursor.expect('FROM');
  return [field, valueExpression(cursor)];
}

/** The characters to remove come first, as in `trim(characters, text)`. */
function trim(cursor: Cursor): ExpressionSyntax {
  const { start } = cursor;
  cursor.skip(2);
  const side = cursor.acceptOneOf('BOTH', 'LEADING', 'TRAILING') ?? 'BOTH';
  const characters = cursor.peek() === 'FROM' ? [] : [valueExpression(cursor)];
  cursor.expect('FROM');
  const text = valueExpression(cursor);
  cursor.expect(')');
  return callAt(TRIM_FUNCTIONS[side], [...characters, text], cursor.spanFrom(start));
}

function optionalUnitCall(cursor: Cursor, name: string): ExpressionSyntax | undefined {
  if (cursor.peek(3) !== ',' || countInside(cursor, 1, ',') !== 2) return undefined;
  if (atString(cursor, 2)) {
    const { start } = cursor;
    cursor.skip(3);
    throw new SqlError('INVALID_PARAMETER_VALUE.DATETIME_UNIT', { name }, cursor.spanFrom(start));
  }
  if (!DATETIME_UNITS.has(cursor.peek(2))) return undefined;
  return keywordCall(cursor, name, () => {
    const unit = wordAsString(cursor);
    cursor.expect(',');
    return [unit, ...cursor.list(valueExpression)];
  });
}
