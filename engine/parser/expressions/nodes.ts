import type { Span } from '../../errors/sql-error';
import type { DataType } from '../../types/data-type';
import type { Value } from '../../types/value';
import type { CallSyntax, ExpressionSyntax, LiteralSyntax } from '../syntax/expression';

export function literalAt(value: Value, type: DataType, span: Span): LiteralSyntax {
  return { kind: 'literal', type, value, span };
}

export function callAt(name: string, args: readonly ExpressionSyntax[], span: Span): CallSyntax {
  return { kind: 'call', name: [name], args, span };
}
