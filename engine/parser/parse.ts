import type { Settings } from '../settings/settings';
import type { DataType, Field } from '../types/data-type';
import type { ExpressionSyntax } from './syntax/expression';
import type { QuerySyntax } from './syntax/query';
import type { StatementSyntax } from './syntax/statement';

export function parseStatement(_text: string, _settings: Settings): StatementSyntax {
  throw new Error('Not built yet');
}

export function parseQuery(_text: string, _settings: Settings): QuerySyntax {
  throw new Error('Not built yet');
}

export function parseExpression(_text: string, _settings: Settings): ExpressionSyntax {
  throw new Error('Not built yet');
}

export function parseDataType(_text: string): DataType {
  throw new Error('Not built yet');
}

/** A list of columns, such as `a INT, b STRING`. */
export function parseSchema(_text: string): Field[] {
  throw new Error('Not built yet');
}
