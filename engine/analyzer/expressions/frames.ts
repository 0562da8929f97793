import { SqlError } from '../../base/errors/sql-error';
import { canCast } from '../../base/types/casts/castability';
import type { DataType } from '../../base/types/data-type';
import { INT } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { isAnsiInterval, isDatetime, isNumeric, isTimestamp, sameType } from '../../base/types/type-traits';
import type { FrameBoundSyntax, WindowSpecificationSyntax } from '../../parser/syntax/expression';
import type { Expression, Frame, FrameBound, SortKey } from '../../plan/expression';
import { isConstant } from '../../plan/expression-tree';
import { evaluate } from '../constants';
import type { Scope } from '../scope';
import { resolveExpression } from './resolve-expression';

type FrameSyntax = NonNullable<WindowSpecificationSyntax['frame']>;

/** Checks a frame as Spark does, and gives it with its printed form. */
export async function resolveFrame(
  { unit, start, end }: FrameSyntax,
  orderBy: readonly SortKey[],
  scope: Scope,
): Promise<{ frame: Frame; text: string }> {
  if (start.kind === 'unboundedFollowing' || end.kind === 'unboundedPreceding') {
    throw new SqlError('DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_INVALID_BOUND', {});
  }
  const hasOffset = 'offset' in start || 'offset' in end;
  const isBounded = hasOffset || start.kind === 'currentRow' || end.kind === 'currentRow';
  if (unit === 'range' && isBounded && orderBy.length === 0)
    throw new SqlError('DATATYPE_MISMATCH.RANGE_FRAME_WITHOUT_ORDER', {});
  if (unit === 'range' && hasOffset && orderBy.length > 1)
    throw new SqlError('DATATYPE_MISMATCH.RANGE_FRAME_MULTI_ORDER', {});

  const keyType = unit === 'range' ? orderBy[0]?.expression.type : undefined;
  const [from, to] = [await resolveBound(start, keyType, scope), await resolveBound(end, keyType, scope)];
  if ('offset' in from.bound && 'offset' in to.bound) {
    if (from.bound.offset.type.kind !== to.bound.offset.type.kind) {
      throw new SqlError('DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_DIFF_TYPES', {});
    }
    if (distanceOf(from.bound) > distanceOf(to.bound)) {
      throw new SqlError('DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON', {});
    }
  }
  return {
    frame: { unit, start: from.bound, end: to.bound },
    text: `${unit.toUpperCase()} BETWEEN ${from.text} AND ${to.text}`,
  };
}

async function resolveBound(
  syntax: FrameBoundSyntax,
  keyType: DataType | undefined,
  scope: Scope,
): Promise<{ bound: FrameBound; text: string }> {
  if (!('offset' in syntax)) return { bound: syntax, text: boundText(syntax) };
  const { binder, statement } = scope.context;
  const written = await resolveExpression(syntax.offset, { ...scope, lookups: [] });
  if (!isConstant(written))
    throw new SqlError('DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_WITHOUT_FOLDABLE', {}, written.span);
  const type = keyType ? rangeOffsetType(written, keyType) : INT;
  const offset = await evaluate(binder.cast(written, type), statement);
  if ((!keyType && written.type.kind !== 'int') || offset.value === null) {
    const details = { expected: sqlTypeName(type), actual: offset.value === null ? 'NULL' : sqlTypeName(written.type) };
    throw new SqlError('DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE', details, written.span);
  }
  const bound = { kind: syntax.kind, offset };
  // Spark stores `n PRECEDING` as `-n`, and prints it that way when a cast wraps the offset.
  const hidden = syntax.kind === 'preceding' && !sameType(written.type, type);
  return { bound, text: hidden ? `(- ${written.text}) FOLLOWING` : boundText(bound) };
}

function rangeOffsetType({ type, span }: Expression, key: DataType): DataType {
  const isInterval = isAnsiInterval(type) || type.kind === 'calendar_interval';
  if (key.kind === 'date' && (type.kind === 'int' || type.kind === 'year_month_interval')) return type;
  if (isTimestamp(key) && isInterval) return type;
  if ((isNumeric(key) || isAnsiInterval(key)) && canCast(type, key, 'legacy')) return key;
  if (isDatetime(key) || isAnsiInterval(key) || isNumeric(key)) {
    throw new SqlError(
      'DATATYPE_MISMATCH.RANGE_FRAME_INVALID_TYPE',
      { key: sqlTypeName(key), offset: sqlTypeName(type) },
      span,
    );
  }
  const details = { expected: 'a number or an interval', actual: sqlTypeName(key) };
  throw new SqlError('DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE', details, span);
}

/** Negative before the current row. */
function distanceOf({ kind, offset }: Extract<FrameBound, { offset: unknown }>): number {
  return (kind === 'preceding' ? -1 : 1) * Number(offset.value);
}

function boundText(bound: FrameBound): string {
  if ('offset' in bound) return `${bound.offset.text} ${bound.kind.toUpperCase()}`;
  return bound.kind.replace(/[A-Z]/, ' $&').toUpperCase();
}

export function frameText({ unit, start, end }: Frame): string {
  return `${unit.toUpperCase()} BETWEEN ${boundText(start)} AND ${boundText(end)}`;
}
