import type { Span } from '../../base/errors/sql-error';
import type { DataType } from '../../base/types/data-type';
import type { Value } from '../../base/types/value';
import type { CallSyntax, ExpressionSyntax, LiteralSyntax } from '../syntax/expression';

export function literalAt(value: Value, type: DataType, span: Span): LiteralSyntax {
  return { kind: 'literal', type, value, span };
}

export function callAt(name: string, args: readonly ExpressionSyntax[], span: Span): CallSyntax {
  return { kind: 'call', name: [name], args, span };
}
