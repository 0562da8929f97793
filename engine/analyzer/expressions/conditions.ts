import { SqlError } from '../../base/errors/sql-error';
import { BOOLEAN } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { isGroupingCall } from '../../functions/logic/grouping';
import type { Expression } from '../../plan/expression';
import { findExpression, findKind } from '../../plan/expression-tree';
import type { Context } from '../context';

/** Refuses what needs more than one row, or makes more than one, in a clause that works row by row. */
export function checkRowWise(expression: Expression, clause: string): Expression {
  checkNoWindowOrGenerator(expression, clause);
  const grouping = findExpression(expression, isGroupingCall);
  if (grouping) throw new SqlError('UNSUPPORTED_GROUPING_EXPRESSION', {}, grouping.span);
  const aggregate = findKind(expression, 'aggregate');
  if (!aggregate) return expression;
  const details = { call: aggregate.text, clause };
  throw new SqlError(
    clause === 'WHERE' ? 'INVALID_WHERE_CONDITION' : 'UNSUPPORTED_EXPR_FOR_OPERATOR',
    details,
    aggregate.span,
  );
}

export function checkNoWindowOrGenerator(expression: Expression, clause: string): Expression {
  const found = findKind(expression, 'window', 'generator');
  if (!found) return expression;
  const condition = found.kind === 'window' ? 'UNSUPPORTED_EXPR_FOR_OPERATOR' : 'UNSUPPORTED_GENERATOR.OUTSIDE_SELECT';
  throw new SqlError(condition, { call: found.text, clause }, found.span);
}

export function asCondition(expression: Expression, clause: string, { binder }: Context): Expression {
  const { type, text, span } = expression;
  if (type.kind === 'boolean' || (type.kind === 'void' && clause === 'HAVING')) return binder.cast(expression, BOOLEAN);
  const condition = clause === 'ON' ? 'JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE' : 'DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN';
  throw new SqlError(condition, { condition: text, type: sqlTypeName(type) }, span);
}
