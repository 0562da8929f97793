import type { TypedLiteralSyntax } from '../../parser/syntax/expression';
import type { Literal } from '../../plan/expression';
import type { Statement } from '../../statement';

export function resolveTypedLiteral(_syntax: TypedLiteralSyntax, _statement: Statement): Literal {
  throw new Error('Not built yet');
}
