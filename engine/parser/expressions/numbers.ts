import { SqlError } from '../../base/errors/sql-error';
import { exponentLiteralAsDecimal } from '../../base/settings/definitions/parser';
import type { DataType } from '../../base/types/data-type';
import { BIGINT, DOUBLE, FLOAT, INT, SMALLINT, TINYINT } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import type { Cursor } from '../cursor';
import { checkedDecimal } from '../data-types';
import type { LiteralSyntax } from '../syntax/expression';
import { literalAt } from './nodes';

const PARTS = /^(-?)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?(bd|[lsydf])?$/i;
const SHORT_INTEGER = /^-?\d{1,9}$/;
const MAX_FLOAT = 3.4028234663852886e38;

const INTEGER_SUFFIXES = new Map<string, readonly [type: DataType, bits: number]>([
  ['Y', [TINYINT, 8]],
  ['S', [SMALLINT, 16]],
  ['L', [BIGINT, 64]],
]);

const fits = (value: bigint, bits: number): boolean => BigInt.asIntN(bits, value) === value;

/** A number, with the minus sign before it: that is how the smallest INT can be written. */
export function numberLiteral(cursor: Cursor): LiteralSyntax {
  const { start } = cursor;
  const text = cursor.accept('-') ? `-${cursor.take()}` : cursor.take();
  if (SHORT_INTEGER.test(text)) return literalAt(Number(text) | 0, INT, cursor.spanFrom(start));

  const span = cursor.spanFrom(start);
  const parts: readonly (string | undefined)[] = PARTS.exec(text) ?? [];
  const [, sign = '', whole = '', fraction, exponent, letters = ''] = parts;
  const suffix = letters.toUpperCase();
  const outOfRange = (type: DataType): SqlError =>
    new SqlError('INVALID_NUMERIC_LITERAL_RANGE', { text, type: sqlTypeName(type) }, span);

  const isScientific = suffix === '' && exponent !== undefined && !cursor.flag(exponentLiteralAsDecimal);
  if (suffix === 'D' || suffix === 'F' || isScientific) {
    const value = parseFloat(text);
    const [type, largest] = suffix === 'F' ? [FLOAT, MAX_FLOAT] : [DOUBLE, Number.MAX_VALUE];
    if (Math.abs(value) > largest) throw outOfRange(type);
    return literalAt(suffix === 'F' ? Math.fround(value) : value, type, span);
  }

  const digits = (whole + (fraction ?? '')).replace(/^0+(?=\d)/, '');
  const [type, bits] = INTEGER_SUFFIXES.get(suffix) ?? [];
  if (type && bits) {
    if (digits.length > 19 || !fits(BigInt(sign + digits), bits)) throw outOfRange(type);
    return literalAt(bits === 64 ? BigInt(sign + digits) : Number(sign + digits) | 0, type, span);
  }
  if (suffix === '' && fraction === undefined && exponent === undefined && digits.length <= 19) {
    const value = BigInt(sign + digits);
    if (fits(value, 32)) return literalAt(Number(value), INT, span);
    if (fits(value, 64)) return literalAt(value, BIGINT, span);
  }

  const scale = (fraction?.length ?? 0) - Number(exponent ?? 0);
  const zeros = Math.max(-scale, 0);
  const decimal = checkedDecimal(cursor, Math.max(digits.length + zeros, scale), scale + zeros, start);
  return literalAt(BigInt(sign + digits + '0'.repeat(zeros)), decimal, span);
}
