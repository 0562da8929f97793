import { SqlError } from '../../engine/base/errors/sql-error';
import { Settings } from '../../engine/base/settings/settings';
import { parseExpression, parseStatement } from '../../engine/parser/parse';
import type { ExpressionSyntax } from '../../engine/parser/syntax/expression';
import type { StatementSyntax } from '../../engine/parser/syntax/statement';

export function settingsOf(values: Record<string, string> = {}): Settings {
  const settings = new Settings();
  for (const [key, value] of Object.entries(values)) settings.set(key, value);
  return settings;
}

export const statement = (text: string): StatementSyntax => parseStatement(text, settingsOf());
export const expression = (text: string, values?: Record<string, string>): ExpressionSyntax =>
  parseExpression(text, settingsOf(values));

/** A tree in prefix form, such as `+(a, *(b, 2))`. */
export function outline(syntax: ExpressionSyntax): string {
  if (syntax.kind === 'call') return `${syntax.name.join('.')}(${syntax.args.map(outline).join(', ')})`;
  if (syntax.kind === 'literal') return String(syntax.value);
  return syntax.kind === 'name' ? syntax.parts.join('.') : `<${syntax.kind}>`;
}

/** The error of a statement that does not parse. Any other kind of failure is thrown on. */
export function failure(text: string): SqlError | undefined {
  try {
    statement(text);
    return undefined;
  } catch (error) {
    if (error instanceof SqlError) return error;
    throw error;
  }
}
